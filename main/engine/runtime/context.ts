import type { Runtime } from './runtime.ts';

/** The clock, transactions and the log. What is given these, and no timers, runs as well on a virtual clock. */
export interface Context {
  now(): number;
  transaction<Result>(work: () => Result): Result;
  /** Runs work whose failure must not undo its caller's, and logs that failure. */
  guard(work: () => unknown): void;
}

export function contextOf(runtime: Runtime, topic: string): Context {
  const log = runtime.log.topic(topic);
  return {
    now: () => Date.now(),
    transaction: (work) => runtime.database.transaction(work),
    guard: (work) => runtime.background(log, work),
  };
}
