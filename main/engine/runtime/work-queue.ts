import type { QueueStatistics } from '#shared/api/engine.ts';
import { formatDuration } from '#shared/duration.ts';
import { cancelled, NightjarError, unavailable } from '#shared/errors.ts';
import { Lane } from './lane.ts';
import { RecentValues } from './recent-values.ts';

/** Most urgent first. `down` is the routine work for what failed last time. */
export const priorities = ['user', 'confirm', 'routine', 'down', 'discovery'] as const;
export type Priority = (typeof priorities)[number];

export interface QueueLimits {
  /** How much of each priority runs at once. */
  places: Record<Priority, number>;
  /** How much of each may wait. */
  capacity: number;
}

/** Routine work has room for the first time-outs of 10,000 services that are polled every 10 s and go dark together. */
const ENGINE_LIMITS: QueueLimits = {
  places: { user: 1024, confirm: 4096, routine: 8192, down: 2048, discovery: 2048 },
  capacity: 1_000_000,
};

/** Of one priority. Starting more at once would delay the replies to those already started, and add to their latency. */
const STARTS_PER_TURN = 64;

export interface WaitOptions {
  /** Takes the work out of the queue. Work that has started must watch the signal itself. */
  signal?: AbortSignal;
  /** The longest wait for a turn. */
  timeoutMs?: number;
  /** Work that is likely to be slow together, such as that for one subnet. Groups take turns. */
  group?: string;
}

interface Waiter {
  readonly group: string;
  readonly joinedAt: number;
  readonly work: () => Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  stopWaiting?: () => void;
}

class CountedLane extends Lane<Waiter> {
  readonly waitsMs = new RecentValues();
  readonly counts = { peakDepth: 0, taken: 0, timedOut: 0, cancelled: 0 };
}

const closedError = () => new NightjarError('cancelled', 'The engine is stopping.');

/** The engine's one queue. Each priority has a budget of its own, so a flood of one kind never shuts another out. */
export class WorkQueue {
  readonly #lanes: Record<Priority, CountedLane>;
  #dispatchDue = false;
  #drained: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  constructor(readonly limits = ENGINE_LIMITS) {
    const lanes = priorities.map((name) => [name, new CountedLane(limits.places[name])]);
    this.#lanes = Object.fromEntries(lanes) as Record<Priority, CountedLane>;
  }

  run<Result>(priority: Priority, work: () => Promise<Result>, options: WaitOptions = {}): Promise<Result> {
    const { signal, timeoutMs, group = '' } = options;
    const lane = this.#lanes[priority];
    if (this.#drained) return Promise.reject(closedError());
    if (signal?.aborted) return Promise.reject(cancelled());
    if (lane.depth >= this.limits.capacity) return Promise.reject(unavailable(`The ${priority} queue is full.`));

    return new Promise<Result>((resolve, reject) => {
      const waiter: Waiter = { group, joinedAt: performance.now(), work, resolve, reject, stopWaiting: undefined };
      const leave = lane.join(waiter);
      if (signal || timeoutMs !== undefined) this.#limitWait(lane, waiter, leave, options);
      lane.counts.peakDepth = Math.max(lane.counts.peakDepth, lane.depth);
      this.#dispatchSoon();
    });
  }

  /** How long the oldest work of a priority that has not started has waited. */
  longestWaitMs(priority: Priority): number {
    return Math.max(0, performance.now() - this.#lanes[priority].waitingSince);
  }

  /** Takes no more work, rejects what waits, and resolves when none runs. */
  close(): Promise<void> {
    this.#drained ??= new Promise((resolve) => (this.#onDrained = resolve));
    const error = closedError();
    for (const lane of Object.values(this.#lanes)) {
      for (const waiter of lane.drain()) {
        waiter.stopWaiting?.();
        waiter.reject(error);
      }
    }
    this.#dispatchSoon();
    return this.#drained;
  }

  statistics(): QueueStatistics[] {
    return Object.entries(this.#lanes).map(([name, { depth, running, waitsMs, counts }]) => ({
      name,
      depth,
      running,
      ...counts,
      waitMedianMs: waitsMs.quantile(0.5),
      waitP99Ms: waitsMs.quantile(0.99),
    }));
  }

  #limitWait({ counts }: CountedLane, waiter: Waiter, leave: () => void, { signal, timeoutMs }: WaitOptions): void {
    const giveUp = (count: 'cancelled' | 'timedOut', error: Error) => {
      leave();
      counts[count]++;
      waiter.stopWaiting?.();
      waiter.reject(error);
    };
    const onAbort = () => giveUp('cancelled', cancelled());
    const onTimeout = () =>
      giveUp('timedOut', unavailable(`The engine was too busy for ${formatDuration(timeoutMs ?? 0)}.`));
    const timer = timeoutMs === undefined ? undefined : setTimeout(onTimeout, timeoutMs);
    signal?.addEventListener('abort', onAbort);
    waiter.stopWaiting = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    };
  }

  #dispatchSoon(): void {
    if (this.#dispatchDue) return;
    this.#dispatchDue = true;
    setImmediate(() => {
      this.#dispatchDue = false;
      this.#dispatch();
    });
  }

  #dispatch(): void {
    const lanes = Object.values(this.#lanes);
    for (const lane of lanes) {
      let started = 0;
      for (let waiter; started < STARTS_PER_TURN && (waiter = lane.take()); started++) void this.#start(lane, waiter);
      if (started === STARTS_PER_TURN) this.#dispatchSoon();
    }
    if (lanes.every(({ running }) => running === 0)) this.#onDrained?.();
  }

  async #start(lane: CountedLane, waiter: Waiter): Promise<void> {
    waiter.stopWaiting?.();
    lane.counts.taken++;
    lane.waitsMs.add(performance.now() - waiter.joinedAt);
    try {
      waiter.resolve(await waiter.work());
    } catch (error) {
      waiter.reject(error);
    }
    lane.release(waiter);
    if (lane.depth > 0 || this.#drained) this.#dispatchSoon();
  }
}
