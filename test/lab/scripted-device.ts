import { counter32, counter64, gauge, integer, ObjectStore, row, ticks } from '#demo/objects.ts';
import { respond } from '#demo/snmp-agent.ts';
import { decodeMessage, encodeMessage } from '#protocols/snmp/message.ts';
import { octetString } from '#shared/snmp/value.ts';
import { udpSocket } from './faulty-agent.ts';

const GEN_ERR = 5;

/** A port that carries `bps` in and half of that out, from `octets` at the time `since`. `status` is its ifOperStatus. */
export const scriptedPort = (name, ifIndex, settings = {}) => ({
  name,
  ifIndex,
  bps: 8e6,
  octets: 1e9,
  since: performance.now(),
  ...settings,
});

function portObjects(port) {
  const octets = (share) => port.octets + (share * port.bps * (performance.now() - port.since)) / 8000;
  const wide = { 6: () => counter64(octets(1)), 10: () => counter64(octets(0.5)) };
  return [
    ...row('1.3.6.1.2.1.2.2.1', port.ifIndex, {
      2: octetString(`Port ${port.name}`),
      3: integer(6),
      5: gauge(100e6),
      7: integer(1),
      8: integer(port.status ?? 1),
      10: () => counter32(octets(1)),
      14: () => counter32((performance.now() - port.since) / 100),
      16: () => counter32(octets(0.5)),
    }),
    ...row('1.3.6.1.2.1.31.1.1.1', port.ifIndex, {
      1: octetString(port.name),
      15: gauge(100),
      18: octetString(port.alias ?? ''),
      ...(port.narrow ? {} : wide),
    }),
  ];
}

/** A v1 and v2c agent whose ports, uptime and further objects a test changes as it runs, with `change`. */
export async function startScriptedDevice(initial, address = '127.0.0.1') {
  const state = { ports: [], objects: [], bootedAt: performance.now() - 1e8, silent: false, refused: null };
  let store;
  const change = (changes) => {
    Object.assign(state, changes);
    const system = row('1.3.6.1.2.1.1', 0, {
      2: { type: 'ObjectIdentifier', value: '1.3.6.1.4.1.32473.1' },
      3: () => ticks((performance.now() - state.bootedAt) / 1000),
    });
    store = new ObjectStore([...system, ...state.ports.flatMap(portObjects), ...state.objects]);
  };
  change(initial);
  const socket = await udpSocket(address);
  const device = { address, port: socket.address().port, requests: [], change, longestLagMs: 0 };
  socket.on('message', (datagram, peer) => {
    const message = decodeMessage(datagram);
    device.requests.push(message.pdu);
    if (state.silent) return;
    // By the second turn from now, an engine in this process has read the answer.
    const readAt = performance.now();
    const noteLag = () => (device.longestLagMs = Math.max(device.longestLagMs, performance.now() - readAt));
    setImmediate(() => setImmediate(noteLag));
    const { varbinds } = message.pdu;
    const isRefused = state.refused && varbinds.some(({ oid }) => `${oid}.`.startsWith(`${state.refused}.`));
    const pdu = { ...respond(store, message), ...(isRefused && { varbinds, errorStatus: GEN_ERR, errorIndex: 0 }) };
    socket.send(encodeMessage({ ...message, pdu }), peer.port, peer.address);
  });
  return device;
}

/** Adds a node with an SNMP service that is polled every second, and returns its id. */
export async function addAgentNode(client, { address, port = 161 }, { version = '2c', services } = {}) {
  const name = `Agent at ${address}:${port} v${version}`;
  const profile = await client.call('snmpProfiles.save', { name, version, port, community: 'public' });
  const [node] = await client.call('nodes.add', {
    targets: [address],
    shareAddress: true,
    snmpProfileId: profile.id,
    services: services ?? [{ name: 'SNMP', config: { kind: 'snmp' }, intervalMs: 1000, timeoutMs: 1500 }],
  });
  return node.id;
}
