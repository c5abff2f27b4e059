import { checkPages, DamageError, formatOf, peek } from '../damage.ts';
import { sizeOf } from '../database-files.ts';
import { JSON_COLUMNS } from '../migrations/repair-rules.ts';
import { readWriteAheadLog } from './write-ahead-log.ts';

/** A larger file would hold the start up. Its damage is noticed when it is met, or by a later check or backup. */
const MOST_BYTES_CHECKED_AT_START = 8 << 20;

/** Throws a `DamageError` for such damage as is quick to find. A file of a newer Nightjar is refused first. */
export function checkAtStart(file: string, newestFormat: number): void {
  if (readWriteAheadLog(file).isDamaged) throw new DamageError('its write-ahead log is malformed');
  const sizeBytes = sizeOf(file);
  if (sizeBytes === 0 || sizeBytes > MOST_BYTES_CHECKED_AT_START) return;
  formatOf(file, newestFormat);
  checkPages(file, 'quick_check');
}

/** Throws a `DamageError` for any damage to a database that can be seen: to its pages, its indexes or its JSON. */
export function checkThoroughly(file: string): void {
  checkPages(file, 'integrity_check');
  const sql = `SELECT json_group_array(json_array(tables.name, columns.name))
               FROM pragma_table_list AS tables, pragma_table_info(tables.name) AS columns
               WHERE tables.type = 'table' AND columns.type = 'TEXT'`;
  for (const [table, column] of JSON.parse(String(peek(file, sql))) as [string, string][]) {
    // As a blob, since SQLite's text functions stop at a zero byte.
    const looksLikeJson = `substr(CAST("${column}" AS BLOB), 1, 1) IN (x'5b', x'7b', x'00')`;
    const isBroken = `NOT json_valid("${column}") OR instr(CAST("${column}" AS BLOB), x'00')`;
    if (JSON_COLUMNS.has(column) && peek(file, `SELECT 1 FROM "${table}" WHERE ${looksLikeJson} AND (${isBroken})`))
      throw new DamageError(`a value in ${table} is malformed`);
  }
}
