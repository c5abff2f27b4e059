import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { priorities, WorkQueue } from '#engine/runtime/work-queue.ts';

const queueOf = (places, capacity = 100) =>
  new WorkQueue({ places: Object.fromEntries(priorities.map((name) => [name, places])), capacity });

/** A queue whose only place for one priority is taken until `release` is called. */
async function blockedQueue(priority = 'routine', capacity = 100) {
  const queue = queueOf(1, capacity);
  let release;
  const blocker = queue.run(priority, () => new Promise((resolve) => (release = resolve)));
  await setImmediate();
  return { queue, blocker, release: () => release('finished') };
}

const statisticsOf = (queue, name) => queue.statistics().find((lane) => lane.name === name);

describe('the work queue', () => {
  it('serves by priority, then first in, first out, passing over the cancelled', async () => {
    const request = fc.record({ rank: fc.nat(priorities.length - 1), cancelled: fc.boolean() });
    const property = fc.asyncProperty(fc.array(request, { maxLength: 40 }), async (requests) => {
      const queue = queueOf(40);
      const served = [];
      const waiters = requests.map((request, index) => ({ ...request, index, controller: new AbortController() }));
      const runs = waiters.map(({ rank, index, controller }) =>
        queue.run(priorities[rank], async () => served.push(index), { signal: controller.signal }),
      );
      for (const { cancelled, controller } of waiters) if (cancelled) controller.abort();
      await Promise.allSettled(runs);
      const expected = waiters.filter(({ cancelled }) => !cancelled).sort((a, b) => a.rank - b.rank);
      expect(served).toEqual(expected.map(({ index }) => index));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('lets groups take turns', async () => {
    const { queue, release } = await blockedQueue();
    const served = [];
    const runs = [...'aaaabbc'].map((group) => queue.run('routine', async () => served.push(group), { group }));
    release();
    await Promise.all(runs);
    expect(served.join('')).toBe('abcabaa');
  });

  it('keeps places for another group when one has taken the budget, but only so many', async () => {
    const queue = queueOf(20);
    const endless = (group) => void queue.run('routine', () => new Promise(() => {}), { group });
    for (let count = 0; count < 50; count++) endless('dark');
    await setImmediate();
    expect(await queue.run('routine', async () => 'done', { group: 'healthy' })).toBe('done');
    for (let count = 0; count < 50; count++) endless(`group ${count}`);
    await setImmediate();
    expect(statisticsOf(queue, 'routine')).toMatchObject({ running: 25, depth: 75 });
  });

  it('runs as many at once as it may, and no more', async () => {
    const queue = queueOf(20);
    const releases = [];
    for (let count = 0; count < 50; count++)
      void queue.run('routine', () => new Promise((done) => releases.push(done)));
    await vi.waitFor(() => expect(releases).toHaveLength(20));
    await setImmediate();
    expect(statisticsOf(queue, 'routine')).toMatchObject({ running: 20, depth: 30, peakDepth: 50, taken: 20 });
    releases[0]();
    await vi.waitFor(() => expect(releases).toHaveLength(21));
  });

  it('refuses work for a full priority, and still takes the others', async () => {
    const { queue, release } = await blockedQueue('discovery', 1);
    void queue.run('discovery', async () => 'first');
    await expect(queue.run('discovery', async () => 'second')).rejects.toThrow('The discovery queue is full.');
    expect(await queue.run('user', async () => 'urgent')).toBe('urgent');
    release();
  });

  it('gives up a wait that takes too long, and counts it', async () => {
    const { queue } = await blockedQueue();
    await expect(queue.run('routine', async () => 1, { timeoutMs: 5 })).rejects.toThrow('too busy for 5ms');
    expect(statisticsOf(queue, 'routine')).toMatchObject({ depth: 0, timedOut: 1, taken: 1 });
  });

  it('passes a failure on and frees its place', async () => {
    const queue = queueOf(1);
    await expect(queue.run('user', () => Promise.reject(new Error('broke')))).rejects.toThrow('broke');
    expect(await queue.run('user', async () => 'next')).toBe('next');
  });

  it('closes to new and waiting work, and lets running work end', async () => {
    const { queue, blocker, release } = await blockedQueue();
    const waiting = Promise.allSettled([queue.run('routine', async () => 1)]);
    const closed = queue.close();
    await expect(queue.run('user', async () => 1)).rejects.toThrow('stopping');
    release();
    await closed;
    expect(await blocker).toBe('finished');
    expect((await waiting)[0].status).toBe('rejected');
  });
});
