import { SECOND } from '#shared/duration.ts';
import { codeOf } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Priority } from '../../runtime/work-queue.ts';
import type { Inspector } from './inspector.ts';

const RETRY_EVERY_MS = 5 * SECOND;

/** Gives new nodes their first inspection. Those at a location that cannot be reached get it when it can. */
export class Naming {
  readonly #waiting = new Set<number>();

  constructor(private readonly parts: { runtime: Runtime; inventory: Inventory; inspector: Inspector }) {
    const { runtime, inventory } = parts;
    const log = runtime.log.topic('discovery');
    runtime.every(RETRY_EVERY_MS, log, () => {
      const ids = [...this.#waiting];
      this.#waiting.clear();
      return this.name(ids, 'discovery');
    });
    // Nodes that were added just before the engine last stopped.
    if (!runtime.options.oneOff) runtime.background(log, () => this.name([...inventory.nodes.keys()], 'discovery'));
  }

  async name(ids: readonly number[], priority: Priority): Promise<void> {
    const { runtime, inventory, inspector } = this.parts;
    const unnamed = ids.flatMap((id) => inventory.nodes.get(id) ?? []).filter(({ scannedAt }) => scannedAt === null);
    const nameAt = async (location: string) => {
      const here = unnamed.filter((node) => node.location === location).map(({ id }) => id);
      await inspector.refresh(here, priority, runtime.stopping).catch((error: unknown) => {
        if (location === LOCAL || codeOf(error) !== 'unavailable') throw error;
        for (const id of here) this.#waiting.add(id);
      });
    };
    await Promise.all(Array.from(new Set(unnamed.map(({ location }) => location)), nameAt));
  }
}
