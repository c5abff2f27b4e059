import fc from 'fast-check';
import { expect, test } from 'vitest';
import { advance, atOnce, forEachInSteps, inTurns, sortInSteps } from '#shared/steps.ts';

test('a sort in steps gives what the built-in one does, and keeps equals in their order', () => {
  const property = fc.property(fc.array(fc.nat(50), { maxLength: 5000, size: 'max' }), (keys) => {
    const items = keys.map((key, position) => ({ key, position }));
    const positionsOf = (sorted) => sorted.map(({ position }) => position).join();
    const compare = (a, b) => a.key - b.key;
    expect(positionsOf(atOnce(sortInSteps(items, compare)))).toBe(positionsOf([...items].sort(compare)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('work goes on from where it paused', () => {
  const items = Array.from({ length: 1000 }, (_, index) => index);
  const visited = [];
  const steps = forEachInSteps(items, (item) => visited.push(item));
  expect(advance(steps, 0)).toBeUndefined();
  expect(visited.length).toBeLessThan(items.length);
  atOnce(steps);
  expect(visited).toEqual(items);
});

test('work in turns lets a timer run, which can cancel it', async () => {
  function* endless() {
    for (;;) yield;
  }
  await expect(inTurns(endless(), AbortSignal.timeout(1))).rejects.toMatchObject({ code: 'cancelled' });
});
