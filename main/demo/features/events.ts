import { createSocket } from 'node:dgram';
import { connect } from 'node:net';
import { encodeMessage } from '#protocols/snmp/message.ts';
import { GENERIC_TRAPS, SYS_UP_TIME, TRAP_OID } from '#protocols/traps/trap.ts';
import { SECOND } from '#shared/duration.ts';
import { octetString, type Varbind } from '#shared/snmp/value.ts';
import { isOnBattery } from '../behaviour.ts';
import { DEMO_COMMUNITY, LOOPBACK } from '../servers.ts';
import type { DemoFeature } from './feature.ts';

const EVERY_MS = 12 * SECOND;
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
/** Below the enterprise number that RFC 5612 sets aside for examples. */
const EXAMPLE = '1.3.6.1.4.1.32473.2';

const integer = (oid: string, value: number): Varbind => ({ oid, type: 'Integer', value: String(value) });
const link = (port: number, operStatus: number): Varbind[] => [
  integer(`${IF_ENTRY}.1.${port}`, port),
  { oid: `${IF_ENTRY}.2.${port}`, ...octetString(`GigabitEthernet0/${port}`) },
  integer(`${IF_ENTRY}.7.${port}`, 1),
  integer(`${IF_ENTRY}.8.${port}`, operStatus),
];

type Trap = [device: string, trapOid: string, varbinds: Varbind[]];

const onBattery: Trap = ['dc-ups', `${EXAMPLE}.0.1`, [integer(`${EXAMPLE}.1.0`, 42)]];
const onMains: Trap = ['dc-ups', `${EXAMPLE}.0.2`, []];

/** Played in turn, round and round. */
const script: Trap[] = [
  ['floor-2-switch', `${GENERIC_TRAPS}.3`, link(7, 2)],
  ['wifi-lobby', `${GENERIC_TRAPS}.1`, []],
  ['floor-2-switch', `${GENERIC_TRAPS}.4`, link(7, 1)],
  ['wifi-floor-2', `${GENERIC_TRAPS}.2`, []],
];

/** They raise no alarm, since the UPS's health does. */
const upsDefinitions = [
  {
    uei: 'uei.demo/ups/onBattery',
    label: 'UPS on battery (demo)',
    mask: [{ field: 'trapoid' as const, values: [`${EXAMPLE}.0.1`] }],
    severity: 'warning' as const,
    message: '%nodelabel% is on battery, with %parm[#1]% minutes left.',
    instructions: 'Check the mains supply of the data centre.',
  },
  {
    uei: 'uei.demo/ups/onMains',
    label: 'UPS back on mains (demo)',
    mask: [{ field: 'trapoid' as const, values: [`${EXAMPLE}.0.2`] }],
    severity: 'normal' as const,
    message: '%nodelabel% is back on mains power.',
  },
];

/** What another program might send to the event listener. */
const BACKUP_EVENT = `<log><events><event>
  <uei>uei.demo/backup/finished</uei><source>demo-backup-script</source><severity>Normal</severity>
  <logmsg>The nightly backup has finished (demo).</logmsg>
</event></events></log>`;

function sendTrap(from: string, port: number, trapOid: string, rest: Varbind[]): void {
  const varbinds: Varbind[] = [
    { oid: SYS_UP_TIME, type: 'TimeTicks', value: String(Math.round(performance.now() / 10)) },
    { oid: TRAP_OID, type: 'ObjectIdentifier', value: trapOid },
    ...rest,
  ];
  const pdu = { type: 'trap' as const, requestId: 1, errorStatus: 0, errorIndex: 0, varbinds };
  const datagram = encodeMessage({ version: '2c', community: Buffer.from(DEMO_COMMUNITY), pdu });
  const socket = createSocket('udp4');
  socket.on('error', () => socket.close());
  socket.bind(0, from, () => socket.send(datagram, port, LOOPBACK, () => socket.close()));
}

export const eventsDemo: DemoFeature = async ({ client, stopping }) => {
  const anyPort = { enabled: true, host: LOOPBACK, port: 0 };
  await client.call('events.configure', {
    traps: { ...anyPort, profileIds: null },
    senders: { ...anyPort, allow: [LOOPBACK] },
  });
  const { listening } = (await client.call('events.status')).senders;
  if (listening)
    connect(listening.port, LOOPBACK)
      .on('error', () => undefined)
      .resume()
      .end(BACKUP_EVENT);
  for (const definition of upsDefinitions) await client.call('events.saveDefinition', definition);

  async function send([device, trapOid, varbinds]: Trap): Promise<void> {
    const { listening } = (await client.call('events.status')).traps;
    const [address] = (await client.call('nodes.find', { node: device })).addresses;
    if (listening && address) sendTrap(address, listening.port, trapOid, varbinds);
  }
  let step = 0;
  function play(): void {
    const [was, is] = [step - 1, step].map((at) => at >= 0 && isOnBattery(at * EVERY_MS));
    const traps = [script[step++ % script.length], is !== was && (is ? onBattery : onMains)];
    // The user may have deleted or renamed the device.
    for (const trap of traps) if (trap) send(trap).catch(() => undefined);
  }
  const timer = setInterval(play, EVERY_MS);
  stopping.addEventListener('abort', () => clearInterval(timer));
  play();
};
