import { DAY, HOUR, MINUTE } from '../duration.ts';
import { countOf } from '../text.ts';

const FEWEST_POINTS = 10;
const SHORTEST_SPAN_MS = 10 * MINUTE;
/** The share of the variation that a straight line must explain. A disk that is filled and emptied has far less. */
const LEAST_FIT = 0.8;
/** In percent. Less than this may be one file, or history's rounding. */
const LEAST_GROWTH = 0.3;
const LONGEST_FORECAST_DAYS = 365;

export interface Filling {
  /** Until it is full, at its present rate. */
  days: number;
  /** It has kept that rate for a day or more. */
  isSteady: boolean;
}

/** By least squares over a disk's use in percent, oldest first. Undefined unless it is growing in a fair line. */
export function fillingOf(points: readonly { time: number; value: number }[]): Filling | undefined {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || points.length < FEWEST_POINTS || last.time - first.time < SHORTEST_SPAN_MS) return undefined;
  const mean = (of: (point: (typeof points)[number]) => number) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [meanTime, meanValue] = [mean(({ time }) => time), mean(({ value }) => value)];
  const covariance = mean(({ time, value }) => (time - meanTime) * (value - meanValue));
  const timeVariance = mean(({ time }) => (time - meanTime) ** 2);
  const fit = covariance ** 2 / (timeVariance * mean(({ value }) => (value - meanValue) ** 2));
  const percentPerMs = covariance / timeVariance;
  const spanMs = last.time - first.time;
  if (!(fit >= LEAST_FIT) || percentPerMs * spanMs < LEAST_GROWTH) return undefined;
  const days = Math.max(0, 100 - last.value) / percentPerMs / DAY;
  return days > LONGEST_FORECAST_DAYS ? undefined : { days, isSteady: spanMs >= DAY };
}

export function describeFilling({ days }: Filling): string {
  const hours = (days * DAY) / HOUR;
  if (hours < 1) return 'at this rate full within the hour';
  const time = hours < 36 ? countOf(Math.round(hours), 'hour') : countOf(Math.round(days), 'day');
  return `at this rate full in about ${time}`;
}
