/** Reads IF-MIB (RFC 2863). */
import type { PortStatus } from '#shared/api/collection.ts';
import { cancelled } from '#shared/errors.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import { bigintOf, numberOf, textOf, type Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import { SnmpError } from '../snmp/errors.ts';
import type { SnmpSession } from '../snmp/session.ts';
import { tabulate, type TableRow } from '../snmp/table.ts';
import { walkSubtrees } from '../snmp/walk.ts';

const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const MAX_PORTS = 20_000;
const MAX_TEXT_LENGTH = 255;
/** Under v1, so that a request and its answer each fit one frame. */
const PORTS_PER_GET = 5;
const SOFTWARE_LOOPBACK = 24;
/** ieee80211, propWirelessP2P, radioMAC and tunnel (IANAifType-MIB). */
const LOSSY_TYPES = [71, 157, 188, 131];
const NOT_PRESENT = 6;
const ADMIN_DOWN = 2;
const statuses: PortStatus[] = ['up', 'down', 'testing', 'unknown', 'dormant', 'not-present', 'lower-layer-down'];

const factColumns = {
  description: `${IF_ENTRY}.2`,
  type: `${IF_ENTRY}.3`,
  mtu: `${IF_ENTRY}.4`,
  speed: `${IF_ENTRY}.5`,
  physicalAddress: `${IF_ENTRY}.6`,
  adminStatus: `${IF_ENTRY}.7`,
  name: `${IF_X_ENTRY}.1`,
  highSpeed: `${IF_X_ENTRY}.15`,
  alias: `${IF_X_ENTRY}.18`,
};

const counterColumns = {
  status: `${IF_ENTRY}.8`,
  in32: `${IF_ENTRY}.10`,
  inDiscards: `${IF_ENTRY}.13`,
  inErrors: `${IF_ENTRY}.14`,
  out32: `${IF_ENTRY}.16`,
  outDiscards: `${IF_ENTRY}.19`,
  outErrors: `${IF_ENTRY}.20`,
  in64: `${IF_X_ENTRY}.6`,
  out64: `${IF_X_ENTRY}.10`,
  discontinuity: `${IF_X_ENTRY}.19`,
};

type CounterColumn = keyof typeof counterColumns;
type Cells = TableRow<CounterColumn | keyof typeof factColumns>['cells'];
export type CounterName = 'inOctets' | 'outOctets' | 'inErrors' | 'outErrors' | 'inDiscards' | 'outDiscards';

/** What changes seldom. */
export interface PortFacts {
  ifIndex: number;
  ifName: string;
  description: string;
  alias: string;
  macAddress: string;
  mtu: number | null;
  ifSpeed: number | null;
  ifHighSpeed: number | null;
  isLoopback: boolean;
  isDisabled: boolean;
  /** A radio or a tunnel, on which errors are everyday. */
  isLossy?: true;
  /** The device has an index for it and no hardware, as for the ports of a stack's missing members. */
  isAbsent?: true;
}

export interface PortCounters {
  ifIndex: number;
  /** When its row arrived: a large table takes seconds to read. */
  steadyMs: number;
  status: PortStatus;
  /** Of the octet counters. The others have 32. */
  bits: 32 | 64;
  discontinuityTicks: number | null;
  /** In decimal. */
  counts: Partial<Record<CounterName, string>>;
}

export interface CounterPlan {
  /** The columns worth asking for, each set with the interfaces that have it. */
  groups: { columns: CounterColumn[]; indexes: number[] }[];
  /** Most of the table's rows are of absent ports, so walking it would be a waste. */
  isSparse: boolean;
}

/** Some agents list 64-bit counters and leave them at zero. */
function hasWideCounters({ in64, out64, in32, out32 }: Cells): boolean {
  if (bigintOf(in64) === null || bigintOf(out64) === null) return false;
  return [in64, out64].some(bigintOf) || ![in32, out32].some(bigintOf);
}

function countOf(cell: Varbind | undefined): string | undefined {
  if (cell?.type === 'Counter64' || cell?.type === 'Counter32') return cell.value;
  const count = bigintOf(cell);
  return count === null ? undefined : String(BigInt.asUintN(32, count));
}

function countersOf(ifIndex: number, cells: Cells, steadyMs: number): PortCounters {
  const isWide = hasWideCounters(cells);
  return {
    ifIndex,
    steadyMs,
    status: statuses[(numberOf(cells.status) ?? 0) - 1] ?? 'unknown',
    bits: isWide ? 64 : 32,
    discontinuityTicks: numberOf(cells.discontinuity),
    counts: {
      inOctets: countOf(isWide ? cells.in64 : cells.in32),
      outOctets: countOf(isWide ? cells.out64 : cells.out32),
      inErrors: countOf(cells.inErrors),
      outErrors: countOf(cells.outErrors),
      inDiscards: countOf(cells.inDiscards),
      outDiscards: countOf(cells.outDiscards),
    },
  };
}

export const labelOf = (cell: Varbind | undefined) =>
  truncate((textOf(cell) ?? '').replace(/\p{Cc}+/gu, ' ').trim(), MAX_TEXT_LENGTH);

function factsOf(ifIndex: number, cells: Cells): PortFacts {
  const address = cells.physicalAddress?.type === 'OctetString' ? cells.physicalAddress.value.slice(0, 40) : '';
  return {
    ifIndex,
    ifName: labelOf(cells.name),
    description: labelOf(cells.description),
    alias: labelOf(cells.alias),
    macAddress: /^0*$/.test(address) ? '' : address.replace(/..(?!$)/g, '$&:'),
    mtu: numberOf(cells.mtu),
    ifSpeed: numberOf(cells.speed),
    ifHighSpeed: numberOf(cells.highSpeed),
    isLoopback: numberOf(cells.type) === SOFTWARE_LOOPBACK,
    isDisabled: numberOf(cells.adminStatus) === ADMIN_DOWN,
    ...(LOSSY_TYPES.includes(numberOf(cells.type) ?? 0) && { isLossy: true }),
    ...(numberOf(cells.status) === NOT_PRESENT && { isAbsent: true }),
  };
}

function planOf(rows: readonly { ifIndex: number; cells: Cells }[]): CounterPlan {
  const present = rows.filter(({ cells }) => numberOf(cells.status) !== NOT_PRESENT);
  const isSparse = present.length < rows.length / 2;
  const groups = new Map<string, CounterPlan['groups'][number]>();
  for (const { ifIndex, cells } of isSparse ? present : rows) {
    const unwanted = hasWideCounters(cells) ? ['in32', 'out32'] : ['in64', 'out64'];
    const all = Object.keys(counterColumns) as CounterColumn[];
    const columns = all.filter((column) => cells[column] && !unwanted.includes(column));
    const group = groups.get(columns.join()) ?? { columns, indexes: [] };
    group.indexes.push(ifIndex);
    groups.set(columns.join(), group);
  }
  return { groups: [...groups.values()], isSparse };
}

/** Varbinds as they arrive, with the time at which each interface's octets did. */
class Arrivals {
  readonly #varbinds: Varbind[] = [];
  readonly #times = new Map<string, number>();

  add(varbinds: readonly Varbind[]): void {
    const now = performance.now();
    for (const varbind of varbinds) {
      this.#varbinds.push(varbind);
      if (varbind.type === 'Counter32' || varbind.type === 'Counter64') this.#times.set(varbind.oid, now);
    }
  }

  rows(columns: Record<string, Oid>): { ifIndex: number; cells: Cells; counters: PortCounters }[] {
    return tabulate(this.#varbinds, columns).flatMap(({ index, cells }: TableRow<string>) => {
      if (index.includes('.')) return [];
      const octets = hasWideCounters(cells) ? cells.in64 : cells.in32;
      const steadyMs = this.#times.get(octets?.oid ?? '') ?? performance.now();
      return { ifIndex: Number(index), cells, counters: countersOf(Number(index), cells, steadyMs) };
    });
  }
}

/** Half a table would make ports seem gone and give others a different name, so it is all or an error. */
async function walkPorts(session: SnmpSession, columns: Record<string, Oid>) {
  const arrivals = new Arrivals();
  const roots = Object.values(columns);
  const onRows = (rows: Varbind[]) => arrivals.add(rows);
  const { stop } = await walkSubtrees(session, roots, { onRows, maxRows: MAX_PORTS * roots.length });
  if (stop?.cause === 'cancelled') throw cancelled();
  if (stop) throw new SnmpError('bad-reply', `The interface table could not be read to its end. ${stop.reason}`);
  return arrivals.rows(columns);
}

/** Every column of every interface, and the plan by which to read only the counters from now on. */
export async function surveyPorts(session: SnmpSession) {
  const rows = await walkPorts(session, { ...factColumns, ...counterColumns });
  return {
    facts: rows.map(({ ifIndex, cells }) => factsOf(ifIndex, cells)),
    counters: rows.map(({ counters }) => counters),
    plan: planOf(rows),
  };
}

/** By GetBulk down the columns or, under v1 and in a sparse table, by Gets of a few interfaces each. */
export async function readPortCounters(
  session: SnmpSession,
  { groups, isSparse }: CounterPlan,
): Promise<PortCounters[]> {
  const wanted = Object.fromEntries(
    groups.flatMap(({ columns }) => columns.map((name) => [name, counterColumns[name]])),
  );
  if (session.version !== '1' && !isSparse) return (await walkPorts(session, wanted)).map(({ counters }) => counters);

  const arrivals = new Arrivals();
  for (const { columns, indexes } of groups) {
    for (let start = 0; start < indexes.length; start += PORTS_PER_GET) {
      const some = indexes.slice(start, start + PORTS_PER_GET);
      arrivals.add(
        await session.get(some.flatMap((index) => columns.map((name) => `${counterColumns[name]}.${index}`))),
      );
    }
  }
  return arrivals.rows(wanted).map(({ counters }) => counters);
}
