/**
 * Packs samples column by column. Each column becomes 32-bit integers (the gaps between times; the leading bits of
 * each value as a float), and the differences between neighbours are Rice-coded, so a steady column costs almost
 * nothing and a noisy one only its noise.
 */
import { median } from '#shared/statistics.ts';
import { BitReader, BitWriter } from './bits.ts';
import { samplesOf, type Columns, type Sample, type SeriesShape } from './samples.ts';

/** In place of a Rice parameter: every difference is zero. */
const CONSTANT = 31;
/** A quotient this large is not spelled out; the whole difference follows instead. */
const ESCAPE = 12;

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

function writeColumn(bits: BitWriter, column: number[]): void {
  const differences = column.slice(1).map((integer, index) => zigzag((integer - (column[index] ?? 0)) | 0));
  bits.write(column[0] ?? 0, 32);
  if (differences.every((difference) => difference === 0)) return bits.write(CONSTANT, 5);

  const parameter = Math.min(CONSTANT - 1, Math.floor(Math.log2(median(differences) + 1)));
  bits.write(parameter, 5);
  for (const difference of differences) {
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

/** `sorted` must be in order of time, with none before `start`. */
export function encodeBlock(sorted: readonly Sample[], start: number, shape: SeriesShape): Uint8Array {
  const bits = new BitWriter();
  bits.write(sorted.length, 32);
  writeColumn(
    bits,
    sorted.map(([seconds], index) => seconds - (sorted[index - 1]?.[0] ?? start)),
  );
  for (let field = 1; field <= shape.fields.length; field++) {
    writeColumn(
      bits,
      sorted.map((sample) => toInteger(sample[field] ?? NaN, 23 - shape.precisionBits)),
    );
  }
  return bits.finish();
}

export function decodeRun(bytes: Uint8Array, start: number, shape: SeriesShape): Columns {
  const bits = new BitReader(bytes);
  const length = bits.read(32);
  const seconds = new Float64Array(readColumn(bits, length));
  for (let index = 0, time = start; index < length; index++) seconds[index] = time += seconds[index] ?? 0;
  return { seconds, fields: shape.fields.map(() => toValues(readColumn(bits, length), 23 - shape.precisionBits)) };
}

export const decodeBlock = (bytes: Uint8Array, start: number, shape: SeriesShape) =>
  samplesOf(decodeRun(bytes, start, shape));
