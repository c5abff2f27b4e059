import { canonicalAddress } from '#shared/address.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { InventoryEditor, NodeChanges } from '../../1-inventory/editor.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { nodeIdsAt, readNode, type NodeRecord } from '../../1-inventory/records.ts';
import type { Database } from '../../runtime/database.ts';

/** As the window allows. */
export const MAX_NOTES_LENGTH = 10_000;

/** The nodes as an import's transaction has them, which the inventory in memory does not know yet. */
export class ImportedNodes {
  readonly addedIds: number[] = [];
  readonly #idsByName = new Map<string, number[]>();

  constructor(
    private readonly database: Database,
    private readonly editor: InventoryEditor,
  ) {}

  /** Learns the names of the nodes that are here already. */
  *learn(inventory: Inventory): Steps<void> {
    yield* forEachInSteps(inventory.nodes.values(), ({ id, label }) => this.name(id, label));
  }

  get(id: number | undefined): NodeRecord | undefined {
    return id === undefined ? undefined : readNode(this.database, id);
  }

  /** The ids of the nodes that are monitored at an address. With the location null, it looks in all. */
  at(address: string, location: string | null = LOCAL): number[] {
    return nodeIdsAt(this.database, address, location);
  }

  /** The ids of the nodes that go by a name, or else have it as their address. */
  called(text: string): number[] {
    const [named, address] = [this.#idsByName.get(text.toLowerCase()), canonicalAddress(text)];
    return named ? [...new Set(named)] : address ? this.at(address) : [];
  }

  name(id: number, name: string | null | undefined): void {
    const key = name?.toLowerCase();
    if (key && !this.#idsByName.get(key)?.push(id)) this.#idsByName.set(key, [id]);
  }

  /** Adds a node, or changes `existing`, which keeps the tags that it has. A new one is not searched for services. */
  save(existing: NodeRecord | undefined, changes: NodeChanges): number {
    const id = existing?.id ?? this.editor.addNode({ detectServices: false });
    this.editor.editNode(id, { ...changes, tags: [...(existing?.tags ?? []), ...(changes.tags ?? [])] });
    if (!existing) this.addedIds.push(id);
    this.name(id, changes.userLabel);
    return id;
  }
}
