import type { NodeSummary } from '#shared/api/inventory.ts';
import { roundLatency } from '#shared/duration.ts';
import { SPARKLINE_LENGTH } from '#shared/limits.ts';
import { median } from '#shared/statistics.ts';

/** Each poll's seconds, latency and loss. */
const WIDTH = 3;
const ROW = WIDTH * SPARKLINE_LENGTH;
const ROWS_A_PAGE = 256;

export interface Quality {
  latencyMs: number | null;
  lossPercent: number | null;
}

export const UNMEASURED: Quality = { latencyMs: null, lossPercent: null };

/** The latest polls of services. They share a few large arrays, so that 100,000 services take 36 MB. */
export class RecentPolls {
  readonly #pages: { seconds: Uint32Array; values: Float32Array }[] = [];
  readonly #slots = new Map<number, number>();
  readonly #freeSlots: number[] = [];
  /** How many polls each slot has been given. The newest overwrites the oldest. */
  readonly #counts: number[] = [];
  /** How many of each slot's polls were made since the engine started. */
  readonly #newCounts: number[] = [];

  add(serviceId: number, seconds: number, latencyMs: number, lossPercent: number): void {
    const slot = this.#slotOf(serviceId);
    this.#put(slot, seconds, latencyMs, lossPercent);
    this.#newCounts[slot] = (this.#newCounts[slot] ?? 0) + 1;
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
    const slot = this.#slotOf(serviceId);
    this.#counts[slot] = 0;
    for (let at = 0; at < stored.length; at += WIDTH)
      this.#put(slot, stored[at] ?? 0, stored[at + 1] ?? NaN, stored[at + 2] ?? 0);
    for (const poll of later) this.#put(slot, ...poll);
  }

  /** The median latency and mean loss of those since the start, so that it is the same whether or not the rest are here. */
  qualityOf(serviceId: number): Quality {
    const slot = this.#slots.get(serviceId);
    if (slot === undefined || !this.#newCounts[slot]) return UNMEASURED;
    const [{ values }, count] = [this.#pageOf(slot), this.#counts[slot] ?? 0];
    const length = Math.min(this.#newCounts[slot], count, SPARKLINE_LENGTH);
    const latencies: number[] = [];
    let loss = 0;
    for (let poll = count - length; poll < count; poll++) {
      const at = placeOf(slot, poll);
      const latencyMs = values[at + 1] ?? NaN;
      if (!Number.isNaN(latencyMs)) latencies.push(latencyMs);
      loss += values[at + 2] ?? 0;
    }
    return {
      latencyMs: latencies.length > 0 ? roundLatency(median(latencies)) : null,
      lossPercent: Math.round((100 * loss) / length) / 100,
    };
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

  #put(slot: number, seconds: number, latencyMs: number, lossPercent: number): void {
    const count = this.#counts[slot] ?? 0;
    const page = this.#pageOf(slot);
    const at = placeOf(slot, count);
    page.seconds[at] = seconds;
    page.values[at + 1] = latencyMs;
    page.values[at + 2] = lossPercent;
    this.#counts[slot] = count + 1;
  }

  #slotOf(serviceId: number): number {
    const known = this.#slots.get(serviceId);
    if (known !== undefined) return known;
    const slot = this.#freeSlots.pop() ?? this.#counts.length;
    this.#counts[slot] = this.#newCounts[slot] = 0;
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
