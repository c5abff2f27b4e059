import { SPARKLINE_LENGTH, type NodeSummary } from '#shared/api/inventory.ts';
import { roundLatency } from '#shared/duration.ts';

/** Each poll's seconds, latency and loss. */
const WIDTH = 3;
const ROW = WIDTH * SPARKLINE_LENGTH;
const ROWS_A_PAGE = 256;

/** The latest polls of each service, for sparklines. They share a few large arrays, at 360 bytes a service. */
export class RecentPolls {
  readonly #pages: { seconds: Uint32Array; values: Float32Array }[] = [];
  readonly #slots = new Map<number, number>();
  readonly #freeSlots: number[] = [];
  /** How many polls each slot has been given. The newest overwrites the oldest. */
  readonly #counts: number[] = [];

  add(serviceId: number, seconds: number, latencyMs: number, lossPercent: number): void {
    const slot = this.#slots.get(serviceId) ?? this.#claim(serviceId);
    const count = this.#counts[slot] ?? 0;
    const [page, at] = [this.#pageOf(slot), placeOf(slot, count)];
    page.seconds[at] = seconds;
    page.values[at + 1] = latencyMs;
    page.values[at + 2] = lossPercent;
    this.#counts[slot] = count + 1;
  }

  /** Puts stored polls, given end to end, in place of those here that are no newer. */
  addEarlier(serviceId: number, stored: Float64Array): void {
    const newest = stored.at(-WIDTH);
    if (newest === undefined) return;
    const known = this.#pollsOf(serviceId);
    // Several polls can share a second, and some of those may be stored already.
    const storedCount = stored.filter((value, at) => at % WIDTH === 0 && value === newest).length;
    const later = [
      ...known.filter(([seconds]) => seconds === newest).slice(storedCount),
      ...known.filter(([seconds]) => seconds > newest),
    ];
    this.forget(serviceId);
    for (let at = 0; at < stored.length; at += WIDTH)
      this.add(serviceId, stored[at] ?? 0, stored[at + 1] ?? NaN, stored[at + 2] ?? 0);
    for (const poll of later) this.add(serviceId, ...poll);
  }

  sparkline(serviceId: number): NodeSummary['sparkline'] {
    return this.#pollsOf(serviceId).map(([, latencyMs, lossPercent]) => ({
      latencyMs: Number.isNaN(latencyMs) ? null : roundLatency(latencyMs),
      lossPercent: Math.round(lossPercent * 10) / 10,
    }));
  }

  forget(serviceId: number): void {
    const slot = this.#slots.get(serviceId);
    if (slot !== undefined) this.#freeSlots.push(slot);
    this.#slots.delete(serviceId);
  }

  /** Oldest first. */
  #pollsOf(serviceId: number): [seconds: number, latencyMs: number, lossPercent: number][] {
    const slot = this.#slots.get(serviceId);
    if (slot === undefined) return [];
    const [{ seconds, values }, count] = [this.#pageOf(slot), this.#counts[slot] ?? 0];
    const length = Math.min(count, SPARKLINE_LENGTH);
    return Array.from({ length }, (_, index) => {
      const at = placeOf(slot, count - length + index);
      return [seconds[at] ?? 0, values[at + 1] ?? NaN, values[at + 2] ?? 0];
    });
  }

  #claim(serviceId: number): number {
    const slot = this.#freeSlots.pop() ?? this.#counts.length;
    this.#counts[slot] = 0;
    this.#slots.set(serviceId, slot);
    return slot;
  }

  /** Two views of the same words. */
  #pageOf(slot: number): { seconds: Uint32Array; values: Float32Array } {
    const index = Math.floor(slot / ROWS_A_PAGE);
    const known = this.#pages[index];
    if (known) return known;
    const seconds = new Uint32Array(ROWS_A_PAGE * ROW);
    return (this.#pages[index] = { seconds, values: new Float32Array(seconds.buffer) });
  }
}

const placeOf = (slot: number, poll: number) => (slot % ROWS_A_PAGE) * ROW + (poll % SPARKLINE_LENGTH) * WIDTH;
