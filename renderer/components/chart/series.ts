import type { Span } from '#shared/api/history.ts';

export interface TimePoint {
  time: number;
  /** Null breaks the line. */
  value: number | null;
  /** The lower edge of a `range`. */
  low?: number | null;
}

export interface Series {
  label: string;
  /** After the label, in the legend alone. */
  note?: string;
  /** A `range` is a band from `low` to `value`. `percent` is loss, in a strip of its own under the rest, from 0 to 100. */
  kind: 'line' | 'area' | 'range' | 'percent';
  /** A design token, such as `--series-1`. */
  color: string;
  /** Oldest first. */
  points: readonly TimePoint[];
}

/** Stretches of time that are shaded behind the lines. Later bands cover earlier ones. */
export interface Band {
  label: string;
  tone: 'down' | 'warning' | 'unknown';
  spans: readonly Span[];
}

export const hasValues = ({ points }: Series) => points.some(({ value }) => value !== null);

/** Polls are spread and retried, so only a wait of well over a step is a gap. */
const GAP_STEPS = 2.5;

/** Breaks the line wherever nothing was measured, so that no value is drawn that was not seen. */
export function withGaps(points: readonly TimePoint[], stepMs: number): TimePoint[] {
  return points.flatMap((point, index) => {
    const before = points[index - 1];
    const isAfterGap = before && point.time - before.time > stepMs * GAP_STEPS;
    return isAfterGap ? [{ time: before.time + stepMs, value: null }, point] : point;
  });
}

/** The point nearest to a time, unless that time is in a gap. */
export function pointNear(points: readonly TimePoint[], time: number, reachMs: number): TimePoint | undefined {
  let nearest: TimePoint | undefined;
  for (const point of points) {
    if (Math.abs(point.time - time) <= (nearest ? Math.abs(nearest.time - time) : reachMs)) nearest = point;
  }
  return nearest;
}

export const spanAt = (spans: readonly Span[], time: number) =>
  spans.find(({ start, end }) => start <= time && time < (end ?? Infinity));
