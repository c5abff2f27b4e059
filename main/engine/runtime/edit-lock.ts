/** Keeps other changes to the configuration waiting while a large one, which takes many turns, is under way. */
export class EditLock {
  #held: Promise<unknown> | undefined;

  /** Starts the work as soon as no large change is under way: at once, if none is. */
  async whenFree<Result>(work: () => Result): Promise<Awaited<Result>> {
    while (this.#held) await this.#held;
    return await work();
  }

  /** Makes a large change. It must not wait for the lock again. */
  hold<Result>(change: () => Promise<Result>): Promise<Result> {
    return this.whenFree(async () => {
      let release = () => {};
      this.#held = new Promise<void>((resolve) => (release = resolve));
      try {
        return await change();
      } finally {
        this.#held = undefined;
        release();
      }
    });
  }
}
