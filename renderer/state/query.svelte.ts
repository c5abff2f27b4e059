import { untrack } from 'svelte';
import type { CallName, Input, Output } from '#shared/api/contract.ts';
import { messageOf } from '#shared/errors.ts';
import type { WindowEventName } from '#shared/transport/connection.ts';
import { engine, link } from './engine.svelte.ts';

/** Something on its way from the engine, as `Loaded` shows it. */
export interface Loadable<Value> {
  readonly value: Value | undefined;
  readonly error: string | null;
  reload(): void;
}

export interface QueryOptions {
  /** Events after which the answer may differ. */
  refreshOn?: WindowEventName[];
  everyMs?: number;
  /** Keeps the last answer on show while the one for a new input is on its way. */
  keepPrevious?: boolean;
}

/**
 * The answer to a call, kept current while the component that made it lives. It is asked again when the input changes,
 * when the engine comes back, and as the options say. An input of null asks nothing.
 */
export class Query<Name extends CallName> implements Loadable<Output<Name>> {
  value = $state.raw<Output<Name>>();
  error = $state<string | null>(null);
  loading = $state(false);
  #ask = () => {};

  constructor(name: Name, input: () => Input<Name> | null = () => ({}) as Input<Name>, options: QueryOptions = {}) {
    const { refreshOn = [], everyMs, keepPrevious } = options;
    // As text, so that an equal input made anew is no change.
    const inputText = $derived(JSON.stringify(input()));

    $effect.pre(() => {
      if (inputText === 'null' || !keepPrevious) [this.value, this.error] = [undefined, null];
    });

    $effect(() => {
      void link.generation;
      if (!link.connected || inputText === 'null') return;
      const controller = new AbortController();
      this.#ask = this.#oneAtATime(name, JSON.parse(inputText), controller.signal);
      untrack(this.#ask);
      const stops = refreshOn.map((event) => engine.on(event, this.#ask));
      const timer = everyMs === undefined ? undefined : setInterval(this.#ask, everyMs);
      return () => {
        controller.abort();
        this.loading = false;
        clearInterval(timer);
        for (const stop of stops) stop();
      };
    });
  }

  reload(): void {
    this.#ask();
  }

  /** However many refreshes are asked for during a call, one more call follows it. */
  #oneAtATime(name: Name, input: unknown, signal: AbortSignal): () => Promise<void> {
    let running = false;
    let wanted = false;
    return async () => {
      wanted = true;
      if (running || signal.aborted) return;
      running = this.loading = true;
      while (wanted) {
        wanted = false;
        const answer = await engine.connection.call(name, input, { signal }).then(
          (value) => ({ value: value as Output<Name>, error: null }),
          (error: unknown) => ({ value: this.value, error: messageOf(error) }),
        );
        if (signal.aborted) return;
        [this.value, this.error] = [answer.value, answer.error];
      }
      running = this.loading = false;
    };
  }
}
