import { DatabaseSync } from '@photostructure/sqlite';
import { invalid, messageOf } from '#shared/errors.ts';

export class DamageError extends Error {}

// By its words, since the library gives no result code with some errors.
export const isDamage = (error: unknown) =>
  /^(database disk image is malformed|malformed database schema|file is not a database)/.test(messageOf(error));

/**
 * Reads a database without changing it. Throws a `DamageError` if it is damaged, and refuses one from a newer Nightjar.
 * Returns its format, which is 0 for an empty one.
 */
export function examine(file: string, newestFormat: number, { thorough }: { thorough: boolean }): number {
  const sqlite = new DatabaseSync(file, { readOnly: true, timeout: 5000 });
  // Read without a prepared statement, which would keep the file open: see `releaseClosedFiles`.
  let answer: unknown;
  sqlite.function('answer', (value: unknown) => ((answer = value), null));
  const pragma = (name: string) => {
    sqlite.exec(`SELECT answer(${name}) FROM pragma_${name} LIMIT 1`);
    return answer;
  };
  try {
    const format = Number(pragma('user_version'));
    if (format > newestFormat) {
      throw invalid(
        `${file} was written by a newer Nightjar (format ${format}; this one reads up to ${newestFormat}). Update Nightjar to open it.`,
      );
    }
    const verdict = thorough ? String(pragma('quick_check')) : 'ok';
    if (verdict !== 'ok') throw new DamageError(verdict.split('\n').at(-1));
    return format;
  } catch (error) {
    throw isDamage(error) ? new DamageError(messageOf(error)) : error;
  } finally {
    sqlite.close();
  }
}
