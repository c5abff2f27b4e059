import type { ChartWindow } from '#shared/api/history.ts';
import { SECOND } from '#shared/duration.ts';
import { DamageError } from '../../runtime/damage.ts';
import type { Database } from '../../runtime/database.ts';
import type { ParcelContent } from '../../runtime/storage/parcel.ts';
import { Blocks, DAY_SECONDS, HOUR_SECONDS, type Retention, type StoredSeries } from './blocks.ts';
import { FreshSamples, NO_SAMPLES } from './fresh-samples.ts';
import { forEachRecord, Journal, wordsOf } from './journal.ts';
import type { ParcelDocument, SeriesFilter, SeriesName } from './sample-parcel.ts';
import {
  byTime,
  joined,
  mergeRun,
  parseShape,
  runOf,
  samplesOf,
  sliceOf,
  within,
  type Columns,
  type Sample,
  type SeriesShape,
} from './samples.ts';

/** Compaction works for this long at a time, so that parcels and questions get their turn. */
const SLICE_MS = 25;
const SERIES_READ_AT_ONCE = 5000;
const PAGES_FREED_AT_ONCE = 10_000;

interface Series extends StoredSeries {
  /** The place of its newest among the fresh samples. */
  newest: number;
  /** The day and the retention by which its blocks were last aged. */
  agedFor: string;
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

/** Joined, since a template would keep its parts in memory too. */
const pathOf = (nodeId: number, key: string) => [nodeId, key].join(' ');

/** Time series of all kinds: journalled as they come, packed into blocks within minutes, merged as they age. */
export class SeriesStore {
  readonly #blocks: Blocks;
  readonly #journal: Journal;
  readonly #fresh = new FreshSamples();
  readonly #series = new Map<string, Series>();
  readonly #shapes = new Map<string, SeriesShape>();
  #compaction: { remaining: Iterator<Series, undefined>; emptiedThrough: number; packedBefore: number } | undefined;

  constructor(private readonly database: Database) {
    this.#blocks = new Blocks(database);
    this.#journal = new Journal(database);
    this.#load();
  }

  get seriesCount(): number {
    return this.#series.size;
  }

  take({ document, bytes }: ParcelContent): void {
    const { removed, shapes, nodeIds, keys } = JSON.parse(document) as ParcelDocument;
    for (const filter of removed) this.#remove(filter);
    if (!bytes) return;
    const words = wordsOf(bytes);
    let index = 0;
    forEachRecord(words, (at) => {
      const [nodeId, key, shape] = [nodeIds[index], keys[index++], shapes[words[at] ?? 0]];
      if (nodeId === undefined || key === undefined || !shape) throw new RangeError('A sample has no series.');
      const series = this.#series.get(pathOf(nodeId, key)) ?? this.#create(nodeId, key, JSON.stringify(shape));
      this.#addFresh(series, words, at);
      words[at] = series.id;
    });
    this.#journal.add(words);
  }

  /** `stepMs` is the time that a point stands for where samples were merged, and 0 where none were. */
  read({ nodeId, key }: SeriesName, window: ChartWindow): { stepMs: number; points: HistoryPoint[] } {
    const series = this.#series.get(pathOf(nodeId, key));
    if (!series) return { stepMs: 0, points: [] };
    const [from, to] = [Math.floor(window.from / SECOND), Math.floor(window.to / SECOND)];
    const { shape } = series;
    const stored = this.#blocks.read(series, from, to);
    const inWindow = (runs: Columns[]) =>
      runs.map((run) => within(run, from, to)).filter(({ seconds }) => seconds.length > 0);
    const hourly = inWindow(stored.hourly);
    const runs = hourly.concat(inWindow([...stored.detailed, this.#freshOf(series)]));

    const count = runs.reduce((sum, { seconds }) => sum + seconds.length, 0);
    const crowdedStep = count > window.maxPoints ? Math.ceil((to - from + 1) / window.maxPoints) : 0;
    const step = Math.max(crowdedStep, hourly.length > 0 ? HOUR_SECONDS : 0);
    if (step === 0) return { stepMs: 0, points: runs.flatMap(samplesOf).sort(byTime).map(toPoint) };
    // Each run by itself, and then once more for the steps that two of them share.
    const parts = runs.flatMap((run) => mergeRun(run, step, shape)).sort(byTime);
    return { stepMs: step * SECOND, points: mergeRun(runOf(parts, shape), step, shape).map(toPoint) };
  }

  /** The newest samples. A wrong clock leaves some after `nowMs`, which do not count. */
  latest({ nodeId, key }: SeriesName, count: number, nowMs: number): Columns | undefined {
    const series = this.#series.get(pathOf(nodeId, key));
    if (!series) return undefined;
    const now = Math.ceil(nowMs / SECOND);
    const fresh = within(this.#freshOf(series), 0, now);
    const all = joined([...this.#blocks.latest(series, count - fresh.seconds.length, now), fresh], series.shape);
    return sliceOf(all, Math.max(0, all.seconds.length - count), all.seconds.length);
  }

  /** In the order in which they were made. */
  keysOf({ nodeId, keyPrefix = '' }: SeriesFilter): string[] {
    const rows = this.database.all<{ key: string }>('SELECT key FROM series WHERE node_id = ? ORDER BY id', nodeId);
    return rows.map(({ key }) => key).filter((key) => key.startsWith(keyPrefix));
  }

  /** Moves journalled samples into blocks, and ages each series' blocks once a day. True while there is more to do. */
  compactSome(nowMs: number, retention: Retention): boolean {
    // On a full disk the samples wait in the journal, which takes less memory than rewritten blocks.
    if (this.database.isDiskFull) return false;
    const today = Math.floor(nowMs / SECOND / DAY_SECONDS) * DAY_SECONDS;
    const agedFor = [today, retention.detailDays, retention.retentionDays].join();
    this.#compaction ??= {
      remaining: this.#series.values(),
      emptiedThrough: this.#journal.lastId,
      packedBefore: this.#fresh.end,
    };
    const { remaining, emptiedThrough, packedBefore } = this.#compaction;
    const until = performance.now() + SLICE_MS;
    const isThereMore = this.database.transaction(() => {
      for (let series; (series = remaining.next().value);) {
        this.#pack(series);
        if (series.agedFor !== agedFor) this.#blocks.age(series, today, retention);
        series.agedFor = agedFor;
        if (performance.now() > until) return true;
      }
      this.#journal.discardThrough(emptiedThrough);
      return false;
    });
    if (isThereMore) return true;
    this.#compaction = undefined;
    this.#fresh.discardBefore(packedBefore);
    this.database.shrink(PAGES_FREED_AT_ONCE);
    return false;
  }

  #addFresh(series: Series, record: Uint32Array, at: number): void {
    series.newest = this.#fresh.add(series.newest, series.shape.fields.length, record, at);
  }

  #freshOf({ newest, shape }: Series): Columns {
    return this.#fresh.columns(newest, shape.fields.length);
  }

  #pack(series: Series): void {
    if (series.newest === NO_SAMPLES) return;
    this.#blocks.add(series, this.#freshOf(series));
    this.database.run('UPDATE series SET compacted_through = ? WHERE id = ?', this.#journal.lastId, series.id);
    series.newest = NO_SAMPLES;
  }

  #remove(filter: SeriesFilter): void {
    for (const key of filter.key === undefined ? this.keysOf(filter) : [filter.key]) {
      this.database.run('DELETE FROM series WHERE node_id = ? AND key = ?', filter.nodeId, key);
      this.#series.delete(pathOf(filter.nodeId, key));
    }
  }

  #create(nodeId: number, key: string, shape: string): Series {
    const id = this.database.insert('INSERT INTO series (node_id, key, shape) VALUES (?, ?, ?)', nodeId, key, shape);
    return this.#remember(id, nodeId, key, shape);
  }

  #remember(id: number, nodeId: number, key: string, shapeText: string): Series {
    const shape = this.#shapes.get(shapeText) ?? parseShape(shapeText);
    if (!shape) throw new DamageError('the shape of a series is malformed');
    this.#shapes.set(shapeText, shape);
    const series: Series = { id, shape, newest: NO_SAMPLES, agedFor: '' };
    this.#series.set(pathOf(nodeId, key), series);
    return series;
  }

  #load(): void {
    type Row = [id: number, nodeId: number, key: string, shape: string, compactedThrough: number];
    // As one JSON text, which is several times quicker to read than a row for each.
    const sql = `SELECT json_group_array(json_array(id, node_id, key, shape, compacted_through)) AS rows
                 FROM (SELECT * FROM series WHERE id > ? ORDER BY id LIMIT ${SERIES_READ_AT_ONCE})`;
    const rowsAfter = (id: number) => JSON.parse(this.database.get<{ rows: string }>(sql, id)?.rows ?? '[]') as Row[];
    const loaded = new Map<number, { series: Series; compactedThrough: number }>();
    for (let rows, lastId = 0; (rows = rowsAfter(lastId)).length > 0;) {
      for (const [id, nodeId, key, shape, compactedThrough] of rows)
        loaded.set((lastId = id), { series: this.#remember(id, nodeId, key, shape), compactedThrough });
    }
    for (const { id, words } of this.#journal.entries()) {
      forEachRecord(words, (at) => {
        const found = loaded.get(words[at] ?? 0);
        if (found && id > found.compactedThrough) this.#addFresh(found.series, words, at);
      });
    }
  }
}
