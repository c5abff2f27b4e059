import type { Settings } from '#shared/api/engine.ts';
import { DamageError } from '../../runtime/damage.ts';
import type { Database } from '../../runtime/database.ts';
import { decodeBlock, encodeRun } from './block-codec.ts';
import { joined, mergeRun, runOf, splitByTime, within, type Columns, type SeriesShape } from './samples.ts';

export type Retention = Pick<Settings, 'detailDays' | 'retentionDays'>;

export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 24 * HOUR_SECONDS;

interface Tier {
  id: number;
  /** The time that one block covers. */
  spanSeconds: number;
}

/** Today's samples, in blocks that are added to every few minutes. */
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

/** Undefined if it is damaged. */
function decode({ start, samples }: BlockRow, tier: Tier | undefined, shape: SeriesShape): Columns | undefined {
  try {
    const run = decodeBlock(samples, start, shape);
    return tier && (run.seconds.at(-1) ?? Infinity) < start + tier.spanSeconds ? run : undefined;
  } catch {
    return undefined;
  }
}

export const isSoundBlock = (row: BlockRow, tierId: number, shape: SeriesShape) =>
  decode(row, [TODAY, DETAIL, HOURLY][tierId], shape) !== undefined;

function runIn(row: BlockRow, tier: Tier, shape: SeriesShape): Columns {
  const run = decode(row, tier, shape);
  if (!run) throw new DamageError('a block of samples is malformed');
  return run;
}

/** A series' compressed samples. Each is in exactly one tier, and moves down the tiers as it ages. */
export class Blocks {
  constructor(private readonly database: Database) {}

  add({ id, shape }: StoredSeries, run: Columns): void {
    const sql = `INSERT INTO series_blocks (series_id, tier, start, samples) VALUES (?, ?, ?, ?)
                 ON CONFLICT DO UPDATE SET samples = CAST(samples || excluded.samples AS BLOB)`;
    for (const [start, part] of splitByTime(run, TODAY.spanSeconds))
      this.database.run(sql, id, TODAY.id, start, encodeRun(part, start, shape));
  }

  /** The blocks that touch a stretch of time, whole and unsorted. */
  read(series: StoredSeries, from: number, to: number): { detailed: Columns[]; hourly: Columns[] } {
    const touching = (tier: Tier) => this.#runs(series, tier, from - tier.spanSeconds + 1, to);
    return { detailed: touching(DETAIL).concat(touching(TODAY)), hourly: touching(HOURLY) };
  }

  /** At least the latest `count` detailed samples, if there are as many. A wrong clock leaves blocks after `now`. */
  latest(series: StoredSeries, count: number, now: number): Columns[] {
    const sql = `SELECT start, samples FROM series_blocks WHERE series_id = ? AND tier = ? AND start < ?
                 ORDER BY start DESC LIMIT 1`;
    const runs: Columns[] = [];
    let found = 0;
    for (const tier of [TODAY, DETAIL]) {
      for (let before = now + 1; found < count;) {
        const row = this.database.get<BlockRow>(sql, series.id, tier.id, before);
        if (!row) break;
        const run = runIn(row, tier, series.shape);
        runs.unshift(run);
        found += run.seconds.length;
        before = row.start;
      }
    }
    return runs;
  }

  /** `today` is the start of the current day. */
  age(series: StoredSeries, today: number, { detailDays, retentionDays }: Retention): void {
    const { shape } = series;
    const oldestKept = today - retentionDays * DAY_SECONDS;
    const byTheHour = (day: Columns) => runOf(mergeRun(day, HOUR_SECONDS, shape), shape);
    const stillKept = (run: Columns) => within(run, oldestKept, Infinity);
    this.#write(series, DETAIL, this.#take(series, TODAY, today));
    this.#write(series, HOURLY, this.#take(series, DETAIL, today - detailDays * DAY_SECONDS).map(byTheHour));
    this.#write(series, HOURLY, this.#take(series, HOURLY, oldestKept).map(stillKept));
  }

  #runs({ id, shape }: StoredSeries, tier: Tier, firstStart: number, lastStart: number): Columns[] {
    const sql = `SELECT start, samples FROM series_blocks WHERE series_id = ? AND tier = ? AND start BETWEEN ? AND ?
                 ORDER BY start`;
    const rows = this.database.all<BlockRow>(sql, id, tier.id, firstStart, lastStart);
    return rows.map((row) => runIn(row, tier, shape));
  }

  /** Removes the blocks that start before a time, and returns their samples. */
  #take(series: StoredSeries, tier: Tier, before: number): Columns[] {
    const runs = this.#runs(series, tier, 0, before - 1);
    const sql = 'DELETE FROM series_blocks WHERE series_id = ? AND tier = ? AND start < ?';
    if (runs.length > 0) this.database.run(sql, series.id, tier.id, before);
    return runs;
  }

  #write(series: StoredSeries, tier: Tier, runs: readonly Columns[]): void {
    if (runs.length === 0) return;
    const sql = `INSERT INTO series_blocks (series_id, tier, start, samples) VALUES (?, ?, ?, ?)
                 ON CONFLICT DO UPDATE SET samples = excluded.samples`;
    for (const [start, added] of splitByTime(joined(runs, series.shape), tier.spanSeconds)) {
      const whole = joined([...this.#runs(series, tier, start, start), added], series.shape);
      this.database.run(sql, series.id, tier.id, start, encodeRun(whole, start, series.shape));
    }
  }
}
