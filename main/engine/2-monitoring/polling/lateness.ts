import { SECOND } from '#shared/duration.ts';
import { RecentValues } from '../../runtime/recent-values.ts';

const LATE_MS = SECOND;
/** Polls that are late for this long are a problem. It ends once they have been on time for twice as long. */
const PROBLEM_AFTER_MS = 15 * SECOND;
/** The most that one review counts for, so that a single sleep or stall is no problem, however long. */
const LONGEST_STEP_MS = 5 * SECOND;

const NO_ROOM =
  'too many wait for an answer at once. Give slow services shorter time-outs or longer intervals, or move some to a remote poller.';
const NO_TIME =
  'the engine is short of processor time. Give services longer intervals, stop other work on this computer, or move some nodes to a remote poller.';

/** How long after their time routine polls start, and whether that has become a problem. */
export class Lateness {
  readonly #recentMs = new RecentValues();
  #worstMs = 0;
  #lateForMs = 0;
  #reviewedAt: number | undefined;
  #problem: string | null = null;

  /** With its fix. The words stay the same while it lasts, as an alarm's should. */
  get problem(): string | null {
    return this.#problem;
  }

  get p99Ms(): number {
    return this.#recentMs.quantile(0.99);
  }

  noteStart(lateMs: number): void {
    this.#recentMs.add(Math.max(0, lateMs));
    this.noteOverdue(lateMs);
  }

  /** For a poll that the engine has not had the time to put on the queue. */
  noteOverdue(lateMs: number): void {
    this.#worstMs = Math.max(this.#worstMs, lateMs);
  }

  /** `waitingMs` is for the polls that have not started at all: how long the oldest of them has waited for a place. */
  review(now: number, waitingMs: number): void {
    const stepMs = Math.min(now - (this.#reviewedAt ?? now), LONGEST_STEP_MS);
    const isLate = Math.max(this.#worstMs, waitingMs) > LATE_MS;
    [this.#reviewedAt, this.#worstMs] = [now, 0];
    this.#lateForMs = Math.min(Math.max(0, this.#lateForMs + (isLate ? stepMs : -stepMs / 2)), PROBLEM_AFTER_MS);
    if (this.#lateForMs === 0) this.#problem = null;
    if (this.#lateForMs < PROBLEM_AFTER_MS) return;
    this.#problem ??= `Polls start late, so outages are noticed late: ${waitingMs > LATE_MS ? NO_ROOM : NO_TIME}`;
  }
}
