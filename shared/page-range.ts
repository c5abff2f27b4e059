/** What the calls that give a range of a long list have in common. */
import { z } from 'zod';
import { id } from './api/define.ts';
import { MAX_PAGE_ROWS } from './limits.ts';
import { shiftAt } from './shift.ts';

export const pageRange = z.object({
  start: z.int().min(0).default(0),
  count: z.int().min(0).max(MAX_PAGE_ROWS).default(100),
  /** Rows that stood one after another from `at`. The range moves as far as they have since. */
  follow: z.object({ ids: z.array(id).min(1).max(10), at: z.int().min(0) }).optional(),
});

export const pagePlace = z.object({
  total: z.number(),
  /** How many there would be without the view's `filter`. */
  unfilteredTotal: z.number(),
  start: z.number(),
});

export type PageRange = z.output<typeof pageRange>;
export type Page<Row> = z.output<typeof pagePlace> & { rows: Row[] };

function startFollowing(rows: readonly { id: number }[], { start, follow }: PageRange): number {
  if (!follow) return start;
  const ids = rows.map(({ id }) => id);
  const [first = 0, second] = follow.ids;
  const shift = second ? shiftAt(0, follow.ids, ids, (id) => id) : ids.includes(first) ? ids.indexOf(first) : undefined;
  return shift === undefined ? start : Math.max(0, start + shift - follow.at);
}

export function pageOf<Row extends { id: number }>(
  { rows, unfilteredTotal }: { rows: readonly Row[]; unfilteredTotal: number },
  range: PageRange,
): Page<Row> {
  const start = Math.min(startFollowing(rows, range), rows.length);
  return { total: rows.length, unfilteredTotal, start, rows: rows.slice(start, start + range.count) };
}

/** The rows with these ids or, if none are given, all. */
export function withIds<Row extends { id: number }>(rows: readonly Row[], ids: number[] | undefined): readonly Row[] {
  const wanted = new Set(ids);
  return ids ? rows.filter(({ id }) => wanted.has(id)) : rows;
}
