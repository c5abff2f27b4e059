import { countOf } from '../text.ts';
import { hexNumber, ipv4At, ipv6At, macAt, readBits, spacedHex, u16 } from './bytes.ts';
import { foldSum, type Checksum } from './checksum.ts';
import { field, type Field, type FieldSpec, type Format } from './field.ts';

const BYTES_SHOWN = 16;
const BYTE_FORMATS: readonly Format[] = ['ipv4', 'ipv6', 'mac', 'bytes'];

/** A value as it is typed in an edit. */
export function valueText({ value, format, bits }: Pick<Field, 'value' | 'format' | 'bits'>): string {
  if (value === null) return '';
  if (typeof value === 'number') return format === 'hex' ? hexNumber(value, bits) : String(value);
  if (format === 'ipv4') return ipv4At(value, 0);
  if (format === 'ipv6') return ipv6At(value, 0);
  return format === 'mac' ? macAt(value, 0) : spacedHex(value);
}

function displayOf(value: number | Uint8Array, { format = 'number', bits, words }: FieldSpec): string {
  if (format === 'flag') return value ? 'Set' : 'Not set';
  if (typeof value !== 'number' && value.length > BYTES_SHOWN) {
    return `${spacedHex(value.subarray(0, BYTES_SHOWN))} … (${countOf(value.length, 'byte')})`;
  }
  const word = typeof value === 'number' && (typeof words === 'function' ? words(value) : words?.[value]);
  return valueText({ value, format, bits }) + (word ? ` (${word})` : '');
}

function fieldAt(bytes: Uint8Array, firstBit: number, spec: FieldSpec): Field {
  const { name, bits, meaning, format = 'number', parts = [] } = spec;
  const value = BYTE_FORMATS.includes(format)
    ? bytes.subarray(firstBit / 8, (firstBit + bits) / 8)
    : readBits(bytes, firstBit, bits);
  const children = parts.map((each) => fieldAt(bytes, firstBit + each.from, each));
  return { name, firstBit, bits, value, format, display: displayOf(value, spec), meaning, children };
}

/** The value that makes a checksum right. */
export function rightChecksum(bytes: Uint8Array, { at, sum, zeroAs = 0 }: Checksum): number {
  return foldSum(sum - u16(bytes, at)) ^ 0xffff || zeroAs;
}

/** Reads fields one after another. At the first that does not fit it stops, and reads no more. */
export class FieldReader {
  readonly fields: Field[] = [];
  /** The name of the field that did not fit. */
  stoppedAt: string | null = null;
  #bit: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.#bit = 8 * start;
  }

  get at(): number {
    return this.#bit >> 3;
  }

  get bytesLeft(): number {
    return this.stoppedAt ? 0 : this.end - this.at;
  }

  one(spec: FieldSpec, more?: Partial<Field>): Field | null {
    if (this.#bit + spec.bits > 8 * this.end) this.stoppedAt ??= spec.name;
    if (this.stoppedAt || spec.bits <= 0) return null;
    const read = { ...fieldAt(this.bytes, this.#bit, spec), ...more };
    this.fields.push(read);
    this.#bit += spec.bits;
    return read;
  }

  read(...specs: FieldSpec[]): void {
    for (const spec of specs) this.one(spec);
  }

  blob(name: string, length: number, meaning: string, more?: Partial<Field>): Field | null {
    return this.one(field(name, 8 * length, meaning, { format: 'bytes' }), more);
  }

  rest(name: string, meaning: string, more?: Partial<Field>): void {
    this.blob(name, this.bytesLeft, meaning, more);
  }

  /** `advice` follows the verdict on a wrong one. */
  checksum(name: string, meaning: string, checksum: Checksum | null, advice = ''): void {
    const read = this.one(field(name, 16, meaning, { format: 'hex' }), { role: 'checksum' });
    if (!read) return;
    if (!checksum) read.display += ' (not used)';
    else if (!checksum.whole) read.display += ' (not checked: some of what it covers is not here)';
    else if (foldSum(checksum.sum) === 0xffff) read.display += ' (correct)';
    else {
      const right = hexNumber(rightChecksum(this.bytes, checksum), 16);
      read.display += ` (wrong, should be ${right})`;
      read.problem = `The checksum is wrong. It should be ${right}.${advice}`;
    }
  }

  /** Reads the next `length` bytes, or those of them that there are, as one group. */
  group(
    spec: Pick<Field, 'name' | 'meaning'> & Partial<Field>,
    length: number,
    read: (inner: FieldReader) => void,
  ): void {
    if (this.bytesLeft === 0) {
      if (length > 0) this.stoppedAt ??= spec.name;
      return;
    }
    const inner = new FieldReader(this.bytes, this.at, this.at + Math.min(length, this.bytesLeft));
    read(inner);
    const group = inner.close(spec);
    if (length > this.bytesLeft) this.stoppedAt = inner.stoppedAt ?? spec.name;
    else if (inner.stoppedAt) group.problem ??= `It is too short for its field “${inner.stoppedAt}”.`;
    this.fields.push(group);
    this.#bit += group.bits;
  }

  /** Everything between the reader's bounds as a group, with what was not read kept as it is. */
  close(spec: Pick<Field, 'name' | 'meaning'> & Partial<Field>): Field {
    const name = this.stoppedAt ? `Start of ${this.stoppedAt}` : 'Not decoded';
    const meaning = this.stoppedAt ? 'The bytes end within this field.' : 'These bytes are kept as they are.';
    const keep = (bits: number, format: Format) => {
      if (bits > 0) this.fields.push(fieldAt(this.bytes, this.#bit, field(name, bits, meaning, { format })));
      this.#bit += bits;
    };
    keep(-this.#bit & 7, 'hex');
    keep(8 * this.end - this.#bit, 'bytes');
    const extent = { firstBit: 8 * this.start, bits: 8 * (this.end - this.start) };
    return { ...extent, value: null, format: 'bytes', display: '', children: this.fields, ...spec };
  }
}
