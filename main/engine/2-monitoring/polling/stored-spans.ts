import type { Steps } from '#shared/steps.ts';
import type { Database } from '../../runtime/database.ts';

const ROWS_PER_STEP = 1000;

/** The owner of the gaps of all that the engine polls itself. No service has this id. */
export const ENGINE = 0;

/** Four numbers a span: id, owner, start and end, which is infinite while it is open. */
export type PackedSpans = Float64Array[];

interface Row {
  id: number;
  owner: number | null;
  start: number;
  end: number | null;
}

/**
 * The spans that had not ended by `since`: all, or those of some services and the engine's. The open ones come first,
 * so that one which ends meanwhile is read twice and not missed.
 */
export function* readSpans(
  database: Database,
  table: 'outages' | 'gaps',
  since: number,
  serviceIds?: readonly number[],
): Steps<PackedSpans> {
  const select = `SELECT id, service_id AS owner, started_at AS start, ended_at AS end FROM ${table}`;
  const pages: PackedSpans = [];
  /** Gives the last row of a full page. */
  const keep = (rows: Row[]) => {
    const numbers = rows.flatMap(({ id, owner, start, end }) => [id, owner ?? ENGINE, start, end ?? Infinity]);
    pages.push(new Float64Array(numbers));
    return rows[ROWS_PER_STEP - 1];
  };
  if (serviceIds) {
    const owned = `${select} WHERE service_id IS ? AND coalesce(ended_at >= ?, TRUE)`;
    for (const owner of [null, ...serviceIds]) keep(database.all(owned, owner, since));
    return pages;
  }
  const open = `${select} WHERE ended_at IS NULL AND id > ? ORDER BY id LIMIT ${ROWS_PER_STEP}`;
  for (let last: Row | undefined; (last = keep(database.all(open, last?.id ?? 0)));) yield;
  const ended = `${select} WHERE (ended_at, id) > (?, ?) ORDER BY ended_at, id LIMIT ${ROWS_PER_STEP}`;
  for (let last: Row | undefined; (last = keep(database.all(ended, last?.end ?? since, last?.id ?? 0)));) yield;
  return pages;
}
