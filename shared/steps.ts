import { cancelled } from './errors.ts';

/** Long work, written as a generator that yields wherever it may pause. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

/** Short enough that a frame or a poll hardly waits. */
export const TURN_MS = 10;
const ITEMS_PER_STEP = 256;

/** Does the work for about this long. Gives its result if it is finished. */
export function advance<Result>(steps: Steps<Result>, forMs: number): { result: Result } | undefined {
  const pauseAt = performance.now() + forMs;
  do {
    const step = steps.next();
    if (step.done) return { result: step.value };
  } while (performance.now() < pauseAt);
  return undefined;
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** Does the work in short turns, and lets timers, sockets and frames in between. */
export async function inTurns<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    if (signal?.aborted) throw cancelled();
    const finished = advance(steps, TURN_MS);
    if (finished) return finished.result;
    await nextTurn();
  }
}

export function* forEachInSteps<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Steps<void> {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % ITEMS_PER_STEP === 0) yield;
  }
}

/** A stable merge sort, since the built-in one cannot pause. */
export function* sortInSteps<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Steps<Item[]> {
  if (items.length <= 4 * ITEMS_PER_STEP) return [...items].sort(compare);
  const left = yield* sortInSteps(items.slice(0, items.length >> 1), compare);
  const right = yield* sortInSteps(items.slice(items.length >> 1), compare);
  const merged: Item[] = [];
  let [inLeft, inRight] = [0, 0];
  while (inLeft < left.length && inRight < right.length) {
    const isRightFirst = compare(left[inLeft] as Item, right[inRight] as Item) > 0;
    if (merged.push((isRightFirst ? right[inRight++] : left[inLeft++]) as Item) % ITEMS_PER_STEP === 0) yield;
  }
  return merged.concat(left.slice(inLeft), right.slice(inRight));
}
