/**
 * Packs samples column by column. Each column becomes 32-bit integers (the gaps between times; the leading bits of
 * each value as a float), and the differences between neighbours are Rice-coded, so a steady column costs almost
 * nothing and a noisy one only its noise.
 *
 * A block is one such run, or several end to end, so samples can be added to it without reading it.
 */
import { BitReader, BitWriter } from './bits.ts';
import { joined, type Columns, type SeriesShape } from './samples.ts';

/** In place of a Rice parameter: every difference is zero. */
const CONSTANT = 31;
/** A quotient this large is not spelled out; the whole difference follows instead. */
const ESCAPE = 12;

/** A greater length is damage. */
const MOST_SAMPLES = 1 << 22;

const writer = new BitWriter();
const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

function toInteger(value: number, droppedBits: number): number {
  float[0] = value;
  const half = droppedBits > 0 ? 1 << (droppedBits - 1) : 0;
  return ((floatBits[0] ?? 0) + half) >>> droppedBits;
}

/** Uses the integers up. */
function toValues(integers: Uint32Array, droppedBits: number): Float64Array {
  for (let index = 0; index < integers.length; index++) integers[index] = (integers[index] ?? 0) << droppedBits;
  return new Float64Array(new Float32Array(integers.buffer));
}

const zigzag = (signed: number) => ((signed << 1) ^ (signed >> 31)) >>> 0;
const unzigzag = (unsigned: number) => (unsigned >>> 1) ^ -(unsigned & 1);

/** Uses the column up. */
function writeColumn(bits: BitWriter, column: Uint32Array): void {
  bits.write(column[0] ?? 0, 32);
  // How many differences need each number of bits, from which their median's is read without sorting.
  const widths = new Array<number>(33).fill(0);
  for (let index = column.length - 1; index > 0; index--) {
    const difference = zigzag(((column[index] ?? 0) - (column[index - 1] ?? 0)) | 0);
    const width = 32 - Math.clz32((column[index] = difference));
    widths[width] = (widths[width] ?? 0) + 1;
  }
  if (widths[0] === column.length - 1) return bits.write(CONSTANT, 5);

  let medianWidth = 0;
  for (let below = widths[0] ?? 0; 2 * below < column.length - 1;) below += widths[++medianWidth] ?? 0;
  const parameter = Math.min(CONSTANT - 1, Math.max(0, medianWidth - 1));
  bits.write(parameter, 5);
  for (let index = 1; index < column.length; index++) {
    const difference = column[index] ?? 0;
    const quotient = difference >>> parameter;
    if (quotient >= ESCAPE) {
      bits.write(-1, ESCAPE);
      bits.write(difference, 32);
    } else {
      bits.write(-2, quotient + 1);
      bits.write(difference, parameter);
    }
  }
}

function readColumn(bits: BitReader, length: number): Uint32Array {
  let integer = bits.read(32);
  const column = new Uint32Array(length).fill(integer);
  const parameter = bits.read(5);
  for (let index = 1; index < length && parameter !== CONSTANT; index++) {
    let quotient = 0;
    while (quotient < ESCAPE && bits.read(1)) quotient++;
    const difference = quotient === ESCAPE ? bits.read(32) : (quotient << parameter) | bits.read(parameter);
    column[index] = integer = (integer + unzigzag(difference)) | 0;
  }
  return column;
}

/** The run must not be empty, and have no sample before `start`. */
export function encodeRun({ seconds, fields }: Columns, start: number, shape: SeriesShape): Uint8Array {
  const column = new Uint32Array(seconds.length);
  writer.write(column.length, 32);
  for (let index = 0; index < column.length; index++)
    column[index] = (seconds[index] ?? 0) - (index > 0 ? (seconds[index - 1] ?? 0) : start);
  writeColumn(writer, column);
  for (const values of fields) {
    for (let index = 0; index < column.length; index++)
      column[index] = toInteger(values[index] ?? NaN, 23 - shape.precisionBits);
    writeColumn(writer, column);
  }
  return writer.finish();
}

function readRun(bits: BitReader, start: number, shape: SeriesShape): Columns {
  const length = bits.read(32);
  if (length === 0 || length > MOST_SAMPLES) throw new RangeError('A block of history has no proper length.');
  const seconds = new Float64Array(readColumn(bits, length));
  for (let index = 0, time = start; index < length; index++) seconds[index] = time += seconds[index] ?? 0;
  return { seconds, fields: shape.fields.map(() => toValues(readColumn(bits, length), 23 - shape.precisionBits)) };
}

/** Throws a `RangeError` if the bytes are no block. */
export function decodeBlock(bytes: Uint8Array, start: number, shape: SeriesShape): Columns {
  const bits = new BitReader(bytes);
  const runs = [readRun(bits, start, shape)];
  while (bits.nextByte()) runs.push(readRun(bits, start, shape));
  return joined(runs, shape);
}
