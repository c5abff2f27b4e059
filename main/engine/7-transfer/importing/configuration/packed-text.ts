import { deflateRawSync, inflateRawSync } from 'node:zlib';

const CHARACTERS_PER_PART = 1 << 16;

/**
 * A long text that is kept compressed until it is read. The configuration of 100,000 nodes would otherwise add a third to
 * the heap of the thread that polls, and the collections that follow hold polls up.
 */
export class PackedText {
  readonly #packed: Uint8Array[] = [];
  #rest = '';

  add(text: string): undefined {
    if ((this.#rest += text).length < CHARACTERS_PER_PART) return;
    // A copy, since zlib's answer holds on to a larger buffer.
    this.#packed.push(new Uint8Array(deflateRawSync(this.#rest, { level: 1 })));
    this.#rest = '';
  }

  *partsAfter(first: string): Generator<string> {
    yield first;
    for (const part of this.#packed) yield inflateRawSync(part).toString();
    yield this.#rest;
  }
}
