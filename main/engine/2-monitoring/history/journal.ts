import { DamageError } from '../../runtime/damage.ts';
import type { Database } from '../../runtime/database.ts';

/** Before a record's values: the series, the seconds, and the number of values. */
export const HEAD_WORDS = 3;

/** Copies, since the bytes of a parcel or a row need not begin at a multiple of four. */
export const wordsOf = (bytes: Uint8Array) => new Uint32Array(new Uint8Array(bytes).buffer);

/** Calls `visit` with the index at which each record begins. */
export function forEachRecord(words: Uint32Array, visit: (at: number) => void): void {
  let at = 0;
  for (let next; (next = at + HEAD_WORDS + (words[at + 2] ?? 0)) <= words.length; at = next) visit(at);
  if (at !== words.length) throw new RangeError('Samples are cut short.');
}

export function isSoundEntry(bytes: Uint8Array): boolean {
  try {
    forEachRecord(wordsOf(bytes), () => undefined);
    return true;
  } catch {
    return false;
  }
}

/**
 * Makes the newest samples of all series durable in one small write. An entry is a run of records in 32-bit
 * little-endian words: a head, then the values as floats.
 */
export class Journal {
  /** The id of the newest entry written. */
  lastId: number;

  constructor(private readonly database: Database) {
    const sql = `SELECT max((SELECT coalesce(max(id), 0) FROM series_journal),
                            (SELECT coalesce(max(compacted_through), 0) FROM series)) AS id`;
    this.lastId = database.get<{ id: number }>(sql)?.id ?? 0;
  }

  add(words: Uint32Array): void {
    const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    this.database.run('INSERT INTO series_journal (id, samples) VALUES (?, ?)', ++this.lastId, bytes);
  }

  *entries(): Generator<{ id: number; words: Uint32Array }> {
    const sql = 'SELECT id, samples FROM series_journal WHERE id > ? ORDER BY id LIMIT 1';
    for (let row, id = 0; (row = this.database.get<{ id: number; samples: Uint8Array }>(sql, id)); id = row.id) {
      if (!isSoundEntry(row.samples)) throw new DamageError('an entry of the journal is malformed');
      yield { id: row.id, words: wordsOf(row.samples) };
    }
  }

  discardThrough(entryId: number): void {
    this.database.run('DELETE FROM series_journal WHERE id <= ?', entryId);
  }
}
