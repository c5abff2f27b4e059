import type { Database } from '../../runtime/database.ts';
import type { Gap } from './gaps.ts';

export type StoredSpan = Omit<Gap, 'reason'>;

const COLUMNS = 'service_id AS serviceId, started_at AS start, ended_at AS end';
const SELECT = { outages: `SELECT ${COLUMNS} FROM outages`, gaps: `SELECT ${COLUMNS} FROM gaps` };

/** The outages or gaps that had not ended by a time, of one service or of all, in the order that they were stored. */
export function readSpans(
  database: Database,
  kind: keyof typeof SELECT,
  since: number,
  serviceId?: number,
): StoredSpan[] {
  const [ofService, values] = serviceId === undefined ? ['TRUE', []] : ['service_id = ?', [serviceId]];
  const sql = `${SELECT[kind]} WHERE ${ofService} AND (ended_at IS NULL OR ended_at >= ?) ORDER BY id`;
  return database.all(sql, ...values, since);
}
