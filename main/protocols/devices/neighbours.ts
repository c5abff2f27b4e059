/** Who a device says is plugged into it: LLDP in both its MIBs and TP-Link's, and CDP. */
import { canonicalAddress } from '#shared/address.ts';
import type { Neighbour } from '#shared/devices/neighbour.ts';
import { arcsOf, type Oid } from '#shared/snmp/oid.ts';
import { bytesOf, numberOf, textOrHex, type Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import type { PortFacts } from '../collection/interfaces.ts';
import { addressOfBytes, macOf } from './addresses.ts';
import { filledSubtrees, unlessRefused, type Agent } from './agent.ts';
import { Cells, wordsOf } from './cells.ts';
import { ifIndexFinder, lldpPortFinder, type LocalPort } from './local-ports.ts';

const LLDP = '1.0.8802.1.1.2.1.4';
const LLDP_V2 = '1.3.111.2.802.1.1.13.1.4';
const CDP = '1.3.6.1.4.1.9.9.23.1.2.1.1';
const TP_LINK = '1.3.6.1.4.1.11863.6.35.1.2.2.1';
const MIKROTIK_PORT = '1.3.6.1.4.1.14988.1.1.11.1.1.8';
const MAX_NEIGHBOURS = 5000;
const MAX_ADDRESSES = 20;

/** The subtypes that say that an id is a MAC or a network address. */
const chassisIds = { mac: 4, address: 5 };
const portIds = { mac: 3, address: 4 };
const PORT_NAME = 5;

type Capability = Neighbour['remoteCapabilities'][number];
const lldpBits: [number, Capability][] = [
  [0x08, 'router'],
  [0x20, 'bridge'],
  [0x10, 'access-point'],
  [0x04, 'phone'],
  [0x01, 'station'],
];
const cdpBits: [number, Capability][] = [
  [0x01, 'router'],
  [0x0e, 'bridge'],
  [0x80, 'phone'],
  [0x10, 'station'],
];
const capabilitiesIn = (bits: number, meanings: typeof lldpBits) =>
  meanings.filter(([mask]) => bits & mask).map(([, name]) => name);

function lldpCapabilities(cell: Varbind | undefined): Capability[] {
  // RouterOS 6 gives a number, whose bits run the other way.
  const number = numberOf(cell);
  if (number !== null) return lldpBits.filter(([mask]) => number & (0x80 / mask)).map(([, name]) => name);
  const [first = 0, second = 0, ...more] = bytesOf(cell) ?? [];
  const hasUndefinedBits = (second & 0x1f) !== 0 || more.some(Boolean);
  return hasUndefinedBits ? [] : capabilitiesIn(first, lldpBits);
}

type Reader = (cells: Cells, ports: readonly PortFacts[]) => Promise<Neighbour[]>;

/** Agents give an id as bytes or as text, whatever its subtype. */
function idOf(cell: Varbind | undefined, subtype: number | null, subtypes: typeof portIds): string {
  const bytes = bytesOf(cell);
  if (!bytes) return wordsOf(cell);
  const isText = !/^[\dA-F]{2}( [\dA-F]{2})*$/.test(textOrHex(bytes)) || wordsOf(cell) === textOrHex(bytes);
  const address = subtype === subtypes.address && !isText && addressOfBytes([...bytes].slice(bytes.length % 4));
  const mac = (subtype === subtypes.mac || !isText || bytes.length === 17) && macOf(cell);
  return address || mac || (isText ? wordsOf(cell) : truncate(textOrHex(bytes), 255));
}

const usable = (addresses: (string | null)[]) =>
  [...new Set(addresses)]
    .filter((address) => address !== null)
    .filter((address) => !/^(0\.0\.0\.0|::1?|127\..*)$/.test(address))
    .slice(0, MAX_ADDRESSES);

const localEnd = ({ port, name }: LocalPort) => ({
  localIfIndex: port?.ifIndex ?? null,
  localPort: port?.ifName || port?.description || name,
});

/** After the neighbour's own index come the address's family and, from most agents, its length. */
function managementAddress([family, ...rest]: number[]): string | null {
  if (family !== 1 && family !== 2) return null;
  const spelt = () => canonicalAddress(String.fromCharCode(...rest.slice(1)));
  const length = family === 1 ? 4 : 16;
  return rest.length === length || rest.length === length + 1 ? addressOfBytes(rest.slice(-length)) : spelt();
}

/** `firstColumn` is the chassis id's subtype, and `indexLength` counts the time mark. */
async function readLldpRows(cells: Cells, root: Oid, firstColumn: number, indexLength: number) {
  const [
    chassisType = '',
    chassis = '',
    portType = '',
    port = '',
    portWords = '',
    name = '',
    words = '',
    enabled = '',
  ] = [0, 1, 2, 3, 4, 5, 6, 8].map((offset) => `${root}.1.1.${firstColumn + offset}`);
  const management = `${root}.2.1.3`;
  await cells.walk([chassisType, chassis, portType, port, portWords, name, words, enabled]);
  await unlessRefused(cells.walk([management]), undefined);

  // The time mark may differ between the two tables, and a row may be listed under several.
  const keyOf = (arcs: number[]) =>
    (arcs.length === 1 ? arcs : arcs.slice(arcs.length < indexLength ? 0 : 1, indexLength)).join('.');
  const addresses = new Map<string, (string | null)[]>();
  for (const arcs of cells.indexes(management).map(arcsOf)) {
    addresses.set(keyOf(arcs), [...(addresses.get(keyOf(arcs)) ?? []), managementAddress(arcs.slice(indexLength))]);
  }
  const rows = new Map(cells.indexes(chassis, port, name).map((index) => [keyOf(arcsOf(index)), index]));
  return [...rows].slice(0, MAX_NEIGHBOURS).map(([key, index]) => {
    const [chassisSubtype, portSubtype] = [cells.number(chassisType, index), cells.number(portType, index)];
    const remoteChassisId = idOf(cells.cell(chassis, index), chassisSubtype, chassisIds);
    const remotePortId = idOf(cells.cell(port, index), portSubtype, portIds);
    // A port's description is often the user's own words, so an id that is a name is better.
    const isName =
      portSubtype === PORT_NAME ||
      (portSubtype !== portIds.mac && /[a-z/].*\d/i.test(remotePortId) && !/:.*:/.test(remotePortId));
    const remote = {
      protocol: 'lldp' as const,
      remoteName: cells.text(name, index) || remoteChassisId,
      remotePort: (isName && remotePortId) || cells.text(portWords, index) || remotePortId,
      remoteChassisId,
      remotePortId,
      remoteAddresses: usable([
        ...(addresses.get(key) ?? []),
        chassisSubtype === chassisIds.address ? canonicalAddress(remoteChassisId) : null,
      ]),
      remoteDescription: cells.text(words, index),
      remoteCapabilities: lldpCapabilities(cells.cell(enabled, index)),
    };
    return { number: key.split('.')[0] ?? '', hasPort: key.includes('.'), remote };
  });
}

const readLldp: Reader = async (cells, ports) => {
  const rows = await readLldpRows(cells, LLDP, 4, 3);
  const numbers = (hasPort: boolean) => rows.filter((row) => row.hasPort === hasPort).map(({ number }) => number);
  const find = await lldpPortFinder(cells, ports, numbers(true));
  // RouterOS 6 numbers its neighbours alone, and has their ports in a table of its own.
  await cells.lookUp(MIKROTIK_PORT, numbers(false));
  const byIfIndex = ifIndexFinder(ports);
  return rows.map(({ number, hasPort, remote }) => ({
    ...localEnd(hasPort ? find(number) : { port: byIfIndex(cells.text(MIKROTIK_PORT, number)), name: '' }),
    ...remote,
  }));
};

const readLldpV2: Reader = async (cells, ports) => {
  const byIfIndex = ifIndexFinder(ports);
  const rows = await readLldpRows(cells, LLDP_V2, 5, 4);
  return rows.map(({ number, remote }) => ({ ...localEnd({ port: byIfIndex(number), name: number }), ...remote }));
};

/** For the tables whose index begins with an ifIndex. */
function ifIndexedReader<Name extends string>(
  table: Oid,
  numbers: Record<Name, number>,
  remoteOf: (cell: (name: Name) => Varbind | undefined) => Omit<Neighbour, 'localIfIndex' | 'localPort'>,
): Reader {
  return async (cells, ports) => {
    const columns = Object.values<number>(numbers).map((number) => `${table}.${number}`);
    await cells.walk(columns);
    const byIfIndex = ifIndexFinder(ports);
    return cells
      .indexes(...columns)
      .slice(0, MAX_NEIGHBOURS)
      .map((index) => {
        const [ifIndex = ''] = index.split('.');
        const remote = remoteOf((name) => cells.cell(`${table}.${numbers[name]}`, index));
        return { ...localEnd({ port: byIfIndex(ifIndex), name: ifIndex }), ...remote };
      });
  };
}

const readCdp = ifIndexedReader(
  CDP,
  { address: 4, id: 6, port: 7, platform: 8, bits: 9, name: 17, management: 20 },
  (cell) => {
    const [id = '', port = ''] = [cell('id'), cell('port')].map((given) => idOf(given, null, portIds));
    const bits = bytesOf(cell('bits'));
    return {
      protocol: 'cdp',
      remoteName: wordsOf(cell('name')) || id,
      remotePort: port,
      remoteChassisId: id,
      remotePortId: port,
      remoteAddresses: usable(
        [cell('address'), cell('management')].map((given) => addressOfBytes([...(bytesOf(given) ?? [])])),
      ),
      remoteDescription: wordsOf(cell('platform')),
      remoteCapabilities: capabilitiesIn(bits?.length === 4 ? (bits[3] ?? 0) : 0, cdpBits),
    };
  },
);

const readTpLink = ifIndexedReader(
  TP_LINK,
  { chassis: 4, port: 6, portWords: 8, name: 9, words: 10, enabled: 12, address: 13 },
  (cell) => {
    const [chassis = '', port = ''] = [cell('chassis'), cell('port')].map((given) => idOf(given, null, portIds));
    const enabled = wordsOf(cell('enabled')).toLowerCase().replace('wlan', 'access-point');
    return {
      protocol: 'lldp',
      remoteName: wordsOf(cell('name')) || chassis,
      remotePort: (macOf(cell('port')) && port.length === 17 && wordsOf(cell('portWords'))) || port,
      remoteChassisId: chassis,
      remotePortId: port,
      remoteAddresses: usable([canonicalAddress(wordsOf(cell('address')).replace(/^::(?=\d+\.)/, ''))]),
      remoteDescription: wordsOf(cell('words')),
      remoteCapabilities: lldpBits.map(([, name]) => name).filter((name) => enabled.includes(name)),
    };
  },
);

/** An agent that has several of these lists the same neighbours in each. */
const lldpReaders = { [`${LLDP}.1.1`]: readLldp, [`${LLDP_V2}.1.1`]: readLldpV2, [TP_LINK]: readTpLink };

/** All or an `SnmpError`, since half a table would make cables seem pulled. */
export async function readNeighbours(agent: Agent, ports: readonly PortFacts[]): Promise<Neighbour[]> {
  const cells = new Cells(agent);
  const filled = await filledSubtrees(agent, [...Object.keys(lldpReaders), CDP]);
  const [, read] = Object.entries(lldpReaders).find(([table]) => filled.has(table)) ?? [];
  const all = [...((await read?.(cells, ports)) ?? []), ...(filled.has(CDP) ? await readCdp(cells, ports) : [])];
  return all.filter(({ remoteName, remotePortId }) => remoteName || remotePortId);
}
