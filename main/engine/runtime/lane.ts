import { Fifo } from './fifo.ts';

/** However full its lane, a group may have this much running. */
const RESERVED_PER_GROUP = 4;
/** How far those reserved places may take a lane past its budget. */
const RESERVE_SHARE = 0.25;

interface Group<Waiter> {
  readonly name: string;
  readonly waiters: Fifo<Waiter>;
  running: number;
}

/**
 * Work that shares a budget of places. Its groups take turns, each first in, first out, so thousands of time-outs in
 * some subnets do not stand before the work for another.
 */
export class Lane<Waiter extends { readonly group: string; readonly joinedAt: number }> {
  depth = 0;
  running = 0;
  readonly #groups = new Map<string, Group<Waiter>>();
  /** The groups with waiters, next in turn first: those with reserved places left, and the rest. */
  readonly #light = new Set<Group<Waiter>>();
  readonly #heavy = new Set<Group<Waiter>>();

  constructor(readonly places: number) {}

  /** When the one that has waited longest joined. */
  get waitingSince(): number {
    let since = Infinity;
    for (const { waiters } of this.#groups.values()) since = Math.min(since, waiters.first?.joinedAt ?? Infinity);
    return since;
  }

  /** Returns the way to leave early, which may be called only while still waiting. */
  join(waiter: Waiter): () => void {
    const group = this.#groups.get(waiter.group) ?? { name: waiter.group, waiters: new Fifo(), running: 0 };
    this.#groups.set(group.name, group);
    const leave = group.waiters.join(waiter);
    this.depth++;
    this.#file(group);
    return () => {
      leave();
      this.depth--;
      this.#file(group);
    };
  }

  /** Gives a place to the next in turn, if there is one of each. It is held until `release`. */
  take(): Waiter | undefined {
    if (this.running >= Math.floor(this.places * (1 + RESERVE_SHARE))) return undefined;
    const turns = this.#light.size > 0 || this.running >= this.places ? this.#light : this.#heavy;
    const group = turns.values().next().value;
    if (!group) return undefined;
    const waiter = group.waiters.next();
    turns.delete(group);
    this.depth--;
    this.running++;
    group.running++;
    this.#file(group);
    return waiter;
  }

  release(waiter: Waiter): void {
    const group = this.#groups.get(waiter.group);
    if (!group) return;
    this.running--;
    group.running--;
    this.#file(group);
  }

  /** Takes out all who wait. */
  *drain(): Generator<Waiter> {
    for (const group of this.#groups.values()) {
      for (let waiter; (waiter = group.waiters.next()); this.depth--) yield waiter;
      this.#file(group);
    }
  }

  /** A group that is already where it belongs keeps its turn. */
  #file(group: Group<Waiter>): void {
    const isLight = group.running < RESERVED_PER_GROUP;
    const turns = isLight ? this.#light : this.#heavy;
    (isLight ? this.#heavy : this.#light).delete(group);
    if (group.waiters.length > 0) return void turns.add(group);
    turns.delete(group);
    if (group.running === 0) this.#groups.delete(group.name);
  }
}
