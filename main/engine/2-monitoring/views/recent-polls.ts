import { SPARKLINE_LENGTH } from '#shared/api/inventory.ts';
import { roundLatency } from '#shared/duration.ts';
import { median } from '#shared/statistics.ts';

/** How many polls there have been, then a ring of latencies and a ring of losses. */
const RING_SIZE = 1 + 2 * SPARKLINE_LENGTH;
const RINGS_PER_BLOCK = 256;

export interface Quality {
  latencyMs: number | null;
  lossPercent: number | null;
}

export const UNMEASURED: Quality = { latencyMs: null, lossPercent: null };

/** The latest polls of services since the engine started, packed so that 100,000 of them take 25 MB. */
export class RecentPolls {
  readonly #blocks: Float32Array[] = [];
  readonly #ringOf = new Map<number, number>();
  readonly #freeRings: number[] = [];

  add(serviceId: number, latencyMs: number | null, lossPercent: number): void {
    let ring = this.#ringOf.get(serviceId);
    if (ring === undefined) this.#ringOf.set(serviceId, (ring = this.#freeRings.pop() ?? this.#ringOf.size));
    const [block, start] = [this.#blockOf(ring), (ring % RINGS_PER_BLOCK) * RING_SIZE];
    const count = block[start] ?? 0;
    const at = start + 1 + (count % SPARKLINE_LENGTH);
    block[at] = latencyMs ?? NaN;
    block[at + SPARKLINE_LENGTH] = lossPercent;
    block[start] = count + 1 === 2 * SPARKLINE_LENGTH ? SPARKLINE_LENGTH : count + 1;
  }

  /** Their median latency and mean loss. */
  qualityOf(serviceId: number): Quality {
    const ring = this.#ringOf.get(serviceId);
    if (ring === undefined) return UNMEASURED;
    const [block, start] = [this.#blockOf(ring), (ring % RINGS_PER_BLOCK) * RING_SIZE];
    const count = Math.min(block[start] ?? 0, SPARKLINE_LENGTH);
    const latencies: number[] = [];
    let loss = 0;
    for (let at = start + 1; at <= start + count; at++) {
      const latencyMs = block[at] ?? NaN;
      if (!Number.isNaN(latencyMs)) latencies.push(latencyMs);
      loss += block[at + SPARKLINE_LENGTH] ?? 0;
    }
    return {
      latencyMs: latencies.length > 0 ? roundLatency(median(latencies)) : null,
      lossPercent: Math.round((100 * loss) / count) / 100,
    };
  }

  forget(serviceId: number): void {
    const ring = this.#ringOf.get(serviceId);
    if (ring === undefined) return;
    this.#blockOf(ring)[(ring % RINGS_PER_BLOCK) * RING_SIZE] = 0;
    this.#ringOf.delete(serviceId);
    this.#freeRings.push(ring);
  }

  #blockOf(ring: number): Float32Array {
    return (this.#blocks[Math.floor(ring / RINGS_PER_BLOCK)] ??= new Float32Array(RINGS_PER_BLOCK * RING_SIZE));
  }
}
