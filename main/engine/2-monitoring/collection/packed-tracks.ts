/**
 * A port's counter tracks between readings, as one list of plain numbers. As objects they take three times the memory,
 * which over tens of thousands of ports is much of the engine's.
 */
import type { CounterName } from '#protocols/collection/interfaces.ts';
import type { CounterTrack } from '#shared/snmp/counters.ts';

export type Tracks = Partial<Record<CounterName, CounterTrack>>;
export type PackedTracks = readonly number[];

const NAMES: CounterName[] = ['inOctets', 'outOctets', 'inErrors', 'outErrors', 'inDiscards', 'outDiscards'];
const ABSENT = 0;

const halvesOf = (value: bigint) => [Number(value >> 32n), Number(BigInt.asUintN(32, value))];

export function packTracks(tracks: Tracks): PackedTracks {
  const numbers: number[] = [];
  for (const name of NAMES) {
    const track = tracks[name];
    numbers.push(track?.bits ?? ABSENT);
    if (!track) continue;
    const { value, steadyMs, lastPerSecond, fellFrom, steps } = track;
    numbers.push(...halvesOf(value), steadyMs, lastPerSecond, steps.length);
    // Only a counter that reads zero can have fallen.
    if (value === 0n) numbers.push(...halvesOf(fellFrom ?? 0n));
    for (const { amount, spanMs } of steps) numbers.push(amount, spanMs);
  }
  // A copy has no spare room.
  return numbers.slice();
}

export function unpackTracks(packed: PackedTracks): Tracks {
  let at = 0;
  const next = () => packed[at++] ?? ABSENT;
  const whole = () => (BigInt(next()) << 32n) + BigInt(next());
  const tracks: Tracks = {};
  for (const name of NAMES) {
    const bits = next();
    if (bits !== 32 && bits !== 64) continue;
    const [value, steadyMs, lastPerSecond, length] = [whole(), next(), next(), next()];
    const fellFrom = (value === 0n && whole()) || null;
    const steps = Array.from({ length }, () => ({ amount: next(), spanMs: next() }));
    tracks[name] = { value, bits, steadyMs, steps, lastPerSecond, fellFrom };
  }
  return tracks;
}
