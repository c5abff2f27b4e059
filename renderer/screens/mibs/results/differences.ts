import { compareOids, isInSubtree } from '#shared/snmp/oid.ts';
import { bigintOf } from '#shared/snmp/value.ts';
import { forEachInSteps, sortInSteps, type Steps } from '#shared/steps.ts';
import { isCounter, type Row } from './rows.ts';

export interface Difference {
  change: 'Changed' | 'Added' | 'Removed';
  /** The later value, or the only one. */
  row: Row;
  before?: Row;
  after?: Row;
}

export interface Walked {
  /** '' for everything. */
  root: string;
  rows: readonly Row[];
  partial: string | null;
}

/** Whether a walk went where this OID would be. What it never asked for has not been removed. */
function covers({ root, rows, partial }: Walked, oid: string): boolean {
  if (root !== '' && !isInSubtree(oid, root)) return false;
  return partial === null || compareOids(oid, rows.at(-1)?.oid ?? '') <= 0;
}

/** How two walks differ, over the part of the tree that both cover. */
export function* compareWalks(earlier: Walked, later: Walked): Steps<{ differences: Difference[]; sameCount: number }> {
  const unmatched = new Map<string, Row>();
  const differences: Difference[] = [];
  let sameCount = 0;
  yield* forEachInSteps(earlier.rows, (row) => unmatched.set(row.oid, row));
  yield* forEachInSteps(later.rows, (after) => {
    const before = unmatched.get(after.oid);
    unmatched.delete(after.oid);
    if (before?.type === after.type && before.value === after.value) sameCount++;
    else if (before) differences.push({ change: 'Changed', row: after, before, after });
    else if (covers(earlier, after.oid)) differences.push({ change: 'Added', row: after, after });
  });
  yield* forEachInSteps(unmatched.values(), (before) => {
    if (covers(later, before.oid)) differences.push({ change: 'Removed', row: before, before });
  });
  return { differences: yield* sortInSteps(differences, (a, b) => compareOids(a.row.oid, b.row.oid)), sameCount };
}

/** Counters and clocks differ between any two walks of a running device. */
export const isRoutine = ({ change, row }: Difference) =>
  change === 'Changed' && (isCounter(row) || row.type === 'TimeTicks');

export function deltaOf({ row, before, after }: Difference): bigint | null {
  const [from, to] = [bigintOf(before), bigintOf(after)];
  return from === null || to === null || row.object?.syntax?.enums ? null : to - from;
}
