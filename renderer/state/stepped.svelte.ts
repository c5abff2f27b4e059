import { advance, inTurns, type Steps } from '#shared/steps.ts';

/** Work that takes less than this is done before the next frame, as `$derived` would do it. */
const AT_ONCE_MS = 25;

/** A derived value that may take long. Until the new one is worked out, the last one stands, and the window stays live. */
export class Stepped<Value> {
  readonly #work: { steps: Steps<Value>; finished: { result: Value } | undefined };
  #late = $state.raw<{ steps: Steps<Value>; result: Value }>();
  #last: Value;

  /** Make it while a component is set up. `start` must read what it depends on before it returns. */
  constructor(start: () => Steps<Value>, meanwhile: Value) {
    this.#last = meanwhile;
    this.#work = $derived.by(() => {
      const steps = start();
      return { steps, finished: advance(steps, AT_ONCE_MS) };
    });
    $effect(() => {
      const { steps, finished } = this.#work;
      if (finished) return;
      const outdated = new AbortController();
      void this.#finish(steps, outdated.signal);
      return () => outdated.abort();
    });
  }

  get value(): Value {
    const finished = this.#finished;
    if (finished) this.#last = finished.result;
    return this.#last;
  }

  get busy(): boolean {
    return this.#finished === undefined;
  }

  get #finished(): { result: Value } | undefined {
    const { steps, finished } = this.#work;
    return finished ?? (this.#late?.steps === steps ? this.#late : undefined);
  }

  async #finish(steps: Steps<Value>, signal: AbortSignal): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    try {
      this.#late = { steps, result: await inTurns(steps, signal) };
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }
}
