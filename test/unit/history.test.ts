import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { decodeBlock, encodeRun } from '#engine/2-monitoring/history/block-codec.ts';
import { History } from '#engine/2-monitoring/history/history.ts';
import { RecentPolls } from '#engine/2-monitoring/history/recent-polls.ts';
import { SampleParcel } from '#engine/2-monitoring/history/sample-parcel.ts';
import { byTime, runOf, samplesOf } from '#engine/2-monitoring/history/samples.ts';
import { SeriesStore } from '#engine/2-monitoring/history/series-store.ts';
import { Database } from '#engine/runtime/database.ts';
import { bulkMigrations } from '#engine/runtime/migrations/bulk.ts';
import { openBareRuntime } from '#lab/engine.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { DAY, HOUR, MINUTE } from '#shared/duration.ts';
import { SPARKLINE_LENGTH } from '#shared/limits.ts';

const MIDNIGHT = Date.UTC(2026, 0, 10);
const shape = { fields: ['median', 'max'], precisionBits: 7 };
const name = { nodeId: 1, key: 'test' };
const everything = { from: 0, to: MIDNIGHT + 999 * DAY, maxPoints: 5000 };

async function openHistory(options) {
  const runtime = await openBareRuntime(options);
  return { runtime, history: new History(runtime) };
}

const openFile = (folder) => new Database(path.join(folder, 'history.db'), bulkMigrations.history);
const encode = (samples, form) => encodeRun(runOf(samples, form), 0, form);
const decode = (bytes, form) => samplesOf(decodeBlock(bytes, 0, form));
const latestOf = async (history, count) => [...(await history.latest([name], count, [0, 1]))[0]];

describe('a block', () => {
  const rows = (value) =>
    fc
      .array(fc.tuple(fc.nat(100_000), value), { minLength: 1, maxLength: 80 })
      .map((list) => list.sort((a, b) => a[0] - b[0]));

  it('gives back every time and every float exactly, at full precision', () => {
    const exact = { fields: ['mean'], precisionBits: 23 };
    const property = fc.property(rows(fc.float()), (samples) => {
      expect(decode(encode(samples, exact), exact)).toEqual(samples);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('may be several end to end, whatever their times', () => {
    const exact = { fields: ['mean'], precisionBits: 23 };
    const property = fc.property(fc.array(rows(fc.float()), { minLength: 2 }), (runs) => {
      const bytes = Buffer.concat(runs.map((samples) => encode(samples, exact)));
      expect(decode(bytes, exact)).toEqual(runs.flat().sort(byTime));
    });
    fc.assert(property, { seed: 6 });
  });

  it('keeps values within 0.4% at seven bits, however often it is rewritten', () => {
    const coarse = { fields: ['mean'], precisionBits: 7 };
    const roundTrip = (samples) => decode(encode(samples, coarse), coarse);
    const property = fc.property(rows(fc.double({ min: 0.001, max: 1e6, noNaN: true })), (samples) => {
      const once = roundTrip(samples);
      once.forEach(([, value], index) => expect(Math.abs(value / samples[index][1] - 1)).toBeLessThan(0.004));
      expect(roundTrip(once)).toEqual(once);
    });
    fc.assert(property, { seed: 5 });
  });
});

describe('history', () => {
  it('holds each sample once across compaction and restarts', async () => {
    const { runtime, history } = await openHistory();
    history.record(name, shape, MIDNIGHT + 1000, [1, 2]);
    await history.compact(MIDNIGHT);
    history.record(name, shape, MIDNIGHT + 2000, [null, 4]);
    await runtime.stop();

    const reopened = (await openHistory(runtime.options)).history;
    const expected = [
      { time: MIDNIGHT + 1000, values: [1, 2] },
      { time: MIDNIGHT + 2000, values: [null, 4] },
    ];
    expect((await reopened.read(name, everything)).points).toEqual(expected);
    expect(await latestOf(reopened, 5)).toEqual([MIDNIGHT / 1000 + 1, 1, 2, MIDNIGHT / 1000 + 2, NaN, 4]);
    await reopened.compact(MIDNIGHT);
    expect((await reopened.read(name, everything)).points).toEqual(expected);
  });

  it('doubles and drops nothing when compaction is cut short', () => {
    const database = openFile(scratchFolder());
    const names = Array.from({ length: 20 }, (_, index) => ({ nodeId: 1, key: `series ${index}` }));
    const parcel = new SampleParcel();
    for (const each of names) parcel.add(each, shape, MIDNIGHT / 1000, [1, 1]);
    const store = new SeriesStore(database);
    store.take(parcel.close());
    let nowMs = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 5));
    expect(store.compactSome(MIDNIGHT, { detailDays: 7, retentionDays: 400 })).toBe(true);
    clock.mockRestore();

    const { packed } = database.get('SELECT count(*) AS packed FROM series_blocks');
    expect(packed).toBeGreaterThan(0);
    expect(packed).toBeLessThan(names.length);
    const reopened = new SeriesStore(database);
    expect(new Set(names.map((each) => reopened.read(each, everything).points.length))).toEqual(new Set([1]));
  });

  it('keeps series apart over many pages, also of samples that come while it packs', () => {
    const store = new SeriesStore(openFile(scratchFolder()));
    const names = Array.from({ length: 20 }, (_, index) => ({ nodeId: 1, key: `series ${index}` }));
    let seconds = 0;
    const add = (count) => {
      const parcel = new SampleParcel();
      for (const end = seconds + count; seconds < end; seconds++)
        names.forEach((each, index) => parcel.add(each, shape, MIDNIGHT / 1000 + seconds, [index, seconds % 100]));
      store.take(parcel.close());
    };
    let nowMs = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 5));
    for (let round = 0; round < 2; round++) {
      add(900);
      while (store.compactSome(MIDNIGHT, { detailDays: 7, retentionDays: 400 })) add(300);
    }
    clock.mockRestore();
    add(900);
    for (const index of [0, 10, 19]) {
      const { points } = store.read(names[index], everything);
      expect(points.map(({ values }) => values)).toEqual(Array.from({ length: seconds }, (_, at) => [index, at % 100]));
    }
  });

  it('commits samples with their transaction, or not at all', async () => {
    const { history } = await openHistory();
    history.record(name, shape, MIDNIGHT, [1, 1]);
    const failing = () => {
      history.record(name, shape, MIDNIGHT + 1000, [2, 2]);
      throw new Error('No.');
    };
    expect(() => history.transaction(failing)).toThrow('No.');
    history.transaction(() => history.record(name, shape, MIDNIGHT + 2000, [3, 3]));
    expect((await history.read(name, everything)).points.map(({ values }) => values[0])).toEqual([1, 3]);
  });

  it('removes what was recorded before, and not what comes after', async () => {
    const { history } = await openHistory();
    for (const key of ['value:1:a', 'value:1:b', 'value:12:a', 'test'])
      history.record({ nodeId: 1, key }, shape, MIDNIGHT, [1, 1]);
    history.remove({ nodeId: 1, keyPrefix: 'value:1:' });
    history.remove(name);
    history.record(name, shape, MIDNIGHT + 1000, [2, 2]);
    expect(await history.keysOf({ nodeId: 1 })).toEqual(['value:12:a', 'test']);
    expect(await latestOf(history, 5)).toEqual([MIDNIGHT / 1000 + 1, 2, 2]);
  });

  it('puts a sample from a clock that was set back in its place', async () => {
    const { history } = await openHistory();
    for (const minute of [30, 10, 20]) {
      history.record(name, shape, MIDNIGHT + minute * MINUTE, [minute, minute]);
      await history.compact(MIDNIGHT);
    }
    expect((await history.read(name, everything)).points.map(({ values }) => values[0])).toEqual([10, 20, 30]);
  });

  it('does not take samples from a clock that was ahead for the latest', async () => {
    const { history } = await openHistory();
    history.record(name, shape, Date.now() + 800 * DAY, [9, 9]);
    history.record(name, shape, MIDNIGHT, [1, 1]);
    await history.compact(MIDNIGHT);
    expect(await latestOf(history, 1)).toEqual([MIDNIGHT / 1000, 1, 1]);
  });

  it('merges crowded samples without hiding a spike', async () => {
    const { history } = await openHistory();
    for (let second = 0; second < 3600; second++)
      history.record(name, shape, MIDNIGHT + second * 1000, [5, second === 100 ? 200 : 6]);
    const { stepMs, points } = await history.read(name, { from: MIDNIGHT, to: MIDNIGHT + HOUR - 1, maxPoints: 60 });
    expect(stepMs).toBe(MINUTE);
    expect(points.map(({ values }) => values)).toEqual(
      Array.from({ length: 60 }, (_, minute) => [5, minute === 1 ? 200 : 6]),
    );
  });

  it('rolls old samples up by the hour, and drops them after the retention', async () => {
    const { runtime, history } = await openHistory();
    runtime.settings.edit({ detailDays: 2, retentionDays: 10 });
    for (let minute = 0; minute < 120; minute++) history.record(name, shape, MIDNIGHT + minute * MINUTE, [7, minute]);

    await history.compact(MIDNIGHT + 2 * DAY);
    expect((await history.read(name, everything)).points).toHaveLength(120);
    await history.compact(MIDNIGHT + 3 * DAY);
    expect(await history.read(name, everything)).toEqual({
      stepMs: HOUR,
      points: [
        { time: MIDNIGHT + 30 * MINUTE, values: [7, 59] },
        { time: MIDNIGHT + 90 * MINUTE, values: [7, 119] },
      ],
    });
    await history.compact(MIDNIGHT + 10 * DAY);
    expect((await history.read(name, everything)).points).toHaveLength(2);
    await history.compact(MIDNIGHT + 11 * DAY);
    expect(
      openFile(runtime.options.dataFolder).all('SELECT 1 FROM series_blocks UNION ALL SELECT 1 FROM series_journal'),
    ).toEqual([]);
  });
});

it('a sparkline joins stored polls with those since, each once', () => {
  const polls = new RecentPolls();
  const latencies = () => polls.sparkline(7).map(({ latencyMs }) => latencyMs);
  for (const [seconds, latencyMs] of [
    [101, 2],
    [101, 3],
    [102, NaN],
  ])
    polls.add(7, seconds, latencyMs, 0);
  polls.addEarlier(7, Float64Array.of(100, 1, 0, 101, 2, 0));
  expect(latencies()).toEqual([1, 2, 3, null]);
  expect(polls.qualityOf(7).latencyMs).toBe(2.5);
  for (let poll = 1; poll <= 100; poll++) polls.add(7, 200 + poll, poll, 0);
  expect(latencies()).toEqual(Array.from({ length: SPARKLINE_LENGTH }, (_, index) => 101 - SPARKLINE_LENGTH + index));
});
