/** How a service is polled, by the engine and by a peer alike. */
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { pause } from '../../runtime/pause.ts';
import { STALL_MS, type ClockWatch } from './clock-watch.ts';
import { unknown } from './monitors/monitor.ts';
import { isCutOffFrom } from './own-link.ts';
import type { Turn } from './scheduler.ts';

/** A failure is confirmed after this long, or half the interval if that is less. */
const CONFIRM_AFTER_MS = SECOND;
/** For this long after it goes down, a service is polled more often. */
const EAGER_FOR_MS = 5 * MINUTE;

export interface Attempt {
  result: ProbeResult;
  time: number;
}

/** A poll's last attempt and, if that was to confirm a failure, its first. */
export interface Poll extends Attempt {
  first?: Attempt;
}

interface Target {
  address: string;
  intervalMs: number;
  isPing: boolean;
  isDown(): boolean;
  check(): Promise<ProbeResult>;
}

export const isFailure = ({ status }: ProbeResult) => status === 'down' || status === 'unresponsive';

/** A failure counts from when it was first seen. */
export const settledAt = ({ result, time, first }: Poll) => (isFailure(result) && first ? first.time : time);

/** The attempts that measured something. */
export const measurementsOf = (poll: Poll): Attempt[] =>
  poll.result.status === 'unknown' ? [] : poll.first ? [poll.first, poll] : [poll];

/**
 * A latency shorter than a stall cannot hold one, and the pinger reads all waiting replies before it gives one up.
 * Repeating these too would add thousands of polls to an engine that is already short of time.
 */
function outlastsStall(result: ProbeResult, { isPing }: Target): boolean {
  return result.latencyMs === null ? isPing : (result.spread?.maxMs ?? result.latencyMs) < STALL_MS;
}

/** A silence during which the process was held up says nothing of the service, so it is tried once more. */
async function attempt(target: Target, clock: ClockWatch, signal: AbortSignal): Promise<Attempt> {
  for (let tries = 0; tries < 2; tries++) {
    const disturbances = clock.check();
    const { absences } = clock;
    const time = Date.now();
    const result = await target.check();
    signal.throwIfAborted();
    const wasCalm = clock.check() === disturbances;
    if (wasCalm || (clock.absences === absences && outlastsStall(result, target))) return { result, time };
  }
  return { result: unknown('Nightjar was held up while it polled.'), time: Date.now() };
}

export async function pollAndConfirm(target: Target, clock: ClockWatch, turn: Turn): Promise<Poll> {
  const tryOnce = () => attempt(target, clock, turn.signal);
  let poll: Poll = await turn.work(tryOnce);
  if (isFailure(poll.result) && !target.isDown()) {
    await pause(Math.min(CONFIRM_AFTER_MS, target.intervalMs / 2), turn.signal);
    poll = { ...(await turn.work(tryOnce, 'confirm')), first: poll };
  }
  const cutOff = isFailure(poll.result) && (await isCutOffFrom(target.address));
  turn.signal.throwIfAborted();
  return cutOff ? { ...poll, result: unknown('This computer has no working link towards the address.') } : poll;
}

/** The wait until the next poll, where it is shorter than the interval. `downForMs` is null unless it is down. */
export function eagerWaitMs({ result }: Poll, intervalMs: number, downForMs: number | null): number | undefined {
  const isEager = result.status === 'unknown' || (downForMs !== null && downForMs < EAGER_FOR_MS);
  return isEager ? Math.min(intervalMs, 30 * SECOND, Math.max(SECOND, intervalMs / 3)) : undefined;
}

/** Until when a poll that ended at `endedAt` speaks for its service. The scheduler may add a quarter of the wait. */
export const standsUntil = (endedAt: number, waitMs: number) => Math.ceil(endedAt + 1.25 * waitMs + 2 * SECOND);
