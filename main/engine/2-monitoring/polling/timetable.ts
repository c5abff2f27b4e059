/** Waking costs more than a ping does, so what is due within this shares one wake-up. */
const SLOT_MS = 50;
/** The rest of a backlog waits here, where it takes no memory, until these have started. */
const WAKES_PER_TURN = 64;

/** Those that are due at one time. */
export interface Slot<Entry> {
  readonly dueAt: number;
  readonly entries: Set<Entry>;
  readonly timer: NodeJS.Timeout;
}

/** Wakes entries at their times with one timer for each slot, where a timer each would cost time and memory. */
export class Timetable<Entry> {
  readonly #slots = new Map<number, Slot<Entry>>();
  /** Those whose time has come, the earliest first. */
  readonly #due: Slot<Entry>[] = [];

  constructor(private readonly wake: (entry: Entry, dueAt: number) => void) {}

  /** `time` is on the steady clock, so setting the computer's clock moves nothing. */
  add(entry: Entry, time: number): Slot<Entry> {
    const dueAt = Math.ceil(time / SLOT_MS) * SLOT_MS;
    let slot = this.#slots.get(dueAt);
    if (!slot) {
      const timer = setTimeout(() => this.#fallDue(dueAt), Math.max(0, Math.ceil(dueAt - performance.now())));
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

  /** How long the earliest entry that is due has waited to be woken. */
  get overdueMs(): number {
    return this.#due[0] ? performance.now() - this.#due[0].dueAt : 0;
  }

  #fallDue(dueAt: number): void {
    const slot = this.#slots.get(dueAt);
    this.#slots.delete(dueAt);
    if (slot && this.#due.push(slot) === 1) this.#wakeSome();
  }

  #wakeSome(): void {
    let woken = 0;
    for (let slot; (slot = this.#due[0]); this.#due.shift()) {
      for (const entry of slot.entries) {
        if (woken++ === WAKES_PER_TURN) return void setImmediate(() => this.#wakeSome());
        slot.entries.delete(entry);
        this.wake(entry, slot.dueAt);
      }
    }
  }
}
