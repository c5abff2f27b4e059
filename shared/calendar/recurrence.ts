// The contract imports this file, so the calendar arithmetic and its polyfill are kept apart, in occurrences.ts.
import { z } from 'zod';

/** Monday is day 1, as in ISO 8601. */
export const weekdayNames = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'] as const;

export const localZone = () => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Intl also takes names such as PST and IST, which are ambiguous and not IANA's, and which Temporal refuses. */
const NOT_IANA = /^(?!(utc|uct|gmt|cet|eet|met|wet|est|mst|hst|prc|roc|rok)$)[a-z]{3}$/i;

export function isTimeZone(timeZone: string): boolean {
  if (NOT_IANA.test(timeZone)) return false;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

export const timeZone = z.string().max(100).refine(isTimeZone, 'must be a time zone such as Europe/Paris or UTC');

/** `HH:mm` or `HH:mm:ss`. */
const clockTime = z.string().regex(/^([01]\d|2[0-3])(:[0-5]\d){1,2}$/, 'must be a time such as 22:30');
const endTime = z.string().regex(/^(([01]\d|2[0-3])(:[0-5]\d){1,2}|24(:00){1,2})$/, 'must be a time such as 22:30');

/** A date and time on the wall, with no zone: `2026-03-29T02:30`. */
export const wallTime = z
  .string()
  .refine(
    (text) =>
      z.iso.date().safeParse(text.slice(0, 10)).success &&
      text[10] === 'T' &&
      clockTime.safeParse(text.slice(11)).success,
    'must be a date and time such as 2026-03-29T22:30',
  );

/** An end that is not after the start is on the next day. */
const hours = { start: clockTime, end: endTime };
const daysUpTo = (last: number) => z.array(z.int().min(1).max(last)).min(1, 'needs at least one day').max(last);

/** Stretches of wall-clock time. `days` are those on which one starts. */
export const recurrence = z.discriminatedUnion('repeat', [
  z
    .object({ repeat: z.literal('once'), start: wallTime, end: wallTime })
    .refine(({ start, end }) => Date.parse(`${start}Z`) < Date.parse(`${end}Z`), 'must end after it starts'),
  z.object({ repeat: z.literal('daily'), ...hours }),
  z.object({ repeat: z.literal('weekly'), days: daysUpTo(7), ...hours }),
  z.object({ repeat: z.literal('monthly'), days: daysUpTo(31), ...hours }),
]);

export type Recurrence = z.output<typeof recurrence>;

/** `Sat, Sun 22:00–02:00`. */
export function describeRecurrence(rule: Recurrence): string {
  if (rule.repeat === 'once') {
    const [startDate, startTime] = rule.start.split('T');
    return `${startDate} ${startTime}–${rule.end.replace(`${startDate}T`, '').replace('T', ' ')}`;
  }
  const time = `${rule.start}–${rule.end}`;
  if (rule.repeat === 'daily') return `Every day ${time}`;
  const days = [...new Set(rule.days)].sort((a, b) => a - b);
  if (rule.repeat === 'weekly') return `${days.map((day) => weekdayNames[day - 1]).join(', ')} ${time}`;
  return `Day ${days.join(', ')} of the month ${time}`;
}
