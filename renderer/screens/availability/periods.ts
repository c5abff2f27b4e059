import { DAY, formatDuration, HOUR, MINUTE } from '#shared/duration.ts';
import { countOf } from '#shared/text.ts';
import type { Choice } from '#renderer/components/types.ts';

/** Open ends are the rolling window's start, and now. */
export interface Period {
  from?: number;
  to?: number;
}

const midnight = (now: Date, monthShift: number, day: number) =>
  new Date(now.getFullYear(), now.getMonth() + monthShift, day).getTime();
const lastDays = (count: number) => (now: Date) => ({ from: midnight(now, 0, now.getDate() - count + 1) });

const named: Record<string, [label: string, period: (now: Date) => Period]> = {
  today: ['Today', lastDays(1)],
  week: ['Last 7 days', lastDays(7)],
  days30: ['Last 30 days', lastDays(30)],
  month: ['This month', (now) => ({ from: midnight(now, 0, 1) })],
  lastMonth: ['Last month', (now) => ({ from: midnight(now, -1, 1), to: midnight(now, 0, 1) })],
  year: ['This year', (now) => ({ from: midnight(now, -now.getMonth(), 1) })],
};

/** `Last 24 hours`, of the rolling window. */
export function describeWindow(ms: number): string {
  const units = [
    [DAY, 'day'],
    [HOUR, 'hour'],
    [MINUTE, 'minute'],
  ] as const;
  const unit = units.find(([unitMs]) => ms > unitMs && ms % unitMs === 0);
  return `Last ${unit ? countOf(ms / unit[0], unit[1]) : formatDuration(ms)}`;
}

export const periodChoices = (windowMs: number | undefined): Choice<string>[] => [
  { value: 'rolling', label: windowMs ? `${describeWindow(windowMs)}, rolling` : 'Rolling window' },
  ...Object.entries(named).map(([value, [label]]) => ({ value, label })),
  { value: 'dates', label: 'Choose dates…' },
];

/** The local date, as a date field holds it. */
export const dateText = (time: number) =>
  new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

type RouteQuery = Record<string, string | undefined>;

/** The dates in a route's query, or else those of the last week. */
export function datesOf({ first, last }: RouteQuery, now = new Date()): { first: string; last: string } {
  const orDaysAgo = (text = '', days: number) =>
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text))
      ? text
      : dateText(midnight(now, 0, now.getDate() - days));
  return { first: orDaysAgo(first, 6), last: orDaysAgo(last, 0) };
}

/** The period that a route's query names. Both of its dates are included, whichever comes first. */
export function periodOf(query: RouteQuery, now = new Date()): Period {
  if (query.period !== 'dates') return named[query.period ?? '']?.[1](now) ?? {};
  const [first, last] = Object.values(datesOf(query, now)).sort();
  const lastDay = new Date(`${last}T00:00`);
  return { from: new Date(`${first}T00:00`).getTime(), to: midnight(lastDay, 0, lastDay.getDate() + 1) };
}
