import { setImmediate } from 'node:timers/promises';
import { messageOf } from '#shared/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Inventory } from '../inventory.ts';
import type { NodeRecord } from '../records.ts';
import { addressFor, type TemplateCatalogue } from './catalogue.ts';

/** Few enough that polls do not wait for them. */
const NODES_PER_TURN = 100;

/** Brings templates to the nodes, a few nodes at a time. */
export class Rollout {
  readonly #unsettled = new Set<number>();
  #settling: Promise<void> | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly inventory: Inventory,
    private readonly catalogue: TemplateCatalogue,
  ) {
    inventory.changed.on((changes) => this.#review(changes.map(({ id }) => id)));
    catalogue.changed.on(() => this.#review(inventory.nodes.keys()));
    // The engine may have stopped between an edit and its consequences.
    if (!runtime.options.oneOff) this.#review(inventory.nodes.keys());
  }

  /** Resolves when every edit so far has had its consequences. */
  async settled(): Promise<void> {
    await this.#settling;
  }

  /** Refuses before it changes anything, if one of the nodes cannot have the service. */
  async apply(templateId: number, nodeIds: readonly number[]): Promise<void> {
    const template = this.catalogue.get(templateId);
    for (const id of nodeIds) addressFor(template, this.inventory.node(id));
    await this.#inTurns(new Set(nodeIds), (nodes) => this.catalogue.apply(templateId, nodes));
    this.runtime.stopping.throwIfAborted();
  }

  #review(ids: Iterable<number>): void {
    for (const id of ids) this.#unsettled.add(id);
    this.#settling ??= this.#settleAll();
  }

  async #settleAll(): Promise<void> {
    // Until all listeners have heard of the edit, so that none hears of its consequences first.
    await Promise.resolve();
    while (this.#unsettled.size > 0 && !this.runtime.stopping.aborted) {
      await this.#inTurns(this.#unsettled, (nodes) => this.catalogue.settle(nodes)).catch((error: unknown) =>
        this.runtime.log.topic('templates').error(messageOf(error)),
      );
    }
    this.#settling = undefined;
  }

  /** Empties `ids`, which may grow meanwhile. */
  async #inTurns(ids: Set<number>, work: (nodes: NodeRecord[]) => void): Promise<void> {
    while (ids.size > 0 && !this.runtime.stopping.aborted) {
      const nodes: NodeRecord[] = [];
      await this.inventory.whenFree(() => {
        for (const id of ids) {
          ids.delete(id);
          const node = this.inventory.nodes.get(id);
          if (node && nodes.push(node) === NODES_PER_TURN) break;
        }
        if (!this.runtime.stopping.aborted) work(nodes);
      });
      if (nodes.length === NODES_PER_TURN) await setImmediate();
    }
  }
}
