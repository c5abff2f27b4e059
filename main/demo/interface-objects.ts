import { octetString } from '#shared/snmp/value.ts';
import { traitOf } from './behaviour.ts';
import { demoDevices, type DemoDevice, type DeviceKind } from './devices.ts';
import { counter32, counter64, gauge, integer, row, settableText, ticks, type ManagedObject } from './objects.ts';

const INTERFACES = '1.3.6.1.2.1.2';
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const LLDP_REMOTE_ENTRY = '1.0.8802.1.1.2.1.4.1.1';
const [UP, DOWN] = [1, 2];
const [ETHERNET, WIRELESS] = [6, 71];
const BYTES_PER_PACKET = 700;

const layouts: Record<DeviceKind, { prefix: string; count: number; mbps: number; uplinkMbps?: number }> = {
  router: { prefix: 'ge-0/0/', count: 4, mbps: 1000 },
  firewall: { prefix: 'port', count: 6, mbps: 1000 },
  switch: { prefix: 'Gi1/0/', count: 24, mbps: 1000, uplinkMbps: 10_000 },
  'access-point': { prefix: 'radio', count: 3, mbps: 600, uplinkMbps: 1000 },
  server: { prefix: 'eth', count: 2, mbps: 10_000 },
  printer: { prefix: 'eth', count: 1, mbps: 100 },
  ups: { prefix: 'eth', count: 1, mbps: 100 },
  camera: { prefix: 'eth', count: 1, mbps: 100 },
};

interface Port {
  index: number;
  name: string;
  alias: string;
  type: number;
  mbps: number;
  isCabled: boolean;
}

/** The first port leads to the parent, and the next ones to the children. */
export function portsOf(device: DemoDevice): Port[] {
  const { prefix, count, mbps, uplinkMbps = mbps } = layouts[device.kind];
  const children = demoDevices.filter(({ parent }) => parent === device.name);
  const aliases = [device.parent ? `Uplink to ${device.parent}` : 'Spare', ...children.map(({ name }) => `To ${name}`)];
  return Array.from({ length: count }, (_, at) => {
    const isAccessPoint = device.kind === 'access-point';
    const name = isAccessPoint && at === 0 ? 'eth0' : prefix + (device.kind === 'switch' ? at + 1 : at);
    const alias = aliases[at] ?? '';
    const isCabled = alias !== 'Spare' && (alias !== '' || isAccessPoint || traitOf(device.name, at) < 0.55);
    const type = isAccessPoint && at > 0 ? WIRELESS : ETHERNET;
    return { index: at + 1, name, alias, type, mbps: at === 0 ? uplinkMbps : mbps, isCabled };
  });
}

/** The total of a rate that swings around its mean in three waves. The rate stays above zero, so the total only grows. */
function flow(meanPerSecond: number, phase: number): (seconds: number) => number {
  const wave = (seconds: number, period: number, depth: number) =>
    ((depth * period) / (2 * Math.PI)) * (1 + Math.sin(2 * Math.PI * (seconds / period + phase)));
  return (seconds) =>
    meanPerSecond * (seconds + wave(seconds, 600, 0.35) + wave(seconds, 97, 0.2) + wave(seconds, 23, 0.1));
}

function portObjects(device: DemoDevice, port: Port, upSeconds: () => number): ManagedObject[] {
  const trait = (name: string) => traitOf(device.name, port.index, name);
  let disabledAt: number | null = null;
  let secondsDisabled = 0;
  let changedAt = 0;
  const activeSeconds = () => (port.isCabled ? (disabledAt ?? upSeconds()) - secondsDisabled : 0);
  const setAdminStatus = (status: number) => {
    if ((status === DOWN) === (disabledAt !== null)) return;
    changedAt = upSeconds();
    if (disabledAt !== null) secondsDisabled += changedAt - disabledAt;
    disabledAt = status === DOWN ? changedAt : null;
  };
  const total = (name: string, meanPerSecond: number) => {
    const totalAt = flow(meanPerSecond, trait(name));
    return () => totalAt(activeSeconds()) - totalAt(0);
  };
  const busiest = (port.alias ? 0.55 : 0.08) * (port.mbps > 1000 ? 0.3 : 1) * port.mbps * 125_000;
  const received = total('in', busiest * (0.02 + trait('in load') ** 2));
  const sent = total('out', busiest * (0.02 + trait('out load') ** 2));
  const errors = total('errors', port.index === 1 ? 20 * (device.loss ?? 0) : 0);
  const discards = total('discards', trait('congested') < 0.1 ? 0.3 : 0);
  const mac = [2, ...[1, 2, 3, 4].map((byte) => 256 * traitOf(device.name, 'mac', byte)), port.index];

  const ifEntry = row(IF_ENTRY, port.index, {
    1: integer(port.index),
    2: octetString(port.name),
    3: integer(port.type),
    4: integer(1500),
    5: gauge(Math.min(port.mbps * 1e6, 2 ** 32 - 1)),
    6: octetString(Uint8Array.from(mac)),
    7: {
      read: () => integer(disabledAt === null ? UP : DOWN),
      writer: { accepts: ({ value }) => [UP, DOWN].includes(+value), write: ({ value }) => setAdminStatus(+value) },
    },
    8: () => integer(port.isCabled && disabledAt === null ? UP : DOWN),
    9: () => ticks(changedAt),
    10: () => counter32(received()),
    11: () => counter32(received() / BYTES_PER_PACKET),
    13: counter32(0),
    14: () => counter32(errors()),
    16: () => counter32(sent()),
    17: () => counter32(sent() / BYTES_PER_PACKET),
    19: () => counter32(discards()),
    20: counter32(0),
  });
  const ifXEntry = row(IF_X_ENTRY, port.index, {
    1: octetString(port.name),
    6: () => counter64(received()),
    7: () => counter64(received() / BYTES_PER_PACKET),
    10: () => counter64(sent()),
    11: () => counter64(sent() / BYTES_PER_PACKET),
    15: gauge(port.mbps),
    18: settableText(port.alias, 64),
    19: ticks(0),
  });
  // Like many real ones, the small devices have only the 32-bit counters.
  return port.mbps > 100 ? [...ifEntry, ...ifXEntry] : ifEntry;
}

/** LLDP-MIB: the parent on the first port, and the children on the next. */
function neighbourObjects(device: DemoDevice): ManagedObject[] {
  const [localId, interfaceName] = [7, 5];
  const parent = demoDevices.find(({ name }) => name === device.parent);
  const remoteOf = ({ alias }: Port) =>
    alias === `Uplink to ${parent?.name}` ? parent : demoDevices.find(({ name }) => alias === `To ${name}`);
  return portsOf(device).flatMap((port) => {
    const remote = remoteOf(port);
    const farEnd = remote && portsOf(remote).find(({ alias }) => alias.endsWith(`o ${device.name}`));
    if (!remote || !farEnd) return [];
    return row(LLDP_REMOTE_ENTRY, `0.${port.index}.1`, {
      4: integer(localId),
      5: octetString(remote.name),
      6: integer(interfaceName),
      7: octetString(farEnd.name),
      9: octetString(remote.name),
    });
  });
}

/** IF-MIB (RFC 2863). Setting ifAdminStatus to down stops the port's traffic. */
export function interfaceObjects(device: DemoDevice, upSeconds: () => number): ManagedObject[] {
  const ports = portsOf(device);
  return [
    ...row(INTERFACES, 0, { 1: integer(ports.length) }),
    ...ports.flatMap((port) => portObjects(device, port, upSeconds)),
    ...(device.kind === 'switch' ? neighbourObjects(device) : []),
  ];
}
