import { decodeOid, elementAt } from '#shared/snmp/ber.ts';
import { arcsOf, type Oid } from '#shared/snmp/oid.ts';

export const TAG = { integer: 0x02, octets: 0x04, oid: 0x06, sequence: 0x30 } as const;

/** Bytes that are not the BER they should be. */
export class BerError extends Error {}

/** Reads the elements of one BER container in turn, never past its end. */
export class BerReader {
  #at = 0;

  constructor(private readonly bytes: Buffer) {}

  get done(): boolean {
    return this.#at >= this.bytes.length;
  }

  /** The content is a view of the bytes being read, not a copy. */
  next(): { tag: number; content: Buffer } {
    const found = elementAt(this.bytes, this.#at, this.bytes.length);
    if (!found) throw new BerError('The message is cut short.');
    if (found.end > this.bytes.length) throw new BerError('An element is longer than what holds it.');
    this.#at = found.end;
    return { tag: found.tag, content: this.bytes.subarray(found.contentStart, found.end) };
  }

  content(expectedTag: number): Buffer {
    const { tag, content } = this.next();
    if (tag !== expectedTag) throw new BerError(`Found tag ${tag} in place of ${expectedTag}.`);
    return content;
  }

  sequence(): BerReader {
    return new BerReader(this.content(TAG.sequence));
  }

  octets(): Buffer {
    return this.content(TAG.octets);
  }

  integer(): number {
    const content = this.content(TAG.integer);
    if (content.length < 1 || content.length > 6) throw new BerError('An integer has an impossible length.');
    return content.readIntBE(0, content.length);
  }

  oid(): Oid {
    const oid = decodeOid(this.content(TAG.oid));
    if (oid === null) throw new BerError('An OID is malformed.');
    return oid;
  }
}

export function encodeOid(oid: Oid): Buffer {
  const [first = 0, second = 0, ...rest] = arcsOf(oid);
  const bytes: number[] = [];
  for (const arc of [first * 40 + second, ...rest]) {
    const start = bytes.push(arc % 128) - 1;
    for (let high = Math.floor(arc / 128); high > 0; high = Math.floor(high / 128)) {
      bytes.splice(start, 0, 0x80 | (high % 128));
    }
  }
  return Buffer.from(bytes);
}

/** Two's complement in the fewest bytes. */
export function encodeInteger(value: bigint): Buffer {
  let bits = 8;
  while (BigInt.asIntN(bits, value) !== value) bits += 8;
  const hex = BigInt.asUintN(bits, value).toString(16);
  return Buffer.from(hex.padStart(bits / 4, '0'), 'hex');
}

export function element(tag: number, ...contents: Uint8Array[]): Buffer {
  const length = contents.reduce((sum, content) => sum + content.length, 0);
  const lengthOctets: number[] = [];
  for (let rest = length; rest > 0; rest >>= 8) lengthOctets.unshift(rest & 0xff);
  const header = length < 0x80 ? [tag, length] : [tag, 0x80 | lengthOctets.length, ...lengthOctets];
  return Buffer.concat([Buffer.from(header), ...contents]);
}

export const sequence = (...contents: Uint8Array[]) => element(TAG.sequence, ...contents);
export const integer = (value: number) => element(TAG.integer, encodeInteger(BigInt(value)));
export const octets = (content: Uint8Array | string) => element(TAG.octets, Buffer.from(content));
