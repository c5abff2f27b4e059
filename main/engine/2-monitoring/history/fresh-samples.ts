import { HEAD_WORDS } from './journal.ts';
import { inOrder, type Columns } from './samples.ts';

const NO_WORDS = new Uint32Array(0);
const NAN_BITS = 0x7fc00000;
const SAMPLES_AT_FIRST = 8;
/** A buffer that a burst has made larger than this is not kept. */
const MOST_WORDS_KEPT = 4096;

/** A series' samples that are in the journal and not yet in a block: the seconds and the floats of each, end to end. */
export class FreshSamples {
  #words = NO_WORDS;
  #used = 0;

  constructor(private readonly fieldCount: number) {}

  get isEmpty(): boolean {
    return this.#used === 0;
  }

  /** Takes the journal's record that begins at an index. */
  add(record: Uint32Array, at: number): void {
    const width = 1 + this.fieldCount;
    if (this.#used + width > this.#words.length) {
      const grown = new Uint32Array(this.#used + Math.max(SAMPLES_AT_FIRST * width, this.#used >> 1));
      grown.set(this.#words.subarray(0, this.#used));
      this.#words = grown;
    }
    const given = record[at + 2] ?? 0;
    this.#words[this.#used++] = record[at + 1] ?? 0;
    for (let field = 0; field < this.fieldCount; field++)
      this.#words[this.#used++] = field < given ? (record[at + HEAD_WORDS + field] ?? 0) : NAN_BITS;
  }

  columns(): Columns {
    const width = 1 + this.fieldCount;
    const floats = new Float32Array(this.#words.buffer);
    const column = (source: Uint32Array | Float32Array, offset: number) => {
      const values = new Float64Array(this.#used / width);
      for (let index = 0; index < values.length; index++) values[index] = source[index * width + offset] ?? NaN;
      return values;
    };
    const fields = Array.from({ length: this.fieldCount }, (_, field) => column(floats, field + 1));
    return inOrder({ seconds: column(this.#words, 0), fields });
  }

  /** The buffer is used again, so that packing leaves no garbage. */
  clear(): void {
    if (this.#used === 0 || this.#words.length > MOST_WORDS_KEPT) this.#words = NO_WORDS;
    this.#used = 0;
  }
}
