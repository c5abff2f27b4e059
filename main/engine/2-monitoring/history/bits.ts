export class BitWriter {
  readonly #bytes: number[] = [];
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
    while (this.#pendingBits >= 8) this.#bytes.push((this.#pending >>> (this.#pendingBits -= 8)) & 0xff);
  }

  finish(): Uint8Array {
    this.write(0, 7);
    return Uint8Array.from(this.#bytes);
  }
}

export class BitReader {
  #position = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(count: number): number {
    if (count > 16) return ((this.read(count - 16) << 16) | this.read(16)) >>> 0;
    while (this.#pendingBits < count) {
      const byte = this.bytes[this.#position++];
      if (byte === undefined) throw new Error('A block of history is cut short.');
      this.#pending = (this.#pending << 8) | byte;
      this.#pendingBits += 8;
    }
    return (this.#pending >>> (this.#pendingBits -= count)) & ((1 << count) - 1);
  }
}
