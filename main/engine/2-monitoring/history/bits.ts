/** One writer serves block after block, so that packing leaves little garbage. */
export class BitWriter {
  #bytes = new Uint8Array(1024);
  #length = 0;
  #pending = 0;
  #pendingBits = 0;

  /** Writes the low `count` bits of a value, up to 32, highest first. */
  write(value: number, count: number): void {
    if (count > 16) {
      this.write(value >>> 16, count - 16);
      count = 16;
    }
    this.#pending = (this.#pending << count) | (value & ((1 << count) - 1));
    this.#pendingBits += count;
    if (this.#length + 3 > this.#bytes.length) this.#grow();
    while (this.#pendingBits >= 8) this.#bytes[this.#length++] = this.#pending >>> (this.#pendingBits -= 8);
  }

  /** Gives what was written, filled up to a whole byte, and starts afresh. */
  finish(): Uint8Array {
    this.write(0, 7);
    const bytes = this.#bytes.slice(0, this.#length);
    this.#length = this.#pendingBits = 0;
    return bytes;
  }

  #grow(): void {
    const bytes = new Uint8Array(2 * this.#bytes.length);
    bytes.set(this.#bytes);
    this.#bytes = bytes;
  }
}

export class BitReader {
  #position = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Passes the rest of the present byte, and says whether another follows. */
  nextByte(): boolean {
    this.#pendingBits = 0;
    return this.#position < this.bytes.length;
  }

  read(count: number): number {
    if (count > 16) return ((this.read(count - 16) << 16) | this.read(16)) >>> 0;
    while (this.#pendingBits < count) {
      const byte = this.bytes[this.#position++];
      if (byte === undefined) throw new RangeError('A block of history is cut short.');
      this.#pending = (this.#pending << 8) | byte;
      this.#pendingBits += 8;
    }
    return (this.#pending >>> (this.#pendingBits -= count)) & ((1 << count) - 1);
  }
}
