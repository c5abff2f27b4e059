import type { ChartWindow } from '#shared/api/history.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { pause } from '../../runtime/pause.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { BulkStore } from '../../runtime/storage/bulk-store.ts';
import type { HistoryProgram } from './history.worker.ts';
import { SampleParcel, type SeriesFilter, type SeriesName } from './sample-parcel.ts';
import type { SeriesShape } from './samples.ts';
import type { HistoryPoint } from './series-store.ts';

export type { SeriesName };

const COMPACT_EVERY_MS = 4 * MINUTE;
/** The more series there are, the more the first compaction would slow the window's loading, and the longer it waits. */
const firstCompactionAfterMs = (seriesCount: number) => Math.min(300 + seriesCount / 4, 10 * SECOND);
/** So that neither thread is held by one parcel or one answer. */
const MOST_SAMPLES_A_PARCEL = 20_000;
const MOST_SERIES_A_QUESTION = 1000;

/** Time series of all kinds. This thread only gathers the samples; a worker stores them, and answers from them. */
export class History {
  readonly file: BulkStore<HistoryProgram>;
  readonly #gathered = new SampleParcel();
  #isInTransaction = false;

  constructor(private readonly runtime: Runtime) {
    this.file = new BulkStore(runtime, 'history');
    const log = runtime.log.topic('history');
    const compact = () => this.compact(runtime.retentionClock.now());
    runtime.every(SECOND, log, () => this.flush());
    runtime.every(COMPACT_EVERY_MS, log, compact);
    runtime.onStop(() => this.flush());
    if (runtime.options.oneOff) return;
    this.file.open();
    // Without this, an engine that never runs for long would only ever add to its journal.
    runtime.background(log, async () => {
      await pause(firstCompactionAfterMs(await this.file.call('seriesCount', undefined)), runtime.stopping);
      await compact();
    });
  }

  /** The series is made by its first sample, and keeps the shape that it was made with. */
  record(name: SeriesName, shape: SeriesShape, timeMs: number, values: readonly (number | null)[]): void {
    this.#gathered.add(name, shape, Math.floor(timeMs / SECOND), values);
    if (this.#gathered.sampleCount >= MOST_SAMPLES_A_PARCEL) this.flush();
  }

  /** A transaction of the main file, with which the samples that it records are committed or lost. */
  transaction(work: () => void): void {
    this.flush();
    this.runtime.database.transaction(() => {
      this.#isInTransaction = true;
      try {
        work();
        this.flush();
      } finally {
        this.#isInTransaction = false;
        this.#gathered.close();
      }
    });
  }

  /** Hands what has been gathered to the worker now. */
  flush(): void {
    const content = this.#gathered.close();
    if (content) this.file.send(content, { keep: this.#isInTransaction });
  }

  /** `stepMs` is the time that a point stands for where samples were merged, and 0 where none were. */
  read(name: SeriesName, window: ChartWindow): Promise<{ stepMs: number; points: HistoryPoint[] }> {
    this.flush();
    return this.file.call('read', { name, window });
  }

  /**
   * The newest samples of each series, oldest first and end to end: the seconds, then the chosen fields. They include
   * all that was recorded before the call.
   */
  async latest(names: SeriesName[], count: number, fields: number[]): Promise<Float64Array[]> {
    this.flush();
    const found: Float64Array[] = [];
    while (found.length < names.length) {
      const some = names.slice(found.length, found.length + MOST_SERIES_A_QUESTION);
      const numbers = await this.file.call('latest', { names: some, count, fields, nowMs: Date.now() });
      for (let at = 0; at < numbers.length;) {
        const length = (numbers[at++] ?? 0) * (1 + fields.length);
        found.push(numbers.subarray(at, (at += length)));
      }
    }
    return found;
  }

  /** The keys of some of a node's series, in the order in which they were made. */
  keysOf(filter: Omit<SeriesFilter, 'key'>): Promise<string[]> {
    this.flush();
    return this.file.call('keysOf', filter);
  }

  /** Inside a transaction, only if that is committed. */
  remove(filter: SeriesFilter): void {
    this.runtime.database.afterCommit(() => {
      if (this.#gathered.sampleCount > 0) this.flush();
      this.#gathered.remove(filter);
    });
  }

  /** Moves journalled samples into blocks, and ages each series' blocks once a day. */
  compact(nowMs: number): Promise<void> {
    const { detailDays, retentionDays } = this.runtime.settings.current;
    this.flush();
    return this.file.call('compact', { nowMs, detailDays, retentionDays });
  }
}
