/** Waking costs more than a ping does, so what is due within this shares one wake-up. */
const SLOT_MS = 50;

/** Those that are due at one time. */
export interface Slot<Entry> {
  readonly dueAt: number;
  readonly entries: Set<Entry>;
  readonly timer: NodeJS.Timeout;
}

/** Wakes entries at their times with one timer for each slot, where a timer each would cost time and memory. */
export class Timetable<Entry> {
  readonly #slots = new Map<number, Slot<Entry>>();

  constructor(private readonly wake: (entry: Entry, dueAt: number) => void) {}

  /** `time` is on the steady clock, so setting the computer's clock moves nothing. */
  add(entry: Entry, time: number): Slot<Entry> {
    const dueAt = Math.ceil(time / SLOT_MS) * SLOT_MS;
    let slot = this.#slots.get(dueAt);
    if (!slot) {
      const timer = setTimeout(() => this.#wakeAll(dueAt), Math.max(0, Math.ceil(dueAt - performance.now())));
      this.#slots.set(dueAt, (slot = { dueAt, entries: new Set(), timer }));
    }
    slot.entries.add(entry);
    return slot;
  }

  remove(entry: Entry, slot: Slot<Entry>): void {
    slot.entries.delete(entry);
    if (slot.entries.size > 0 || this.#slots.get(slot.dueAt) !== slot) return;
    clearTimeout(slot.timer);
    this.#slots.delete(slot.dueAt);
  }

  #wakeAll(dueAt: number): void {
    const entries = this.#slots.get(dueAt)?.entries ?? [];
    this.#slots.delete(dueAt);
    for (const entry of entries) this.wake(entry, dueAt);
  }
}
