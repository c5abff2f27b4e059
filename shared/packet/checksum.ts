/** The sum of big-endian 16-bit words from `start` to `end`, not yet folded. */
export function wordSum(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let sum = 0;
  let at = start;
  for (; at + 1 < end; at += 2) sum += ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0);
  return at < end ? sum + ((bytes[at] ?? 0) << 8) : sum;
}

export function foldSum(sum: number): number {
  while (sum > 0xffff) sum = (sum % 0x10000) + Math.floor(sum / 0x10000);
  return sum;
}

/** RFC 1071. Over bytes that hold their own right checksum, it is zero. */
export const internetChecksum = (bytes: Uint8Array, start = 0, end = bytes.length) =>
  foldSum(wordSum(bytes, start, end)) ^ 0xffff;

export interface Checksum {
  at: number;
  /** The unfolded sum of all that it covers and was captured, with itself. */
  sum: number;
  /** Whether all that it covers was captured. */
  whole: boolean;
  /** What is written for zero, where zero means "no checksum". */
  zeroAs?: number;
}
