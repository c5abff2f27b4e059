import { DatabaseSync } from '@photostructure/sqlite';
import { invalid, messageOf } from '#shared/errors.ts';

export class DamageError extends Error {}

// By its words, since the library gives no result code with some errors.
const DAMAGE_WORDS =
  /^(database disk image is malformed|malformed database schema|file is not a database|unsupported file format|fts5: (corrupt|missing)|invalid fts5 file format|vtable constructor failed)/;

export const isDamage = (error: unknown) => error instanceof DamageError || DAMAGE_WORDS.test(messageOf(error));

export function refuseNewer(file: string, format: number, newestFormat: number): void {
  if (format <= newestFormat) return;
  throw invalid(
    `${file} was written by a newer Nightjar (format ${format}; this one reads up to ${newestFormat}). Update Nightjar to open it.`,
  );
}

/** Answers a query with the first value of its first row, without changing the file. Damage is a `DamageError`. */
export function peek(file: string, query: string): unknown {
  const sqlite = new DatabaseSync(file, { readOnly: true, timeout: 5000 });
  // Read without a prepared statement, which would keep the file open: see `releaseClosedFiles`.
  let answer: unknown;
  try {
    sqlite.function('answer', (value: unknown) => ((answer = value), null));
    sqlite.exec(`SELECT answer((${query}))`);
    return answer;
  } catch (error) {
    throw isDamage(error) ? new DamageError(messageOf(error)) : error;
  } finally {
    sqlite.close();
  }
}

/** Returns a database's format, which is 0 for an empty one, and refuses one from a newer Nightjar. */
export function formatOf(file: string, newestFormat: number): number {
  const format = Number(peek(file, 'SELECT user_version FROM pragma_user_version'));
  refuseNewer(file, format, newestFormat);
  return format;
}

/** Reads every page, and throws a `DamageError` if one is damaged. The slower check also compares the indexes. */
export function checkPages(file: string, check: 'quick_check' | 'integrity_check'): void {
  const verdict = String(peek(file, `SELECT ${check} FROM pragma_${check}`));
  if (verdict !== 'ok') throw new DamageError(verdict.split('\n').at(-1));
}
