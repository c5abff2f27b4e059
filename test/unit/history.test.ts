import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeBlock, encodeBlock } from '#engine/2-monitoring/history/block-codec.ts';
import { History } from '#engine/2-monitoring/history/history.ts';
import { openBareRuntime } from '#lab/engine.ts';
import { DAY, HOUR, MINUTE } from '#shared/duration.ts';

const MIDNIGHT = Date.UTC(2026, 0, 10);
const shape = { fields: ['median', 'max'], precisionBits: 7 };
const name = { nodeId: 1, key: 'test' };
const everything = { from: 0, to: MIDNIGHT + 999 * DAY, maxPoints: 5000 };

async function openHistory(options) {
  const runtime = await openBareRuntime(options);
  runtime.database.run('INSERT OR IGNORE INTO nodes (id, created_at) VALUES (1, 0)');
  return { runtime, history: new History(runtime) };
}

describe('a block', () => {
  const rows = (value) =>
    fc
      .array(fc.tuple(fc.nat(100_000), value), { minLength: 1, maxLength: 80 })
      .map((list) => list.sort((a, b) => a[0] - b[0]));

  it('gives back every time and every float exactly, at full precision', () => {
    const exact = { fields: ['mean'], precisionBits: 23 };
    const property = fc.property(rows(fc.float()), (samples) => {
      expect(decodeBlock(encodeBlock(samples, 0, exact), 0, exact)).toEqual(samples);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('keeps values within 0.4% at seven bits, however often it is rewritten', () => {
    const coarse = { fields: ['mean'], precisionBits: 7 };
    const roundTrip = (samples) => decodeBlock(encodeBlock(samples, 0, coarse), 0, coarse);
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
    expect(reopened.read(name, everything).points).toEqual(expected);
    expect(reopened.latest(name, 5)).toEqual([
      [MIDNIGHT / 1000 + 1, 1, 2],
      [MIDNIGHT / 1000 + 2, NaN, 4],
    ]);
    await reopened.compact(MIDNIGHT);
    expect(reopened.read(name, everything).points).toEqual(expected);
  });

  it('doubles and drops nothing when compaction is cut short', async () => {
    const { runtime, history } = await openHistory();
    const names = Array.from({ length: 1500 }, (_, index) => ({ nodeId: 1, key: `series ${index}` }));
    for (const each of names) history.record(each, shape, MIDNIGHT, [1, 1]);
    await Promise.all([history.compact(MIDNIGHT), runtime.stop()]);

    const reopened = await openHistory(runtime.options);
    const { packed } = reopened.runtime.database.get('SELECT count(*) AS packed FROM series_blocks');
    expect(packed).toBeGreaterThan(0);
    expect(packed).toBeLessThan(names.length);
    expect(new Set(names.map((each) => reopened.history.read(each, everything).points.length))).toEqual(new Set([1]));
  });

  it('puts a sample from a clock that was set back in its place', async () => {
    const { history } = await openHistory();
    for (const minute of [30, 10, 20]) {
      history.record(name, shape, MIDNIGHT + minute * MINUTE, [minute, minute]);
      await history.compact(MIDNIGHT);
    }
    expect(history.read(name, everything).points.map(({ values }) => values[0])).toEqual([10, 20, 30]);
  });

  it('does not take samples from a clock that was ahead for the latest', async () => {
    const { history } = await openHistory();
    history.record(name, shape, Date.now() + 800 * DAY, [9, 9]);
    history.record(name, shape, MIDNIGHT, [1, 1]);
    await history.compact(MIDNIGHT);
    expect(history.latest(name, 1)).toEqual([[MIDNIGHT / 1000, 1, 1]]);
  });

  it('merges crowded samples without hiding a spike', async () => {
    const { history } = await openHistory();
    for (let second = 0; second < 3600; second++)
      history.record(name, shape, MIDNIGHT + second * 1000, [5, second === 100 ? 200 : 6]);
    const { stepMs, points } = history.read(name, { from: MIDNIGHT, to: MIDNIGHT + HOUR - 1, maxPoints: 60 });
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
    expect(history.read(name, everything).points).toHaveLength(120);
    await history.compact(MIDNIGHT + 3 * DAY);
    expect(history.read(name, everything)).toEqual({
      stepMs: HOUR,
      points: [
        { time: MIDNIGHT + 30 * MINUTE, values: [7, 59] },
        { time: MIDNIGHT + 90 * MINUTE, values: [7, 119] },
      ],
    });
    await history.compact(MIDNIGHT + 10 * DAY);
    expect(history.read(name, everything).points).toHaveLength(2);
    await history.compact(MIDNIGHT + 11 * DAY);
    expect(runtime.database.all('SELECT 1 FROM series_blocks UNION ALL SELECT 1 FROM series_journal')).toEqual([]);
  });
});
