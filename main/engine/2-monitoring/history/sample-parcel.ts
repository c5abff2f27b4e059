import type { ParcelContent } from '../../runtime/storage/parcel.ts';
import { HEAD_WORDS } from './journal.ts';
import type { SeriesShape } from './samples.ts';

const USUAL_WORDS = 1 << 14;

/** Names a series. Its key is the owning feature's own, such as `latency:12`. */
export interface SeriesName {
  nodeId: number;
  key: string;
}

/** Without a key or the start of one, all of the node's series. */
export interface SeriesFilter {
  nodeId: number;
  key?: string;
  keyPrefix?: string;
}

/** A parcel's bytes are records as in the journal, each with the index of its shape in place of its series. */
export interface ParcelDocument {
  /** These go before the samples come. */
  removed: SeriesFilter[];
  shapes: SeriesShape[];
  /** One of each for each record. */
  nodeIds: number[];
  keys: string[];
}

const emptyDocument = (): ParcelDocument => ({ removed: [], shapes: [], nodeIds: [], keys: [] });

/** Gathers samples for the worker. A parcel names its own series, so this thread need know none of them. */
export class SampleParcel {
  #document = emptyDocument();
  #words = new Uint32Array(USUAL_WORDS);
  #floats = new Float32Array(this.#words.buffer);
  #used = 0;

  get sampleCount(): number {
    return this.#document.keys.length;
  }

  add({ nodeId, key }: SeriesName, shape: SeriesShape, seconds: number, values: readonly (number | null)[]): void {
    const { shapes, nodeIds, keys } = this.#document;
    const count = shape.fields.length;
    if (this.#used + HEAD_WORDS + count > this.#words.length) this.#grow();
    const known = shapes.indexOf(shape);
    this.#words[this.#used++] = known < 0 ? shapes.push(shape) - 1 : known;
    this.#words[this.#used++] = seconds;
    this.#words[this.#used++] = count;
    for (let field = 0; field < count; field++) this.#floats[this.#used++] = values[field] ?? NaN;
    nodeIds.push(nodeId);
    keys.push(key);
  }

  /** Only while it holds no samples. */
  remove(filter: SeriesFilter): void {
    this.#document.removed.push(filter);
  }

  /** Gives what has been gathered, if anything, and starts afresh. */
  close(): ParcelContent | undefined {
    if (this.sampleCount === 0 && this.#document.removed.length === 0) return undefined;
    const bytes = this.#used > 0 ? new Uint8Array(this.#words.slice(0, this.#used).buffer) : null;
    const document = JSON.stringify(this.#document);
    [this.#document, this.#used] = [emptyDocument(), 0];
    return { document, bytes };
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length);
    words.set(this.#words);
    [this.#words, this.#floats] = [words, new Float32Array(words.buffer)];
  }
}
