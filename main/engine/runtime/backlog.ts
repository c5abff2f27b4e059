import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { Batch } from './batch.ts';
import type { Context } from './context.ts';
import type { Runtime } from './runtime.ts';

const GATHER_MS = 10;
const RETRY_MS = 5 * SECOND;
/** How many items one transaction takes, so that a mass outage does not hold the polls up. */
const ITEMS_AT_ONCE = 100;

/** The ids of things that must be looked at again. Each is looked at once, however often it was added. */
export class Backlog {
  readonly added = new Emitter();
  readonly #ids = new Set<number>();

  constructor(
    private readonly context: Context,
    private readonly review: (id: number) => void,
  ) {}

  get size(): number {
    return this.#ids.size;
  }

  add(id: number): void {
    this.#ids.add(id);
    this.added.emit();
  }

  /** If that fails, the ids stay. */
  reviewSome(limit = ITEMS_AT_ONCE): void {
    const taken: number[] = [];
    for (const id of this.#ids) if (taken.push(id) >= limit) break;
    try {
      this.context.transaction(() => taken.forEach((id) => this.#ids.delete(id) && this.review(id)));
    } catch (error) {
      for (const id of taken) this.#ids.add(id);
      throw error;
    }
  }
}

/** Works a backlog off as it fills, until the engine stops. */
export function keepWorkingOff(backlog: Backlog, runtime: Runtime, { guard }: Context): void {
  let isResting = false;
  const turns: Batch<null> = new Batch(GATHER_MS, () =>
    guard(() => {
      if (runtime.stopping.aborted || isResting) return;
      try {
        backlog.reviewSome();
      } catch (error) {
        isResting = true;
        setTimeout(() => ((isResting = false), turns.add(null)), RETRY_MS).unref();
        throw error;
      }
      if (backlog.size > 0) turns.add(null);
    }),
  );
  backlog.added.on(() => turns.add(null));
  if (backlog.size > 0) turns.add(null);
}
