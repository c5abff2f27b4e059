import { cancelled } from '#shared/errors.ts';
import { onAbort } from './abort.ts';

/** Runs so much work at a time. The rest waits in order, or until its signal aborts. */
export class Semaphore {
  #running = 0;
  readonly #waiting = new Set<() => void>();

  constructor(private readonly limit: number) {}

  get isIdle(): boolean {
    return this.#running === 0;
  }

  async run<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) throw cancelled();
    if (this.#running < this.limit) this.#running++;
    else await this.#turn(signal);
    try {
      return await work();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#running--;
    }
  }

  #turn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWatching = onAbort(signal, () => {
        this.#waiting.delete(proceed);
        reject(cancelled());
      });
      const proceed = () => {
        this.#waiting.delete(proceed);
        stopWatching();
        resolve();
      };
      this.#waiting.add(proceed);
    });
  }
}
