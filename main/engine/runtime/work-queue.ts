import type { QueueStatistics } from '#shared/api/engine.ts';
import { formatDuration } from '#shared/duration.ts';
import { cancelled, NightjarError, unavailable } from '#shared/errors.ts';
import { Fifo } from './fifo.ts';
import { RecentValues } from './recent-values.ts';

/** Most urgent first. */
export const priorities = ['user', 'confirm', 'routine', 'discovery'] as const;
export type Priority = (typeof priorities)[number];

/** Starting more at once would delay the replies to those already started, and so add to their latency. */
const STARTS_PER_TURN = 64;

export interface WaitOptions {
  /** Takes the work out of the queue. Work that has started must watch the signal itself. */
  signal?: AbortSignal;
  /** The longest wait for a turn. */
  timeoutMs?: number;
}

interface Waiter {
  start(): Promise<void>;
  refuse(error: Error): void;
}

class Lane {
  readonly waiters = new Fifo<Waiter>();
  readonly waitsMs = new RecentValues();
  readonly counts = { peakDepth: 0, running: 0, taken: 0, timedOut: 0, cancelled: 0 };
}

const closedError = () => new NightjarError('cancelled', 'The engine is stopping.');

/**
 * The engine's one queue. At most `concurrency` pieces of work run; the rest wait, by priority and then first in,
 * first out. Each priority holds at most `capacity` waiters, so a flood of one kind never shuts another out.
 */
export class WorkQueue {
  readonly #lanes = Object.fromEntries(priorities.map((name) => [name, new Lane()])) as Record<Priority, Lane>;
  #running = 0;
  #dispatchDue = false;
  #drained: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  constructor(private readonly limits: { concurrency: number; capacity: number }) {}

  run<Result>(
    priority: Priority,
    work: () => Promise<Result>,
    { signal, timeoutMs }: WaitOptions = {},
  ): Promise<Result> {
    const { waiters, waitsMs, counts } = this.#lanes[priority];
    if (this.#drained) return Promise.reject(closedError());
    if (signal?.aborted) return Promise.reject(cancelled());
    if (waiters.length >= this.limits.capacity) return Promise.reject(unavailable(`The ${priority} queue is full.`));

    return new Promise((resolve, reject) => {
      const joinedAt = performance.now();
      const stopWaiting = () => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
      };
      const refuse = (error: Error) => {
        stopWaiting();
        reject(error);
      };
      const giveUp = (count: 'cancelled' | 'timedOut', error: Error) => {
        leave();
        counts[count]++;
        refuse(error);
      };
      const onAbort = () => giveUp('cancelled', cancelled());
      const onTimeout = () =>
        giveUp('timedOut', unavailable(`The engine was too busy for ${formatDuration(timeoutMs ?? 0)}.`));
      const start = async () => {
        stopWaiting();
        waitsMs.add(performance.now() - joinedAt);
        try {
          resolve(await work());
        } catch (error) {
          reject(error);
        }
      };

      const timer = timeoutMs === undefined ? undefined : setTimeout(onTimeout, timeoutMs);
      const leave = waiters.join({ start, refuse });
      signal?.addEventListener('abort', onAbort);
      counts.peakDepth = Math.max(counts.peakDepth, waiters.length);
      this.#dispatchSoon();
    });
  }

  /** Takes no more work, and resolves when none runs. Waiters still get their turn if `finishWaiting`. */
  close({ finishWaiting = false } = {}): Promise<void> {
    this.#drained ??= new Promise((resolve) => (this.#onDrained = resolve));
    for (const { waiters } of finishWaiting ? [] : Object.values(this.#lanes)) {
      while (waiters.length > 0) waiters.next()?.refuse(closedError());
    }
    this.#dispatchSoon();
    return this.#drained;
  }

  statistics(): QueueStatistics[] {
    return Object.entries(this.#lanes).map(([name, { waiters, waitsMs, counts }]) => ({
      name,
      depth: waiters.length,
      ...counts,
      waitMedianMs: waitsMs.quantile(0.5),
      waitP99Ms: waitsMs.quantile(0.99),
    }));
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
    let started = 0;
    for (const { waiters, counts } of Object.values(this.#lanes)) {
      while (waiters.length > 0 && this.#running < this.limits.concurrency) {
        if (started++ === STARTS_PER_TURN) return this.#dispatchSoon();
        this.#running++;
        counts.running++;
        counts.taken++;
        void waiters
          .next()
          ?.start()
          .then(() => {
            this.#running--;
            counts.running--;
            this.#dispatchSoon();
          });
      }
    }
    if (this.#running === 0) this.#onDrained?.();
  }
}
