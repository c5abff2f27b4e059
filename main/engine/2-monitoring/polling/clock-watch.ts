import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';

export const CLOCK_CHECK_MS = 250;
/** Held up for this long, the engine may have slept through a reply. */
export const STALL_MS = SECOND;
/** Held up for this long, it was not watching. */
const ABSENCE_MS = 5 * SECOND;

/** Notices when the engine was held up, the computer slept, or the clock jumped. */
export class ClockWatch {
  readonly absent = new Emitter<{ start: number; end: number; reason: string }>();
  /** The new time, when the clock was set back. */
  readonly setBack = new Emitter<number>();
  /** How many of the disturbances were absences. */
  absences = 0;
  #disturbances = 0;
  #wallMs = Date.now();
  #steadyMs = performance.now();

  /** How many disturbances there have been. A measurement can be trusted if this is the same before and after it. */
  check(): number {
    const [wallMs, steadyMs] = [Date.now(), performance.now()];
    const [wallStep, steadyStep] = [wallMs - this.#wallMs, steadyMs - this.#steadyMs];
    const start = this.#wallMs;
    [this.#wallMs, this.#steadyMs] = [wallMs, steadyMs];

    if (Math.max(wallStep, steadyStep) > STALL_MS) this.#disturbances++;
    if (wallStep < -ABSENCE_MS) this.setBack.emit(wallMs);
    if (wallStep > ABSENCE_MS) {
      this.absences++;
      // On most systems the steady clock stands still during sleep.
      const reason = steadyStep > ABSENCE_MS ? 'Nightjar was suspended.' : 'The computer slept, or its clock jumped.';
      this.absent.emit({ start, end: wallMs, reason });
    }
    return this.#disturbances;
  }
}
