import type { AvailabilitySettings } from '#shared/api/availability.ts';

type Pace = Pick<AvailabilitySettings, 'quietMs' | 'longestWaitMs' | 'maxEvents' | 'idleMs'>;

/** Decides when figures go out: after a lull, after the longest wait, after enough events, or when idle. */
export class Throttle {
  #events = 0;
  #quiet: NodeJS.Timeout | undefined;
  /** The longest wait while there are events, and the idle refresh while there are none. */
  #deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly pace: () => Pace,
    private readonly send: () => void,
  ) {}

  noteEvent(): void {
    const { quietMs, longestWaitMs, maxEvents } = this.pace();
    if (++this.#events === 1) this.#deadline = this.#replace(this.#deadline, longestWaitMs);
    // Through a timer even when the count is reached, so that one burst is one update.
    this.#quiet = this.#replace(this.#quiet, this.#events >= maxEvents ? 0 : quietMs);
  }

  /** Starts the wait for the idle refresh. */
  rest(): void {
    this.stop();
    this.#deadline = this.#replace(undefined, this.pace().idleMs);
  }

  stop(): void {
    this.#events = 0;
    clearTimeout(this.#quiet);
    clearTimeout(this.#deadline);
  }

  #replace(timer: NodeJS.Timeout | undefined, delayMs: number): NodeJS.Timeout {
    clearTimeout(timer);
    return setTimeout(() => {
      this.rest();
      this.send();
    }, delayMs).unref();
  }
}
