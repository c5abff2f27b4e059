import { canonicalAddress } from '#shared/address.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid, notFound, unavailable } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import { LinkedAbort } from '../runtime/linked-abort.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { deleteInSteps, finishDeletion } from './delete-nodes.ts';
import { InventoryEditor } from './editor.ts';
import {
  readIdentityParts,
  readNode,
  readNodes,
  type IdentityParts,
  type NodeRecord,
  type ServiceRecord,
} from './records.ts';
import { TemplateTies } from './template-ties.ts';

const NODES_PER_STEP = 50;

/** A new node has no `before`, and a deleted one no `after`. */
export interface NodeChange {
  id: number;
  before?: NodeRecord;
  after?: NodeRecord;
}

/** The nodes, their interfaces and their services: read from memory, written through to the database. */
export class Inventory {
  /** The nodes of one committed edit, or some of a large one's. */
  readonly changed = new Emitter<NodeChange[]>();
  readonly ties: TemplateTies;
  readonly #nodes = new Map<number, NodeRecord>();
  readonly #mutedIds = new Set<number>();
  readonly #services = new Map<number, ServiceRecord>();

  constructor(private readonly runtime: Runtime) {
    this.ties = new TemplateTies(runtime.database);
    finishDeletion(runtime.database, new InventoryEditor(runtime));
    for (const node of readNodes(runtime.database)) this.#keep(node.id, node);
  }

  get nodes(): ReadonlyMap<number, NodeRecord> {
    return this.#nodes;
  }

  get services(): ReadonlyMap<number, ServiceRecord> {
    return this.#services;
  }

  get mutedIds(): ReadonlySet<number> {
    return this.#mutedIds;
  }

  node(id: number): NodeRecord {
    const node = this.#nodes.get(id);
    if (!node) throw notFound(`There is no node ${id}. It may have been deleted.`);
    return node;
  }

  identityPartsOf(id: number): IdentityParts {
    return readIdentityParts(this.runtime.database, id);
  }

  service(id: number): ServiceRecord {
    const service = this.#services.get(id);
    if (!service) throw notFound(`There is no service ${id}. It may have been deleted.`);
    return service;
  }

  /**
   * The nodes that are monitored at an address or, with `managed` false, only list it in their address tables.
   * An address means something only within a location; null looks in all.
   */
  nodesAt(
    address: string,
    { managed = true, location = LOCAL }: { managed?: boolean; location?: string | null } = {},
  ): NodeRecord[] {
    const sql = 'SELECT node_id AS id FROM ip_interfaces WHERE address = ? AND managed = ? ORDER BY node_id';
    const rows = this.runtime.database.all<{ id: number }>(sql, address, Number(managed));
    return rows
      .flatMap(({ id }) => this.#nodes.get(id) ?? [])
      .filter((node) => node.location === (location ?? node.location));
  }

  /** The one node that an id, a label or an address names. */
  find(text: string): NodeRecord {
    const byId = /^\d+$/.test(text) && this.#nodes.get(Number(text));
    if (byId) return byId;
    const address = canonicalAddress(text);
    const candidates = [
      [...this.#nodes.values()].filter(({ label }) => label.toLowerCase() === text.toLowerCase()),
      ...(address ? [true, false].map((managed) => this.nodesAt(address, { managed, location: null })) : []),
    ];
    const matches = candidates.find((nodes) => nodes.length > 0) ?? [];
    if (matches.length > 1)
      throw invalid(`"${text}" could be any of the nodes ${matches.map(({ id }) => id).join(', ')}. Use an id.`);
    if (!matches[0]) throw notFound(`No node has the id, label or address "${text}".`);
    return matches[0];
  }

  /** Makes changes, all or none. The records in memory follow once they are committed. */
  edit<Result>(work: (editor: InventoryEditor) => Result): Result {
    const { database } = this.runtime;
    if (database.isBetweenSteps) throw unavailable('A large change is being saved. Try again in a moment.');
    const editor = new InventoryEditor(this.runtime);
    return database.transaction(() => {
      const result = work(editor);
      database.afterCommit(() =>
        this.changed.emit([...editor.touched].map((id) => this.#keep(id, readNode(database, id)))),
      );
      return result;
    });
  }

  /** Does work that edits, once no large change is under way. For all that is not a call's first step. */
  whenFree<Result>(work: () => Result): Promise<Awaited<Result>> {
    return this.runtime.editLock.whenFree(work);
  }

  editWhenFree<Result>(work: (editor: InventoryEditor) => Result): Promise<Result> {
    return this.whenFree(() => this.edit(work));
  }

  /**
   * As `edit`, for any number of nodes: polls go on between the steps, and other edits wait. It deletes no node.
   * The signal undoes it, until it is committed.
   */
  editInTurns<Result>(work: (editor: InventoryEditor) => Steps<Result>, signal?: AbortSignal): Promise<Result> {
    const { database, editLock, stopping } = this.runtime;
    return editLock.hold(async () => {
      const editor = new InventoryEditor(this.runtime);
      const ending = new LinkedAbort(signal, stopping);
      const result = await database.transactionInTurns(work(editor), ending.signal).finally(() => ending.release());
      await inTurns(this.#follow(editor.touched), stopping);
      return result;
    });
  }

  /** Deletes all of the nodes, or none if one does not exist. */
  delete(ids: number[]): Promise<void> {
    const { database, editLock, stopping } = this.runtime;
    return editLock.hold(() => {
      for (const id of ids) this.node(id);
      return inTurns(
        deleteInSteps(database, this.#nodes, ids, (work) => this.edit(work)),
        stopping,
      );
    });
  }

  /** Parents come before their children, so that between the steps no node names a parent that is not here. */
  *#follow(ids: Set<number>): Steps<void> {
    let changes: NodeChange[] = [];
    for (const first of ids) {
      const line: [number, NodeRecord | undefined][] = [];
      for (let id: number | null = first; id !== null && ids.delete(id); id = line.at(-1)?.[1]?.parentId ?? null)
        line.push([id, readNode(this.runtime.database, id)]);
      for (const [id, node] of line.reverse()) changes.push(this.#keep(id, node));
      if (changes.length < NODES_PER_STEP && ids.size > 0) continue;
      this.changed.emit(changes);
      changes = [];
      if (ids.size > 0) yield;
    }
  }

  #keep(id: number, after: NodeRecord | undefined): NodeChange {
    const before = this.#nodes.get(id);
    for (const service of before?.services ?? []) this.#services.delete(service.id);
    for (const service of after?.services ?? []) this.#services.set(service.id, service);
    if (after) this.#nodes.set(id, after);
    else this.#nodes.delete(id);
    if (after?.muted) this.#mutedIds.add(id);
    else if (before?.muted) this.#mutedIds.delete(id);
    return { id, before, after };
  }
}
