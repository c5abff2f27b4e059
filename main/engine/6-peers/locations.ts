import { newKey } from '#protocols/nats/sealing.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, notFound } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { countOf } from '#shared/text.ts';
import type { Inventory, NodeChange } from '../1-inventory/inventory.ts';
import type { ScanSchedules } from '../2-monitoring/discovery/schedules.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** The remote locations, with their nodes and keys. One comes to be with its first node or peer. */
export class Locations {
  /** A location that was added or deleted, or has a new key. */
  readonly changed = new Emitter<string>();
  readonly #nodeIds = new Map<string, Set<number>>();
  readonly #keys = new Map<string, Buffer>();

  constructor(
    private readonly runtime: Runtime,
    inventory: Inventory,
    private readonly scanSchedules: ScanSchedules,
  ) {
    for (const { name } of runtime.database.all<{ name: string }>('SELECT name FROM locations'))
      this.#nodeIds.set(name, new Set());
    for (const after of inventory.nodes.values()) this.#follow({ id: after.id, after });
    inventory.changed.on((changes) => changes.forEach((change) => this.#follow(change)));
  }

  get names(): string[] {
    return [...this.#nodeIds.keys()].sort();
  }

  has(name: string): boolean {
    return this.#nodeIds.has(name);
  }

  nodeIdsAt(name: string): ReadonlySet<number> {
    return this.#nodeIds.get(name) ?? new Set();
  }

  add(name: string): void {
    if (this.has(name)) return;
    const { database } = this.runtime;
    database.run('INSERT OR IGNORE INTO locations (name) VALUES (?)', name);
    database.afterCommit(() => {
      if (!this.has(name)) this.#nodeIds.set(name, new Set());
      this.changed.emit(name);
    });
  }

  delete(name: string): void {
    const { database } = this.runtime;
    if (!this.has(name)) throw notFound(`There is no location named ${name}.`);
    const { size } = this.nodeIdsAt(name);
    if (size > 0) throw conflict(`${name} has ${countOf(size, 'node')}. Move or delete them first.`);
    if (this.scanSchedules.list().some(({ location }) => location === name))
      throw conflict(`A saved scan range is at ${name}. Delete it first.`);
    database.run('DELETE FROM locations WHERE name = ?', name);
    this.#nodeIds.delete(name);
    this.#keys.delete(name);
    this.changed.emit(name);
  }

  /** What the location's plan and jobs are sealed under. Nothing is lost with it, so one that is unreadable is replaced. */
  keyOf(name: string): Buffer {
    const key = this.#keys.get(name) ?? this.#storedKey(name) ?? this.#makeKey(name);
    this.#keys.set(name, key);
    return key;
  }

  changeKey(name: string): void {
    this.#keys.set(name, this.#makeKey(name));
    this.changed.emit(name);
  }

  #storedKey(name: string): Buffer | undefined {
    const { database, secrets } = this.runtime;
    const sql = 'SELECT sealed_key AS sealed FROM locations WHERE name = ? AND sealed_key IS NOT NULL';
    const row = database.get<{ sealed: Uint8Array }>(sql, name);
    try {
      return row && Buffer.from(String(secrets.unseal(row.sealed)), 'base64');
    } catch {
      return undefined;
    }
  }

  #makeKey(name: string): Buffer {
    const { database, secrets } = this.runtime;
    const key = newKey();
    database.run('UPDATE locations SET sealed_key = ? WHERE name = ?', secrets.seal(key.toString('base64')), name);
    return key;
  }

  #follow({ id, before, after }: NodeChange): void {
    if (before) this.#nodeIds.get(before.location)?.delete(id);
    if (!after || after.location === LOCAL) return;
    this.add(after.location);
    this.#nodeIds.get(after.location)?.add(id);
  }
}
