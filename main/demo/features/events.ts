import { createSocket } from 'node:dgram';
import { connect } from 'node:net';
import { encodeMessage } from '#protocols/snmp/message.ts';
import { GENERIC_TRAPS, SYS_UP_TIME, TRAP_OID } from '#protocols/traps/trap.ts';
import { SECOND } from '#shared/duration.ts';
import { octetString, type Varbind } from '#shared/snmp/value.ts';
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

/** Played in turn, round and round. */
const script: [device: string, trapOid: string, varbinds: Varbind[]][] = [
  ['floor-2-switch', `${GENERIC_TRAPS}.3`, link(7, 2)],
  ['dc-ups', `${EXAMPLE}.0.1`, [integer(`${EXAMPLE}.1.0`, 42)]],
  ['wifi-lobby', `${GENERIC_TRAPS}.1`, []],
  ['floor-2-switch', `${GENERIC_TRAPS}.4`, link(7, 1)],
  ['dc-ups', `${EXAMPLE}.0.2`, []],
];

const upsDefinitions = [
  {
    uei: 'uei.demo/ups/onBattery',
    label: 'UPS on battery (demo)',
    mask: [{ field: 'trapoid' as const, values: [`${EXAMPLE}.0.1`] }],
    severity: 'warning' as const,
    message: '%nodelabel% is on battery, with %parm[#1]% left.',
    instructions: 'Check the mains supply of the data centre.',
    alarm: { type: 'problem' as const, reductionKey: '%uei%:%nodeid%' },
  },
  {
    uei: 'uei.demo/ups/onMains',
    label: 'UPS back on mains (demo)',
    mask: [{ field: 'trapoid' as const, values: [`${EXAMPLE}.0.2`] }],
    severity: 'normal' as const,
    message: '%nodelabel% is back on mains power.',
    alarm: { type: 'resolution' as const, reductionKey: '%uei%:%nodeid%', clearKey: 'uei.demo/ups/onBattery:%nodeid%' },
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

  let step = 0;
  async function playNext(): Promise<void> {
    const [device, trapOid, varbinds] = script[step++ % script.length] ?? [];
    if (!device || !trapOid || !varbinds) return;
    const { listening } = (await client.call('events.status')).traps;
    const [address] = (await client.call('nodes.find', { node: device })).addresses;
    if (listening && address) sendTrap(address, listening.port, trapOid, varbinds);
  }
  // The user may have deleted or renamed the device.
  const play = () => void playNext().catch(() => undefined);
  const timer = setInterval(play, EVERY_MS);
  stopping.addEventListener('abort', () => clearInterval(timer));
  play();
};
