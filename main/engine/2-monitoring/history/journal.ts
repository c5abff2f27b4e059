import type { Database } from '../../runtime/database.ts';
import type { Sample } from './samples.ts';

const USUAL_BYTES = 1 << 16;
/** Past this much unwritten, as on a full disk, new samples are not kept. */
const MAX_UNWRITTEN_BYTES = 64 << 20;

/**
 * Makes the newest samples of all series durable in one small write. An entry is a run of 32-bit little-endian
 * records: series id, seconds, the number of values, then the values as floats.
 */
export class Journal {
  /** The id of the newest entry written. */
  lastId: number;
  #unwritten = Buffer.alloc(USUAL_BYTES);
  #used = 0;

  constructor(private readonly database: Database) {
    this.lastId = database.get<{ id: number | null }>('SELECT max(id) AS id FROM series_journal')?.id ?? 0;
  }

  /** False if there is no room for the sample. */
  add(seriesId: number, sample: Sample): boolean {
    if (this.#used + 4 * (2 + sample.length) > this.#unwritten.length) {
      if (this.#unwritten.length >= MAX_UNWRITTEN_BYTES) return false;
      this.#unwritten = Buffer.concat([this.#unwritten], 2 * this.#unwritten.length);
    }
    const bytes = this.#unwritten;
    let offset = bytes.writeUInt32LE(seriesId, this.#used);
    offset = bytes.writeUInt32LE(sample[0], offset);
    offset = bytes.writeUInt32LE(sample.length - 1, offset);
    for (let field = 1; field < sample.length; field++) offset = bytes.writeFloatLE(sample[field] ?? NaN, offset);
    this.#used = offset;
    return true;
  }

  flush(): void {
    if (this.#used === 0) return;
    const entry = this.#unwritten.subarray(0, this.#used);
    this.lastId = this.database.insert('INSERT INTO series_journal (samples) VALUES (?)', entry);
    this.#used = 0;
    if (this.#unwritten.length > USUAL_BYTES) this.#unwritten = Buffer.alloc(USUAL_BYTES);
  }

  replay(take: (entryId: number, seriesId: number, sample: Sample) => void): void {
    const sql = 'SELECT id, samples FROM series_journal ORDER BY id';
    for (const { id, samples } of this.database.all<{ id: number; samples: Uint8Array }>(sql)) {
      const view = new DataView(samples.buffer, samples.byteOffset, samples.byteLength);
      for (let offset = 0; offset < view.byteLength;) {
        const seriesId = view.getUint32(offset, true);
        const sample: Sample = [view.getUint32(offset + 4, true)];
        const end = offset + 12 + 4 * view.getUint32(offset + 8, true);
        for (offset += 12; offset < end; offset += 4) sample.push(view.getFloat32(offset, true));
        take(id, seriesId, sample);
      }
    }
  }

  discardThrough(entryId: number): void {
    this.database.run('DELETE FROM series_journal WHERE id <= ?', entryId);
  }
}
