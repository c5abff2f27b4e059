import { afterEach, describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '#shared/duration.ts';
import { pointNear, withGaps } from '#renderer/components/chart/series.ts';
import { timeTicks, withoutClippedLabels } from '#renderer/components/chart/time-ticks.ts';

describe('a series', () => {
  const points = [0, 10, 25, 100].map((time) => ({ time, value: time }));

  it('breaks where nothing was measured, but not for a late poll', () => {
    expect(withGaps(points, 10).map(({ value }) => value)).toEqual([0, 10, 25, null, 100]);
  });

  it('has no reading in the middle of a gap', () => {
    expect([12, 60, 95].map((time) => pointNear(points, time, 10)?.time)).toEqual([10, undefined, 100]);
  });
});

it('leaves out an axis label that would be cut off, and keeps its tick', () => {
  const ticks = [
    { value: 50, label: '12:00:00' },
    { value: 99, label: '12:00:30' },
    { value: 100, label: '12:01' },
  ];
  const fitted = withoutClippedLabels(
    ticks,
    { min: 0, max: 100 },
    { width: 500, margin: 16 },
    (text) => text.length * 6,
  );
  expect(fitted).toEqual([ticks[0], { value: 99, label: '' }, ticks[2]]);
});

describe.each(['America/Chicago', 'Asia/Kathmandu'])('time ticks in %s', (zone) => {
  afterEach(() => vi.unstubAllEnvs());
  // The day after Chicago's clocks go forward.
  const to = Date.UTC(2026, 2, 9, 3, 7, 11);

  it.each([10 * SECOND, 5 * MINUTE, HOUR, DAY, 7 * DAY, 30 * DAY, 365 * DAY])(
    'are few and round over %d ms',
    (lengthMs) => {
      vi.stubEnv('TZ', zone);
      const times = timeTicks(to - lengthMs, to, 8).map(({ value }) => value);
      expect(times.length).toBeGreaterThan(2);
      expect(times.length).toBeLessThan(10);
      expect(times).toEqual([...new Set(times)].filter((time) => time >= to - lengthMs && time <= to).sort());
      for (const date of times.map((time) => new Date(time))) {
        if (lengthMs >= 5 * MINUTE) expect(date.getSeconds()).toBe(0);
        if (lengthMs === DAY) expect([date.getHours() % 3, date.getMinutes()]).toEqual([0, 0]);
        if (lengthMs > DAY) expect(date.getHours()).toBe(0);
      }
    },
  );
});
