import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RecentPolls } from '#engine/2-monitoring/history/recent-polls.ts';
import { page } from '#engine/5-reporting/node-list/questions.ts';
import { NodeTable } from '#engine/5-reporting/node-list/table.ts';
import { shownStatuses } from '#shared/status.ts';
import { Encoded, isLong, linesInPieces, piecesOf } from '#shared/transport/encoded.ts';

const copyOf = ({ id, number = id, status = 'up', latencyMs = null }) => ({
  id,
  label: `sw${number}`,
  status,
  latencyMs,
  lossPercent: null,
  tags: [],
  location: 'local',
  interfaces: [{ address: `10.0.0.${number}` }],
  services: [],
});
const update = (table, { changed = [], removed = [], measured = [] }) =>
  table.update({ changed: JSON.stringify(changed.map(copyOf)), removed, measured });

describe("the worker's node table", () => {
  it('stays in the order of a fresh sort, and keeps its totals, through any changes', () => {
    const keys = {
      label: ({ number }) => number,
      address: ({ number }) => number,
      status: ({ status }) => shownStatuses.indexOf(status),
      latency: ({ latencyMs }) => latencyMs,
    };
    const step = fc.record({
      kind: fc.constantFrom('save', 'save', 'remove', 'measure'),
      node: fc.record({
        id: fc.integer({ min: 1, max: 12 }),
        number: fc.nat(20),
        status: fc.constantFrom(...shownStatuses),
        latencyMs: fc.option(fc.nat(3)),
      }),
      by: fc.constantFrom(...Object.keys(keys)),
      descending: fc.boolean(),
    });
    const property = fc.property(fc.array(step, { minLength: 60, maxLength: 100 }), (steps) => {
      const [table, nodes] = [new NodeTable(), new Map()];
      for (const { kind, node, by, descending } of steps) {
        const { id, latencyMs } = node;
        if (kind === 'save') update(table, { changed: [nodes.set(id, node).get(id)] });
        else if (kind === 'remove') update(table, { removed: nodes.delete(id) ? [id] : [] });
        else if (nodes.has(id)) {
          nodes.set(id, { ...nodes.get(id), latencyMs });
          update(table, { measured: [[id, latencyMs, null]] });
        }
        const rank = (each) => (keys[by](each) === null ? 1000 : descending ? -keys[by](each) : keys[by](each));
        const expected = [...nodes.values()].sort((a, b) => rank(a) - rank(b) || a.id - b.id);
        const { rows } = table.view({ filter: '', sort: { by, descending } });
        expect(rows.map((row) => row.id)).toEqual(expected.map((each) => each.id));
        expect(table.totals.read().nodes.down).toBe(expected.filter(({ status }) => status === 'down').length);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  it.each(['sw1', 'sw12', '-7'])('keeps its order among the rows that hold %s, be they few or many', (filter) => {
    const table = new NodeTable();
    const statusOf = (id) => shownStatuses[id % 3];
    update(table, { changed: Array.from({ length: 500 }, (_, at) => ({ id: at + 1, status: statusOf(at) })) });
    const idsOf = (view) => table.view({ filter: '', ...view }).rows.map(({ id }) => id);
    const matching = new Set(idsOf({ filter }));
    for (const descending of [false, true]) {
      const sort = { by: 'status', descending };
      expect(idsOf({ filter, sort })).toEqual(idsOf({ sort }).filter((id) => matching.has(id)));
    }
  });

  it('moves a range with the rows that it follows, but not with one that sorted elsewhere', () => {
    const table = new NodeTable();
    update(table, { changed: [10, 20, 30, 40, 50, 60].map((id) => ({ id })) });
    const request = { view: { filter: '', sort: { by: 'label' } }, start: 2, count: 2 };
    const shown = () => page(table, { ...request, follow: { ids: [30, 40, 50], at: 2 } });
    update(table, { changed: [1, 2, 3].map((id) => ({ id })) });
    expect(shown()).toMatchObject({ total: 9, start: 5, rows: [{ id: 30 }, { id: 40 }] });
    update(table, { changed: [{ id: 30, number: 99 }] });
    expect(shown()).toMatchObject({ start: 4, rows: [{ id: 20 }, { id: 40 }] });
  });
});

describe('the recent polls', () => {
  it('give the median latency and mean loss of the latest 30, and nothing of a forgotten service', () => {
    const recent = new RecentPolls();
    for (const ms of [1, 3, 20, null]) recent.add(7, 0, ms ?? NaN, ms === null ? 100 : 0);
    for (let ms = 1; ms <= 100; ms++) recent.add(8, 0, ms, 0);
    expect([7, 8].map((id) => recent.qualityOf(id))).toEqual([
      { latencyMs: 3, lossPercent: 25 },
      { latencyMs: 85.5, lossPercent: 0 },
    ]);
    recent.forget(7);
    recent.add(9, 0, 5, 0);
    expect([7, 9, 8].map((id) => recent.qualityOf(id).latencyMs)).toEqual([null, 5, 85.5]);
  });
});

describe('a long answer', () => {
  const many = Array.from({ length: 1201 }, (_, id) => ({ id, gone: undefined }));
  const text = 'a"🦉\n'.repeat(200_001);

  it.each([
    ['a list', many],
    ['a text', text],
    ['both, further in', { none: undefined, files: [{ items: many }, null, { text }], empty: [] }],
  ])('is the same JSON in short pieces: %s', (_, value) => {
    const pieces = [...piecesOf(value)];
    expect(isLong(value)).toBe(true);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(pieces.join('').length / 2);
    expect(JSON.stringify(new Encoded(pieces).decode()) === JSON.stringify(value)).toBe(true);
  });

  it('is cut between characters as plain text', () => {
    const bytes = Buffer.concat(Array.from(linesInPieces(text), (piece) => Buffer.from(piece)));
    expect(bytes.toString() === text).toBe(true);
  });
});
