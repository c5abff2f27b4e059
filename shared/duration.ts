import { invalid } from './errors.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const unitMs: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, min: MINUTE, h: HOUR, d: DAY, w: 7 * DAY };

/** Reads `500ms`, `30s`, `1.5h` or `1h 30m` as milliseconds. */
export function parseDuration(text: string): number {
  const typed = text.trim().toLowerCase();
  if (/^\d+(\.\d+)?$/.test(typed)) throw invalid(`"${typed}" needs a unit, as in ${typed}s or ${typed}ms.`);
  const part = /(\d+(?:\.\d+)?)\s*(ms|min|[smhdw])\s*/gy;
  let total = 0;
  let read = 0;
  for (const [whole, amount, unit = ''] of typed.matchAll(part)) {
    total += Number(amount) * (unitMs[unit] ?? 0);
    read += whole.length;
  }
  if (read === 0 || read < typed.length) throw invalid(`"${text}" is not a duration. Write it like 500ms, 30s or 5m.`);
  return Math.round(total);
}

/** Writes a duration as `parseDuration` reads it, to at most `maxUnits` neighbouring units: `2h 5m`. */
export function formatDuration(ms: number, maxUnits = 2): string {
  const units = Object.entries({ d: DAY, h: HOUR, m: MINUTE, s: SECOND, ms: 1 });
  let left = Math.max(0, Math.round(ms));
  const largest = units.findIndex(([, size]) => left >= size);
  if (largest < 0) return '0s';
  const parts: string[] = [];
  for (const [unit, size] of units.slice(largest, largest + maxUnits)) {
    if (left >= size) parts.push(`${Math.floor(left / size)}${unit}`);
    left %= size;
  }
  return parts.join(' ');
}

/** Milliseconds to three decimals: the digits beyond are noise. */
export const roundLatency = (ms: number) => Math.round(ms * 1000) / 1000;
