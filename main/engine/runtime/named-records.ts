import type { Emitter } from '#shared/emitter.ts';
import { conflict, notFound } from '#shared/errors.ts';
import type { Database } from './database.ts';

interface Named {
  id: number;
  name: string;
}

interface Table<Stored, Item> {
  name: string;
  /** What one record is called in a sentence. */
  noun: string;
  /** Fires once a change is committed. */
  changed: Emitter;
  /** Makes what is worked out from a record, once for each change. */
  revive(stored: Stored): Item;
}

/** A small table of things with unique names, whose other fields are JSON. Reads see an open transaction's writes. */
export class NamedRecords<Stored extends Named, Item extends Named = Stored> {
  #committed: Item[] | undefined;
  /** After a write that has been seen neither to commit nor to be undone, the database alone knows. */
  #isUnsettled = false;

  constructor(
    private readonly database: Database,
    private readonly table: Table<Stored, Item>,
  ) {}

  /** Oldest first. */
  get all(): Item[] {
    if (this.database.isBetweenSteps) return this.#committed ?? this.#read();
    // Outside a transaction this runs at once: the write was undone.
    if (this.#isUnsettled) this.database.afterCommit(() => this.#settle());
    return this.#isUnsettled ? this.#read() : (this.#committed ??= this.#read());
  }

  find(id: number): Item | undefined {
    return this.all.find((item) => item.id === id);
  }

  get(id: number): Item {
    const item = this.find(id);
    if (!item) throw notFound(`There is no ${this.table.noun} ${id}. It may have been deleted.`);
    return item;
  }

  /** In any letter case. */
  named(name: string): Item | undefined {
    return this.all.find((item) => item.name.toLowerCase() === name.toLowerCase());
  }

  /** Adds a record or, with an id, replaces one. Returns its id. */
  save({ id, name, ...settings }: Omit<Stored, 'id'> & { id?: number; name: string }): number {
    const { database, table } = this;
    if (database.get(`SELECT 1 FROM ${table.name} WHERE name = ? AND id IS NOT ?`, name, id ?? null))
      throw conflict(`There is already a ${table.noun} named "${name}".`);
    const values = [name, JSON.stringify(settings)];
    if (id) database.run(`UPDATE ${table.name} SET name = ?, settings = ? WHERE id = ?`, ...values, this.get(id).id);
    else id = database.insert(`INSERT INTO ${table.name} (name, settings) VALUES (?, ?)`, ...values);
    this.#announce();
    return id;
  }

  delete(id: number): undefined {
    this.database.run(`DELETE FROM ${this.table.name} WHERE id = ?`, this.get(id).id);
    this.#announce();
  }

  #read(): Item[] {
    return this.database
      .all<Named & { settings: string }>(`SELECT id, name, settings FROM ${this.table.name} ORDER BY id`)
      .map(({ settings, ...row }) => this.table.revive({ ...(JSON.parse(settings) as Stored), ...row }));
  }

  #settle(): void {
    [this.#committed, this.#isUnsettled] = [undefined, false];
  }

  #announce(): void {
    this.#isUnsettled = true;
    this.database.afterCommit(() => {
      this.#settle();
      this.table.changed.emit();
    });
  }
}
