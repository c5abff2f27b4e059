import { afterEach, describe, expect, it, vi } from 'vitest';
import { pollAndConfirm } from '#engine/2-monitoring/polling/confirmation.ts';
import { Lateness } from '#engine/2-monitoring/polling/lateness.ts';
import { Scheduler } from '#engine/2-monitoring/polling/scheduler.ts';
import { Health } from '#engine/runtime/health.ts';
import { WorkQueue } from '#engine/runtime/work-queue.ts';
import { Emitter } from '#shared/emitter.ts';

const TIME_OUT_MS = 6000;
const calmClock = { check: () => 0, absences: 0 };
/** The budgets and the numbers of services are both divided by this. */
const SHARE = 32;

afterEach(() => vi.useRealTimers());

/** The real scheduler, queue and confirmation on a virtual clock, polling services that answer at once or never. */
function simulate() {
  vi.useFakeTimers();
  const { places, capacity } = new WorkQueue().limits;
  const scaled = Object.fromEntries(Object.entries(places).map(([name, count]) => [name, count / SHARE]));
  const runtime = {
    options: {},
    queue: new WorkQueue({ places: scaled, capacity }),
    health: new Health(),
    settings: { current: { pollingPaused: false }, changed: new Emitter() },
    stopping: new AbortController().signal,
    log: { topic: () => undefined },
    every: (ms, _, work) => setInterval(work, ms),
    background: (_, work) => work(),
  };
  const scheduler = new Scheduler(runtime);
  const add = (address, intervalMs, isDark = false) => {
    const service = { isDark, status: 'unknown', polls: 0 };
    const check = async () => {
      service.polls++;
      if (!service.isDark) return { status: 'up', latencyMs: 1 };
      await new Promise((resolve) => setTimeout(resolve, TIME_OUT_MS));
      return { status: 'down', latencyMs: null };
    };
    const target = { address, intervalMs, isPing: true, isDown: () => service.status === 'down', check };
    const run = async (turn) => {
      service.status = (await pollAndConfirm(target, calmClock, turn)).result.status;
      return { failed: service.status !== 'up' };
    };
    return Object.assign(service, { job: scheduler.add({ intervalMs, address, run }) });
  };
  const addMany = (count, isDark) =>
    Array.from({ length: count / SHARE }, (_, at) => add(`127.50.${at >> 7}.${at & 127}`, 10_000, isDark));
  return { runtime, add, addMany, pass: (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000) };
}

const statusesOf = (services) => [...new Set(services.map(({ status }) => status))];

describe('10,000 services that go dark together', () => {
  it.each([
    { when: 'they were never polled', wereUp: false, askedFor: false },
    { when: 'they were up', wereUp: true, askedFor: false },
    { when: 'all are also polled out of turn', wereUp: true, askedFor: true },
  ])('leave the others their intervals when $when', async ({ wereUp, askedFor }) => {
    const { runtime, add, addMany, pass } = simulate();
    const [healthy, neighbour, failing] = ['127.9.0.1', '127.50.0.1', '127.9.1.1'].map((at) => add(at, 1000));
    const twin = add('127.50.0.2', 10_000);
    const many = addMany(10_000, !wereUp);
    if (wereUp) await pass(20);
    for (const service of many) service.isDark = true;
    if (askedFor) for (const { job } of many) void job.runNow('confirm');
    healthy.polls = neighbour.polls = twin.polls = 0;

    await pass(12);
    failing.isDark = true;
    // The next poll, two time-outs and the pause between them.
    await pass(1 + 2 * 6 + 1);
    expect(failing.status).toBe('down');
    await pass(34);
    expect(Math.min(healthy.polls, neighbour.polls)).toBeGreaterThanOrEqual(59);
    expect(twin.polls).toBeGreaterThanOrEqual(6);
    expect(statusesOf(many)).toEqual(['down']);
    expect(runtime.health.problems()).toEqual([]);

    failing.isDark = many[7].isDark = false;
    await pass(1 + 6 + 1);
    expect(failing.status).toBe('up');
    await pass(40);
    expect(many[7].status).toBe('up');
    for (const service of many) service.isDark = false;
    await pass(17);
    expect(statusesOf(many)).toEqual(['up']);
  });

  it('do not keep a poll of one of them waiting when it is asked for', async () => {
    const { addMany, pass } = simulate();
    const many = addMany(10_000, true);
    await pass(70);
    const asked = many.slice(0, 20);
    for (const service of asked) {
      service.isDark = false;
      void service.job.runNow('user');
    }
    await pass(6.1);
    expect(statusesOf(asked)).toEqual(['up']);
  });
});

describe('lateness', () => {
  it('is a major problem while more is due than there is room for, and other subnets are still on time', async () => {
    const { runtime, add, addMany, pass } = simulate();
    const healthy = add('127.9.0.1', 1000);
    const many = addMany(64_000, true);
    await pass(25);
    expect(runtime.health.troubles()).toMatchObject([{ name: 'lateness', severity: 'major' }]);
    expect(runtime.health.problems()).toEqual([expect.stringContaining('shorter time-outs or longer intervals')]);
    expect(healthy.polls).toBeGreaterThanOrEqual(24);
    for (const { job } of many) job.stop();
    await pass(40);
    expect(runtime.health.problems()).toEqual([]);
  });

  /** Each stretch is [reviews, seconds between them, how late a poll started, how long one has waited]. */
  it.each([
    ['on time', [[100, 1, 900, 0]], false],
    ['late for a moment', [[10, 1, 3000, 0]], false],
    ['a long sleep', [[1, 3600, 3_600_000, 3_600_000]], false],
    ['late for long', [[15, 1, 3000, 0]], true],
    ['nothing starts at all', [[15, 1, 0, 3000]], true],
    ['stall after stall', [[3, 8, 7000, 0]], true],
    [
      'on time again, but not for long',
      [
        [15, 1, 3000, 0],
        [29, 1, 0, 0],
      ],
      true,
    ],
    [
      'on time again',
      [
        [15, 1, 3000, 0],
        [30, 1, 0, 0],
      ],
      false,
    ],
  ])('%s', (_, stretches, isProblem) => {
    const lateness = new Lateness();
    let now = 0;
    lateness.review(now, 0);
    for (const [reviews, seconds, lateMs, waitingMs] of stretches) {
      for (let review = 0; review < reviews; review++) {
        lateness.noteStart(lateMs);
        lateness.review((now += seconds * 1000), waitingMs);
      }
    }
    expect(lateness.problem !== null).toBe(isProblem);
  });
});
