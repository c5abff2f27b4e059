import { median } from '#shared/statistics.ts';

/** A time in seconds since the epoch, then a value for each of the series' fields. NaN is "no value". */
export type Sample = [seconds: number, ...values: number[]];

/** Samples in order of time, column by column: a long stretch is read without an object for each. */
export interface Columns {
  seconds: Float64Array;
  fields: Float64Array[];
}

/** Plain loops, since a long chart merges a few hundred thousand values. */
const merges = {
  median,
  mean(values: Float64Array) {
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += values[at] ?? 0;
    return sum / values.length;
  },
  min(values: Float64Array) {
    let least = Infinity;
    for (let at = 0; at < values.length; at++) least = Math.min(least, values[at] ?? least);
    return least;
  },
  max(values: Float64Array) {
    let most = -Infinity;
    for (let at = 0; at < values.length; at++) most = Math.max(most, values[at] ?? most);
    return most;
  },
};

export interface SeriesShape {
  /** For each field, how several samples become one. */
  fields: readonly (keyof typeof merges)[];
  /** The bits of a value's fraction that are kept, from 1 to 23. Seven keep it within 0.4%. */
  precisionBits: number;
}

export const byTime = (a: Sample, b: Sample) => a[0] - b[0];

/** Undefined if the text is no shape. */
export function parseShape(text: string): SeriesShape | undefined {
  try {
    const shape = JSON.parse(text) as SeriesShape;
    return shape.fields.every((field) => field in merges) && shape.precisionBits > 0 ? shape : undefined;
  } catch {
    return undefined;
  }
}

/** Sorts samples by time, where a clock that was set back or a late result has left them otherwise. */
export function inOrder(run: Columns): Columns {
  const { seconds, fields } = run;
  let index = 1;
  while (index < seconds.length && (seconds[index - 1] ?? 0) <= (seconds[index] ?? 0)) index++;
  if (index >= seconds.length) return run;
  const order = [...seconds.keys()].sort((a, b) => (seconds[a] ?? 0) - (seconds[b] ?? 0));
  const sorted = (column: Float64Array) => Float64Array.from(order, (at) => column[at] ?? NaN);
  return { seconds: sorted(seconds), fields: fields.map(sorted) };
}

/** One run of the samples of several. */
export function joined(runs: readonly Columns[], shape: SeriesShape): Columns {
  if (runs.length === 1 && runs[0]) return runs[0];
  const length = runs.reduce((sum, { seconds }) => sum + seconds.length, 0);
  const all = { seconds: new Float64Array(length), fields: shape.fields.map(() => new Float64Array(length)) };
  let at = 0;
  for (const { seconds, fields } of runs) {
    all.seconds.set(seconds, at);
    fields.forEach((column, field) => all.fields[field]?.set(column, at));
    at += seconds.length;
  }
  return inOrder(all);
}

export const sliceOf = ({ seconds, fields }: Columns, first: number, end: number): Columns => ({
  seconds: seconds.subarray(first, end),
  fields: fields.map((column) => column.subarray(first, end)),
});

/** Splits a run at each multiple of `spanSeconds`, and gives each part with the multiple at or before it. */
export function* splitByTime(run: Columns, spanSeconds: number): Generator<[start: number, part: Columns]> {
  const { seconds } = run;
  for (let first = 0, end = 0; first < seconds.length; first = end) {
    const start = Math.floor((seconds[first] ?? 0) / spanSeconds) * spanSeconds;
    while ((seconds[end] ?? Infinity) < start + spanSeconds) end++;
    yield [start, end - first === seconds.length ? run : sliceOf(run, first, end)];
  }
}

export function runOf(sorted: readonly Sample[], { fields }: SeriesShape): Columns {
  const column = (index: number) => new Float64Array(sorted.map((sample) => sample[index] ?? NaN));
  return { seconds: column(0), fields: fields.map((_, field) => column(field + 1)) };
}

export function samplesOf({ seconds, fields }: Columns): Sample[] {
  return Array.from(seconds, (time, index) => {
    const sample: Sample = [time];
    for (const column of fields) sample.push(column[index] ?? NaN);
    return sample;
  });
}

/** The part of a run between two times, both included. */
export function within(run: Columns, from: number, to: number): Columns {
  const { seconds } = run;
  let [first, end] = [0, seconds.length];
  while ((seconds[first] ?? Infinity) < from) first++;
  while ((seconds[end - 1] ?? -Infinity) > to) end--;
  return sliceOf(run, first, end);
}

function mergeValues(values: Float64Array, merge: SeriesShape['fields'][number]): number {
  const known = values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
  return known.length > 0 ? merges[merge](known) : NaN;
}

/** One sample for each step that has any, placed at the middle one's time. */
export function mergeRun({ seconds, fields }: Columns, stepSeconds: number, shape: SeriesShape): Sample[] {
  const merged: Sample[] = [];
  for (let first = 0, end = 0; first < seconds.length; first = end) {
    const nextStep = (Math.floor((seconds[first] ?? 0) / stepSeconds) + 1) * stepSeconds;
    while ((seconds[end] ?? Infinity) < nextStep) end++;
    const values = fields.map((column, field) =>
      mergeValues(column.subarray(first, end), shape.fields[field] ?? 'mean'),
    );
    merged.push([seconds[(first + end) >> 1] ?? 0, ...values]);
  }
  return merged;
}
