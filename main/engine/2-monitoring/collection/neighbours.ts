import type { healthCalls, NeighbourRow } from '#shared/api/health.ts';
import type { Neighbour } from '#shared/devices/neighbour.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Collection } from './collection.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  collection: Collection;
}

/** Keeps what each device last said of its neighbours, also while it does not answer. */
export class Neighbours {
  readonly handlers: Handlers<Pick<typeof healthCalls, 'neighbours.list'>> = {
    'neighbours.list': ({ nodeId }, { signal }) =>
      inTurns(this.#rows(nodeId ? [this.parts.inventory.node(nodeId).id] : this.#nodeIds()), signal),
  };

  constructor(private readonly parts: Parts) {
    parts.collection.collector.neighboursRead.on(({ nodeId, neighbours }) => this.#save(nodeId, neighbours));
  }

  of(nodeId: number): Neighbour[] {
    return JSON.parse(this.#document(nodeId)) as Neighbour[];
  }

  #document(nodeId: number): string {
    const sql = 'SELECT document FROM neighbours WHERE node_id = ?';
    return this.parts.runtime.database.get<{ document: string }>(sql, nodeId)?.document ?? '[]';
  }

  #save(nodeId: number, neighbours: Neighbour[]): void {
    const document = JSON.stringify(neighbours);
    if (document !== this.#document(nodeId))
      this.parts.runtime.database.run('REPLACE INTO neighbours (node_id, document) VALUES (?, ?)', nodeId, document);
  }

  #nodeIds(): number[] {
    return this.parts.runtime.database.all<{ id: number }>('SELECT node_id AS id FROM neighbours').map(({ id }) => id);
  }

  *#rows(nodeIds: readonly number[]): Steps<NeighbourRow[]> {
    const rows: NeighbourRow[] = [];
    for (const nodeId of nodeIds) {
      const node = this.parts.inventory.nodes.get(nodeId)?.label;
      if (node !== undefined) for (const neighbour of this.of(nodeId)) rows.push({ nodeId, node, ...neighbour });
      yield;
    }
    return rows;
  }
}
