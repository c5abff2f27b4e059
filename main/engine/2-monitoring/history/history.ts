import { setImmediate } from 'node:timers/promises';
import type { ChartWindow } from '#shared/api/history.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { Database } from '../../runtime/database.ts';
import { pause } from '../../runtime/pause.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Blocks, DAY_SECONDS, HOUR_SECONDS, type StoredSeries } from './blocks.ts';
import { Journal } from './journal.ts';
import { byTime, mergeRun, runOf, samplesOf, within, type Columns, type Sample, type SeriesShape } from './samples.ts';

const COMPACT_EVERY_MS = 2 * MINUTE;
/** The more series there are, the more the first compaction would slow the window's loading, and the longer it waits. */
const firstCompactionAfterMs = (seriesCount: number) => Math.min(300 + seriesCount / 4, 10 * SECOND);
/** Compaction works for this long at a time, so that polls do not wait for it. */
const SLICE_MS = 4;

/** Names a series. Its key is the owning feature's own, such as `latency:12`. */
export interface SeriesName {
  nodeId: number;
  key: string;
}

interface Series extends StoredSeries {
  /** Samples that are in the journal and not yet in a block, end to end: an array each would take thrice the memory. */
  fresh: number[];
  /** The day on which its blocks were last aged. */
  agedOn?: number;
}

export interface HistoryPoint {
  time: number;
  values: (number | null)[];
}

function toPoint([seconds, ...values]: Sample): HistoryPoint {
  // Seven digits are all that a 32-bit float holds; the rest would show 13.7 as 13.699999809.
  return {
    time: seconds * SECOND,
    values: values.map((value) => (Number.isNaN(value) ? null : +value.toPrecision(7))),
  };
}

/** The latest `count` of a series' fresh samples. */
function freshSamples({ fresh, shape }: Series, count = Infinity): Sample[] {
  const width = 1 + shape.fields.length;
  const samples: Sample[] = [];
  for (let at = Math.max(0, fresh.length - count * width); at < fresh.length; at += width) {
    samples.push(fresh.slice(at, at + width) as Sample);
  }
  return samples;
}

/** Time series of all kinds: journalled within a second, packed into blocks within minutes, merged as they age. */
export class History {
  readonly #database: Database;
  readonly #blocks: Blocks;
  readonly #journal: Journal;
  readonly #byNode = new Map<number, Map<string, Series>>();

  constructor(private readonly runtime: Runtime) {
    this.#database = runtime.database;
    this.#blocks = new Blocks(runtime.database);
    this.#journal = new Journal(runtime.database);
    this.#load();

    const log = runtime.log.topic('history');
    // On a full disk samples wait in the journal's own memory, which has a limit.
    const whenThereIsRoom = (work: () => unknown) => () => runtime.database.isDiskFull || work();
    const compact = whenThereIsRoom(() => this.compact(runtime.retentionClock.now()));
    runtime.every(
      SECOND,
      log,
      whenThereIsRoom(() => this.#journal.flush()),
    );
    runtime.every(COMPACT_EVERY_MS, log, compact);
    // Without this, an engine that never runs for long would only ever add to its journal.
    const waitMs = firstCompactionAfterMs([...this.#all()].length);
    if (!runtime.options.oneOff) runtime.background(log, () => pause(waitMs, runtime.stopping).then(compact));
    runtime.settings.changed.on(() => {
      for (const series of this.#all()) series.agedOn = undefined;
    });
    runtime.onStop(() => this.#journal.flush());
  }

  /** The series is made by its first sample, and keeps the shape that it was made with. */
  record(name: SeriesName, shape: SeriesShape, timeMs: number, values: readonly (number | null)[]): void {
    const series = this.#find(name) ?? this.#create(name, shape);
    const sample: Sample = [Math.floor(timeMs / SECOND)];
    for (let field = 0; field < series.shape.fields.length; field++) sample.push(values[field] ?? NaN);
    if (this.#journal.add(series.id, sample)) series.fresh.push(...sample);
  }

  /** Writes the samples recorded so far, so that they are committed with the caller's transaction. */
  flush(): void {
    this.#journal.flush();
  }

  /** `stepMs` is the time that a point stands for where samples were merged, and 0 where none were. */
  read(name: SeriesName, window: ChartWindow): { stepMs: number; points: HistoryPoint[] } {
    const series = this.#find(name);
    if (!series) return { stepMs: 0, points: [] };
    const [from, to] = [Math.floor(window.from / SECOND), Math.floor(window.to / SECOND)];
    const { shape } = series;
    const stored = this.#blocks.read(series, from, to);
    const inWindow = (runs: Columns[]) =>
      runs.map((run) => within(run, from, to)).filter(({ seconds }) => seconds.length > 0);
    const hourly = inWindow(stored.hourly);
    const runs = hourly.concat(inWindow([...stored.detailed, runOf(freshSamples(series).sort(byTime), shape)]));

    const count = runs.reduce((sum, { seconds }) => sum + seconds.length, 0);
    const crowdedStep = count > window.maxPoints ? Math.ceil((to - from + 1) / window.maxPoints) : 0;
    const step = Math.max(crowdedStep, hourly.length > 0 ? HOUR_SECONDS : 0);
    if (step === 0) return { stepMs: 0, points: runs.flatMap(samplesOf).sort(byTime).map(toPoint) };
    // Each run by itself, and then once more for the steps that two of them share.
    const parts = runs.flatMap((run) => mergeRun(run, step, shape)).sort(byTime);
    return { stepMs: step * SECOND, points: mergeRun(runOf(parts, shape), step, shape).map(toPoint) };
  }

  /** The newest samples, oldest first. */
  latest(name: SeriesName, count: number): Sample[] {
    const series = this.#find(name);
    if (!series) return [];
    const fresh = freshSamples(series, count);
    return this.#blocks
      .latest(series, count - fresh.length, Date.now() / SECOND)
      .concat(fresh)
      .slice(-count);
  }

  /** The keys of a node's series. Those of one shape are in the order in which they were made. */
  keysOf(nodeId: number): string[] {
    return [...(this.#byNode.get(nodeId)?.keys() ?? [])];
  }

  remove(name: SeriesName): void {
    this.#database.run('DELETE FROM series WHERE node_id = ? AND key = ?', name.nodeId, name.key);
    this.#byNode.get(name.nodeId)?.delete(name.key);
  }

  /** For a node that was deleted, and its stored series with it. */
  forgetNode(nodeId: number): void {
    this.#byNode.get(nodeId)?.clear();
    this.#byNode.delete(nodeId);
  }

  /** Moves journalled samples into blocks, and ages each series' blocks once a day. */
  async compact(nowMs: number): Promise<void> {
    const today = Math.floor(nowMs / SECOND / DAY_SECONDS) * DAY_SECONDS;
    this.#journal.flush();
    const emptiedThrough = this.#journal.lastId;
    const remaining = this.#all();
    while (this.#compactSlice(remaining, today)) {
      await setImmediate();
      if (this.runtime.stopping.aborted) return;
    }
    this.#journal.discardThrough(emptiedThrough);
    this.#database.shrink();
  }

  /** True while there is more to do. */
  #compactSlice(remaining: Iterator<Series, void>, today: number): boolean {
    this.#journal.flush();
    const until = performance.now() + SLICE_MS;
    const compacted: Series[] = [];
    const more = this.#database.transaction(() => {
      while (performance.now() < until || compacted.length === 0) {
        const { value: series } = remaining.next();
        if (!series) return false;
        if (series.fresh.length > 0) {
          this.#blocks.add(series, freshSamples(series));
          this.#database.run('UPDATE series SET compacted_through = ? WHERE id = ?', this.#journal.lastId, series.id);
        }
        if (series.agedOn !== today) this.#blocks.age(series, today, this.runtime.settings.current);
        compacted.push(series);
      }
      return true;
    });
    for (const series of compacted) Object.assign(series, { fresh: [], agedOn: today });
    return more;
  }

  *#all(): Generator<Series, void> {
    for (const ofNode of this.#byNode.values()) yield* ofNode.values();
  }

  #find({ nodeId, key }: SeriesName): Series | undefined {
    return this.#byNode.get(nodeId)?.get(key);
  }

  #create(name: SeriesName, shape: SeriesShape): Series {
    const sql = 'INSERT INTO series (node_id, key, shape) VALUES (?, ?, ?)';
    return this.#remember(name, this.#database.insert(sql, name.nodeId, name.key, JSON.stringify(shape)), shape);
  }

  #remember({ nodeId, key }: SeriesName, id: number, shape: SeriesShape): Series {
    const series: Series = { id, shape, fresh: [] };
    this.#byNode.set(nodeId, (this.#byNode.get(nodeId) ?? new Map<string, Series>()).set(key, series));
    return series;
  }

  #load(): void {
    type Row = [id: number, nodeId: number, key: string, compactedThrough: number];
    const sql =
      'SELECT shape, json_group_array(json_array(id, node_id, key, compacted_through)) AS rows FROM series GROUP BY shape';
    const loaded = new Map<number, { series: Series; compactedThrough: number }>();
    for (const group of this.#database.all<{ shape: string; rows: string }>(sql)) {
      const shape = JSON.parse(group.shape) as SeriesShape;
      for (const [id, nodeId, key, compactedThrough] of (JSON.parse(group.rows) as Row[]).sort(([a], [b]) => a - b)) {
        loaded.set(id, { series: this.#remember({ nodeId, key }, id, shape), compactedThrough });
      }
    }
    this.#journal.replay((entryId, seriesId, sample) => {
      const found = loaded.get(seriesId);
      if (found && entryId > found.compactedThrough) found.series.fresh.push(...sample);
    });
  }
}
