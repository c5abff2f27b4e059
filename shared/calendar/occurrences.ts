// The polyfill's functions, unlike its classes, leave the rest of it out of the bundle, which every engine loads.
import { getISO } from 'temporal-polyfill/fns/Calendar';
import * as Instant from 'temporal-polyfill/fns/Instant';
import * as PlainDateTime from 'temporal-polyfill/fns/PlainDateTime';
import * as ZonedDateTime from 'temporal-polyfill/fns/ZonedDateTime';
import { DAY } from '../duration.ts';
import type { Recurrence } from './recurrence.ts';
import { clip, union, type TimeSpan } from './spans.ts';

type Repeating = Exclude<Recurrence, { repeat: 'once' }>;

/** When a zone's clocks show `2026-03-29T02:30`. A skipped time moves forward by the skip; a repeated one is the first. */
export function instantOf(wallTime: string, zone: string): number {
  const plain = PlainDateTime.fromString(wallTime, getISO);
  return PlainDateTime.toZonedDateTime(plain, zone, { disambiguation: 'compatible' }).epochMilliseconds;
}

/** What a zone's clocks show at an instant: `2026-03-29T02:30:00`. */
export function wallTimeAt(time: number, zone: string): string {
  const zoned = Instant.toZonedDateTimeISO(Instant.fromEpochMilliseconds(Math.floor(time / 1000) * 1000), zone);
  return PlainDateTime.toBasicString(ZonedDateTime.toPlainDateTime(zoned));
}

const withSeconds = (clockTime: string) => clockTime.padEnd(8, ':00');

// A date is held as its midnight in UTC, where all days are of one length.
const dateAt = (time: number, zone: string) => Date.parse(wallTimeAt(time, zone).slice(0, 10));
const wallTimeOn = (date: number, clockTime: string) => new Date(date).toISOString().slice(0, 11) + clockTime;

function startsOn(rule: Repeating, date: Date): boolean {
  if (rule.repeat === 'daily') return true;
  return rule.days.includes(rule.repeat === 'weekly' ? date.getUTCDay() || 7 : date.getUTCDate());
}

function spanOn({ start, end }: Repeating, date: number, zone: string): TimeSpan {
  const endTime = withSeconds(end).replace(/^24/, '00');
  const endDate = endTime <= withSeconds(start) ? date + DAY : date;
  return { start: instantOf(wallTimeOn(date, start), zone), end: instantOf(wallTimeOn(endDate, endTime), zone) };
}

/**
 * Each occurrence that touches a range, with its ends as `instantOf` places them. A short one that starts in a skipped
 * hour and ends after it comes out backwards: 02:30 to 03:00 runs from 03:30 to 03:00.
 */
export function placedOccurrences(rule: Recurrence, zone: string, from: number, to: number): TimeSpan[] {
  const spans: TimeSpan[] = [];
  if (rule.repeat === 'once') spans.push({ start: instantOf(rule.start, zone), end: instantOf(rule.end, zone) });
  else {
    // One that began the day before may run overnight, and a skipped hour may push its end past another midnight.
    const last = dateAt(to, zone) + DAY;
    for (let date = dateAt(from, zone) - 2 * DAY; date <= last; date += DAY)
      if (startsOn(rule, new Date(date))) spans.push(spanOn(rule, date, zone));
  }
  return spans.filter(({ start, end }) => Math.min(start, end) < to && Math.max(start, end) > from);
}

/** Each occurrence that touches a range, whole and in order, less those that a skipped hour swallows. */
export const occurrences = (rule: Recurrence, zone: string, from: number, to: number) =>
  placedOccurrences(rule, zone, from, to).filter(({ start, end }) => start < end);

/** The time within a range that any of the rules covers, merged and in order. */
export const spansWithin = (rules: readonly Recurrence[], zone: string, from: number, to: number) =>
  clip(union(rules.flatMap((rule) => occurrences(rule, zone, from, to))), from, to);
