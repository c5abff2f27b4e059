import type { Settings } from '#shared/api/engine.ts';
import type { Database } from '../../runtime/database.ts';
import { decodeBlock, decodeRun, encodeBlock } from './block-codec.ts';
import {
  byTime,
  groupByTime,
  mergeRun,
  samplesOf,
  within,
  type Columns,
  type Sample,
  type SeriesShape,
} from './samples.ts';

export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 24 * HOUR_SECONDS;

interface Tier {
  id: number;
  /** The time that one block covers. */
  spanSeconds: number;
}

/** Today's samples, in blocks small enough to rewrite often. */
const TODAY: Tier = { id: 0, spanSeconds: HOUR_SECONDS };
/** Every sample of the days before. */
const DETAIL: Tier = { id: 1, spanSeconds: DAY_SECONDS };
/** One merged sample an hour. */
const HOURLY: Tier = { id: 2, spanSeconds: 30 * DAY_SECONDS };

export interface StoredSeries {
  id: number;
  shape: SeriesShape;
}

interface BlockRow {
  start: number;
  samples: Uint8Array;
}

/** A series' compressed samples. Each is in exactly one tier, and moves down the tiers as it ages. */
export class Blocks {
  constructor(private readonly database: Database) {}

  add(series: StoredSeries, samples: readonly Sample[]): void {
    this.#write(series, TODAY, samples);
  }

  /** The blocks that touch a stretch of time, whole and unsorted. */
  read(series: StoredSeries, from: number, to: number): { detailed: Columns[]; hourly: Columns[] } {
    const touching = (tier: Tier) => this.#runs(series, tier, from - tier.spanSeconds + 1, to);
    return { detailed: touching(DETAIL).concat(touching(TODAY)), hourly: touching(HOURLY) };
  }

  /** At least the latest `count` detailed samples, if there are as many. A wrong clock leaves blocks after `now`. */
  latest(series: StoredSeries, count: number, now: number): Sample[] {
    const sql = `SELECT start, samples FROM series_blocks WHERE series_id = ? AND tier = ? AND start < ?
                 ORDER BY start DESC LIMIT 1`;
    let samples: Sample[] = [];
    for (const tier of [TODAY, DETAIL]) {
      for (let before = now; samples.length < count;) {
        const row = this.database.get<BlockRow>(sql, series.id, tier.id, before);
        if (!row) break;
        samples = decodeBlock(row.samples, row.start, series.shape).concat(samples);
        before = row.start;
      }
    }
    return samples;
  }

  /** `today` is the start of the current day. */
  age(series: StoredSeries, today: number, { detailDays, retentionDays }: Settings): void {
    const { shape } = series;
    const oldestKept = today - retentionDays * DAY_SECONDS;
    this.#write(series, DETAIL, this.#take(series, TODAY, today).flatMap(samplesOf));
    const aged = this.#take(series, DETAIL, today - detailDays * DAY_SECONDS);
    this.#write(
      series,
      HOURLY,
      aged.flatMap((day) => mergeRun(day, HOUR_SECONDS, shape)),
    );
    const oldest = this.#take(series, HOURLY, oldestKept);
    this.#write(
      series,
      HOURLY,
      oldest.flatMap((run) => samplesOf(within(run, oldestKept, Infinity))),
    );
  }

  #runs({ id, shape }: StoredSeries, tier: Tier, firstStart: number, lastStart: number): Columns[] {
    const sql = `SELECT start, samples FROM series_blocks WHERE series_id = ? AND tier = ? AND start BETWEEN ? AND ?
                 ORDER BY start`;
    const rows = this.database.all<BlockRow>(sql, id, tier.id, firstStart, lastStart);
    return rows.map((row) => decodeRun(row.samples, row.start, shape));
  }

  /** Removes the blocks that start before a time, and returns their samples. */
  #take(series: StoredSeries, tier: Tier, before: number): Columns[] {
    const runs = this.#runs(series, tier, 0, before - 1);
    const sql = 'DELETE FROM series_blocks WHERE series_id = ? AND tier = ? AND start < ?';
    if (runs.length > 0) this.database.run(sql, series.id, tier.id, before);
    return runs;
  }

  #write(series: StoredSeries, tier: Tier, samples: readonly Sample[]): void {
    const sql = `INSERT INTO series_blocks (series_id, tier, start, samples) VALUES (?, ?, ?, ?)
                 ON CONFLICT DO UPDATE SET samples = excluded.samples`;
    for (const [start, added] of groupByTime(samples, tier.spanSeconds)) {
      const whole = this.#runs(series, tier, start, start).flatMap(samplesOf).concat(added).sort(byTime);
      this.database.run(sql, series.id, tier.id, start, encodeBlock(whole, start, series.shape));
    }
  }
}
