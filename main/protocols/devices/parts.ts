/** What a discovery finds, and the judgement of what a sensor can truly say. */
import type { Limits, PartFigure } from '#shared/figures/figure.ts';
import type { FigureKind } from '#shared/figures/kinds.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import { numberOf, type Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import { wordsOf } from './cells.ts';

export interface Reading extends Pick<PartFigure, 'value' | 'state' | 'note' | 'size'> {
  /** The slot is empty, or the sensor is not fitted. A discovery leaves it out. */
  isAbsent?: true;
  /** The row is now another part's. */
  isMoved?: true;
}

/** How to read a part. Parts of one table share it, which keeps a plan small. */
export interface Gauge {
  columns: readonly Oid[];
  read(cells: readonly (Varbind | undefined)[]): Reading;
}

export interface Part extends Pick<PartFigure, 'kind' | 'part' | 'limits' | 'ifIndex'> {
  gauge: Gauge;
  /** Empty where the gauge's columns are whole instances. */
  index: string;
}

export const unknown = (note: string): Reading => ({ value: null, state: 'unknown', note });
export const absent = (note = 'not present'): Reading => ({ ...unknown(note), isAbsent: true });
export const nonsense = (said: string | number) =>
  unknown(`the device says ${truncate(String(said), 40)}, which cannot be right`);

/** The ends of 16 and 32 bits, which agents give for "no reading". */
const SENTINELS = new Set([32767, -32768, 65535, 2 ** 31 - 1, -(2 ** 31), -(2 ** 31) + 1, 2 ** 32 - 1]);
export const isSentinel = (raw: number) => SENTINELS.has(raw);
/** Transceivers report no light as 0 mW, which has no logarithm. This is the least that SFF-8472 can tell. */
const DARK_DBM = -40;

const ranges: Partial<Record<FigureKind, [number, number]>> = {
  temperature: [-60, 200],
  fan: [0, 50_000],
  voltage: [-1000, 1000],
  current: [-5000, 5000],
  power: [0, 5_000_000],
  frequency: [0, 500],
  optical: [-60, 30],
  runtime: [0, 30 * 86_400],
  // A UPS can be overloaded.
  load: [0, 200],
};

export interface Conversion {
  scale?: number | undefined;
  convert?: 'fahrenheit' | 'milliwatts' | undefined;
}

/** Many agents give numbers as text, some with a unit after them. */
export function numberIn(cell: Varbind | undefined): number | null {
  return cell?.type === 'OctetString' ? leadingNumber(wordsOf(cell)) : numberOf(cell);
}

export function leadingNumber(text: string): number | null {
  const digits = /^[-+]?\d+(\.\d+)?/.exec(text)?.[0];
  return digits === undefined ? null : Number(digits);
}

/** In the kind's unit. Null where no such part can be so. */
export function measured(kind: FigureKind, raw: number | null, { scale = 1, convert }: Conversion = {}): number | null {
  if (raw === null || isSentinel(raw)) return null;
  let value = raw * scale;
  if (convert === 'fahrenheit') value = (value - 32) / 1.8;
  if (convert === 'milliwatts') value = value < 0 ? NaN : Math.max(DARK_DBM, 10 * Math.log10(value));
  const [least, most] = ranges[kind] ?? [0, 100];
  return value >= least && value <= most ? Math.round(value * 1e6) / 1e6 + 0 : null;
}

/** A little over the whole is rounding, or blocks that a file system reserves. */
export function share(used: number, size: number): Reading {
  if (size === 0) return absent('it has no size');
  const percent = (100 * used) / size;
  if (size > 0 && percent >= 0 && percent <= 110) return { value: Math.min(100, percent), state: 'ok' };
  return nonsense(Number.isNaN(percent) ? 'something that is no number' : `${used} of ${size}`);
}

/** One figure for many processors. */
export const averageGauge = (instances: readonly Oid[], valueOf: (cell: Varbind | undefined) => number | null) =>
  ({
    columns: instances,
    read(cells) {
      const values = cells.flatMap((cell) => valueOf(cell) ?? []);
      if (values.length === 0) return nonsense(wordsOf(cells[0]) || 'nothing');
      return { value: values.reduce((sum, value) => sum + value) / values.length, state: 'ok', size: values.length };
    },
  }) satisfies Gauge;

export const limitNames = ['criticalBelow', 'warningBelow', 'warningAbove', 'criticalAbove'] as const;

/** Without those that were never set: zeros, sentinels, and any that contradict each other. */
export function saneLimits(
  kind: FigureKind,
  rawOf: (name: keyof Limits) => number | null,
  conversion?: Conversion,
): Limits | undefined {
  const limits: Limits = {};
  for (const name of limitNames) {
    const raw = rawOf(name);
    const limit = raw === 0 || raw === -1 ? null : measured(kind, raw, conversion);
    if (limit !== null) limits[name] = limit;
  }
  const { criticalBelow = -Infinity, warningBelow = -Infinity } = limits;
  const { warningAbove = Infinity, criticalAbove = Infinity } = limits;
  if (Math.max(criticalBelow, warningBelow) >= Math.min(warningAbove, criticalAbove)) return undefined;
  if (warningBelow <= criticalBelow) delete limits.warningBelow;
  if (warningAbove >= criticalAbove) delete limits.warningAbove;
  return Object.keys(limits).length > 0 ? limits : undefined;
}

/** Tells apart the parts of one kind that a device calls the same, by their rows. */
export function withDistinctNames(parts: Part[]): Part[] {
  const counts = new Map<string, number>();
  const keyOf = ({ kind, part }: Part) => `${kind} ${part}`;
  for (const part of parts) counts.set(keyOf(part), (counts.get(keyOf(part)) ?? 0) + 1);
  return parts.map((part) => (counts.get(keyOf(part)) === 1 ? part : { ...part, part: `${part.part} #${part.index}` }));
}
