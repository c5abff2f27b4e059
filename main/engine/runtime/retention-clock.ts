import { DAY, formatDuration, MINUTE } from '#shared/duration.ts';
import type { Database } from './database.ts';
import type { Logger } from './log.ts';

const FACT = 'retentionClock';
/** A long weekend with the computer off is no reason for doubt. */
const LONGEST_BELIEVED_STEP_MS = 4 * DAY;
/** Time enough for someone to notice that the date is wrong. */
const DOUBT_FOR_MS = 7 * DAY;

interface ClockState {
  wallMs: number;
  /** How much of the computer's time is not believed yet, and for how much longer. */
  leapMs: number;
  doubtLeftMs: number;
}

function advance({ wallMs: earlierMs, leapMs, doubtLeftMs }: ClockState, wallMs: number): ClockState {
  const stepMs = wallMs - earlierMs;
  if (stepMs > LONGEST_BELIEVED_STEP_MS) return { wallMs, leapMs: leapMs + stepMs, doubtLeftMs: DOUBT_FOR_MS };
  if (stepMs < 0) return { wallMs, leapMs: Math.max(0, leapMs + stepMs), doubtLeftMs };
  return stepMs < doubtLeftMs
    ? { wallMs, leapMs, doubtLeftMs: doubtLeftMs - stepMs }
    : { wallMs, leapMs: 0, doubtLeftMs: 0 };
}

/**
 * The time by which stored data ages. A date that is set far ahead looks just like a long absence, and would make
 * everything old at once. So a long step ahead counts only once it has stood for a week.
 */
export class RetentionClock {
  constructor(
    private readonly database: Database,
    private readonly log: Logger,
  ) {}

  /** Never later than the computer's time. */
  now(): number {
    const wallMs = Date.now();
    const before = this.database.readFact(FACT) as ClockState | undefined;
    const reading = before ? advance(before, wallMs) : { wallMs, leapMs: 0, doubtLeftMs: 0 };
    if (!before || Math.abs(wallMs - before.wallMs) >= MINUTE) this.database.writeFact(FACT, reading);
    if (before && reading.leapMs > before.leapMs) {
      const [step, wait] = [wallMs - before.wallMs, DOUBT_FOR_MS].map((ms) => formatDuration(ms, 1));
      this.log.warning(`The date has moved on by ${step}. In case it is wrong, old data is kept for ${wait} more.`);
    }
    return wallMs - reading.leapMs;
  }
}
