import { createSocket } from 'node:dgram';
import { counter32, counter64, gauge, integer, objectId, ObjectStore, row, ticks } from '#demo/objects.ts';
import { respond } from '#demo/snmp-agent.ts';
import { decodeMessage, encodeMessage } from '#protocols/snmp/message.ts';
import { octetString } from '#shared/snmp/value.ts';

const PORTS = 48;
const seconds = () => 1e6 + performance.now() / 1000;

function port(index) {
  const flow = (bytesPerSecond) => () => bytesPerSecond * index * (seconds() + 20 * Math.sin(seconds() / 47 + index));
  const [received, sent] = [flow(1e5), flow(3e4)];
  const name = octetString(`Gi1/0/${index}`);
  const steady = {
    1: integer(index),
    2: name,
    3: integer(6),
    4: integer(1500),
    5: gauge(1e9),
    6: octetString(Uint8Array.of(2, 0, 0, 0, 0, index)),
    7: integer(1),
    8: integer(1),
    9: ticks(0),
  };
  const faults = Object.fromEntries([13, 14, 19, 20].map((column) => [column, counter32(0)]));
  return [
    ...row('1.3.6.1.2.1.2.2.1', index, {
      ...steady,
      ...faults,
      10: () => counter32(received()),
      16: () => counter32(sent()),
    }),
    ...row('1.3.6.1.2.1.31.1.1.1', index, {
      1: name,
      6: () => counter64(received()),
      10: () => counter64(sent()),
      15: gauge(1000),
      18: octetString(`Desk ${index}`),
      19: ticks(0),
    }),
  ];
}

/** 48-port switches, with traffic on every port, at 127.BLOCK.0.1 and up. `make` gives a sysObjectID and further objects. */
export function startSwitches(block, count, make = { objectId: '1.3.6.1.4.1.32473.1', objects: [] }) {
  const objects = new ObjectStore([
    ...row('1.3.6.1.2.1.1', 0, {
      1: octetString('Simulated switch'),
      2: objectId(make.objectId),
      3: () => ticks(seconds()),
    }),
    ...row('1.3.6.1.2.1.2', 0, { 1: integer(PORTS) }),
    ...Array.from({ length: PORTS }, (_, index) => port(index + 1)).flat(),
    ...make.objects,
  ]);
  for (let host = 1; host <= count; host++) startAgent(`127.${block}.${host >> 8}.${host & 255}`, objects);
}

export function startAgent(address, objects) {
  const socket = createSocket('udp4', (datagram, peer) => {
    const message = decodeMessage(datagram);
    const pdu = message && respond(objects, message);
    if (pdu) socket.send(encodeMessage({ ...message, pdu }), peer.port, peer.address);
  });
  socket.bind(161, address).unref();
}
