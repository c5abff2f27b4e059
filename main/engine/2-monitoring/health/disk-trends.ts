import { DAY, HOUR, MINUTE } from '#shared/duration.ts';
import { fillingOf, type Filling } from '#shared/health/disk-trend.ts';
import type { Part } from '#shared/health/part.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Figures } from '../figures/figures.ts';

const FROM_PERCENT = 50;
/** An estimate is made again after this long, or sooner if the disk's use has moved by this much. */
const RENEW_AFTER = { ms: HOUR, percent: 0.5, leastMs: MINUTE };
/** A week shows a slow filling, and the shorter spans one that has just begun. */
const SPANS_MS = [7 * DAY, 36 * HOUR, 6 * HOUR, 30 * MINUTE];
const POINTS = 120;

/** Estimates from their history when disks will be full. */
export class DiskTrends {
  readonly #estimates = new WeakMap<Part, { time: number; value: number; filling?: Filling }>();

  constructor(private readonly parts: { runtime: Runtime; figures: Figures }) {}

  of(part: Part | undefined): Filling | undefined {
    return part && this.#estimates.get(part)?.filling;
  }

  /** The estimate is there for the next reading. */
  follow(nodeId: number, part: Part, time: number): void {
    const { runtime } = this.parts;
    const { kind, value } = part.figure;
    if (kind !== 'disk' || value === null) return;
    if (value < FROM_PERCENT) return void this.#estimates.delete(part);
    const before = this.#estimates.get(part);
    const hasMoved = before && Math.abs(value - before.value) >= RENEW_AFTER.percent;
    if (before && Math.abs(time - before.time) < (hasMoved ? RENEW_AFTER.leastMs : RENEW_AFTER.ms)) return;
    const estimate = { ...before, time, value };
    this.#estimates.set(part, estimate);
    runtime.background(runtime.log.topic('health'), async () => {
      estimate.filling = await this.#estimate(nodeId, part.figure.part, time);
    });
  }

  async #estimate(nodeId: number, part: string, to: number): Promise<Filling | undefined> {
    for (const spanMs of SPANS_MS) {
      const window = { from: to - spanMs, to, maxPoints: POINTS };
      const { points } = await this.parts.figures.read({ nodeId, kind: 'disk', part }, window);
      const filling = fillingOf(points.flatMap(({ time, value }) => (value === null ? [] : { time, value })));
      if (filling) return filling;
    }
    return undefined;
  }
}
