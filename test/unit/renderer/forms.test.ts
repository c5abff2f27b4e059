import { expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '#shared/duration.ts';
import { isOver } from '#renderer/screens/alarms/maintenance-times.ts';
import { datesOf, describeWindow, periodOf } from '#renderer/screens/availability/periods.ts';

it("takes a report's two dates in either order, and both whole", () => {
  const days = { from: new Date(2026, 5, 1).getTime(), to: new Date(2026, 5, 11).getTime() };
  expect(periodOf({ period: 'dates', first: '2026-06-01', last: '2026-06-10' })).toEqual(days);
  expect(periodOf({ period: 'dates', first: '2026-06-10', last: '2026-06-01' })).toEqual(days);
});

it("reports on the last week where a route's dates are mangled", () => {
  const [query, now] = [{ period: 'dates', first: 'May 5', last: '2026-13-45' }, new Date(2026, 5, 10, 12)];
  expect(datesOf(query, now)).toEqual({ first: '2026-06-04', last: '2026-06-10' });
  expect(periodOf(query, now).from).toBe(new Date(2026, 5, 4).getTime());
});

it('names the rolling window as people say it', () => {
  expect([DAY, 7 * DAY, HOUR, 1.5 * MINUTE].map(describeWindow)).toEqual([
    'Last 24 hours',
    'Last 7 days',
    'Last 60 minutes',
    'Last 1m 30s',
  ]);
});

it("knows that maintenance is over once its last time has ended in the window's zone", () => {
  const once = { repeat: 'once', start: '2026-06-01T09:00', end: '2026-06-01T10:00' };
  const overAt = (time, times) => isOver({ times, zone: 'Asia/Tokyo' }, Date.parse(time));
  expect(overAt('2026-06-01T00:59Z', [once])).toBe(false);
  expect(overAt('2026-06-01T01:00Z', [once])).toBe(true);
  expect(overAt('2026-06-01T01:00Z', [once, { repeat: 'daily', start: '01:00', end: '02:00' }])).toBe(false);
});
