import { HEAD_WORDS } from './journal.ts';
import { inOrder, type Columns } from './samples.ts';

const NAN_BITS = 0x7fc00000;
const PAGE_WORDS = 1 << 16;
/** Before a sample's values: how far back its series' previous sample is, or 0, and its seconds. */
const LINK_WORDS = 2;

/** In place of the newest sample's place, for a series that has none. */
export const NO_SAMPLES = -1;

interface Page {
  words: Uint32Array;
  floats: Float32Array;
}

function newPage(): Page {
  const words = new Uint32Array(PAGE_WORDS);
  return { words, floats: new Float32Array(words.buffer) };
}

/**
 * The samples that are in the journal and not yet in a block. Those of all series share a few pages, where each points
 * to the one before it, so a series keeps only the place of its newest. A buffer each would take three times the memory.
 */
export class FreshSamples {
  /** The place of the next sample. It only ever grows. */
  end = 0;
  /** By their number. */
  readonly #pages = new Map<number, Page>();
  /** Used again, so that packing leaves no garbage. */
  #spare: Page[] = [];

  /** Takes the journal's record that begins at an index. Returns its place. */
  add(previous: number, fieldCount: number, record: Uint32Array, at: number): number {
    const room = PAGE_WORDS - (this.end % PAGE_WORDS);
    const place = room < LINK_WORDS + fieldCount ? this.end + room : this.end;
    const { words } = this.#pageAt(place);
    const given = record[at + 2] ?? 0;
    let to = place % PAGE_WORDS;
    words[to++] = previous === NO_SAMPLES ? 0 : place - previous;
    words[to++] = record[at + 1] ?? 0;
    for (let field = 0; field < fieldCount; field++)
      words[to++] = field < given ? (record[at + HEAD_WORDS + field] ?? 0) : NAN_BITS;
    this.end = place + LINK_WORDS + fieldCount;
    return place;
  }

  /** A series' samples, given the place of its newest. */
  columns(newest: number, fieldCount: number): Columns {
    const places: number[] = [];
    for (let place = newest, back; place !== NO_SAMPLES; place = back ? place - back : NO_SAMPLES) {
      places.push(place);
      back = this.#pageAt(place).words[place % PAGE_WORDS];
    }
    const seconds = new Float64Array(places.length);
    const fields = Array.from({ length: fieldCount }, () => new Float64Array(places.length));
    places.reverse().forEach((place, index) => {
      const [{ words, floats }, at] = [this.#pageAt(place), place % PAGE_WORDS];
      seconds[index] = words[at + 1] ?? 0;
      fields.forEach((column, field) => (column[index] = floats[at + LINK_WORDS + field] ?? NaN));
    });
    return inOrder({ seconds, fields });
  }

  /** For when no series points to a sample before this place any more. */
  discardBefore(place: number): void {
    // Those that the last round did not need are let go.
    this.#spare = [];
    for (const [number, page] of this.#pages) {
      if ((number + 1) * PAGE_WORDS > place) break;
      this.#pages.delete(number);
      this.#spare.push(page);
    }
  }

  #pageAt(place: number): Page {
    const number = Math.floor(place / PAGE_WORDS);
    let page = this.#pages.get(number);
    if (!page) this.#pages.set(number, (page = this.#spare.pop() ?? newPage()));
    return page;
  }
}
