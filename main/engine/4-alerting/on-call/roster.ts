import type { Emitter } from '#shared/emitter.ts';
import { conflict, notFound } from '#shared/errors.ts';
import type { Database } from '../../runtime/database.ts';

/** Says what uses the thing with this id, as in `the policy "Night"`, or null if nothing does. */
type DeleteGuard = (id: number) => string | null | undefined;

export interface RosterParts {
  database: Database;
  changed: Emitter;
}

interface Row {
  id: number;
  document: string;
}

const byName = new Intl.Collator('en', { numeric: true });

/** A table of uniquely named documents. Reads go to the database, so they see an open transaction's writes. */
export abstract class Roster<Item extends { id: number; name: string }> {
  readonly #guards: DeleteGuard[] = [];

  constructor(
    protected readonly parts: RosterParts,
    private readonly table: string,
    private readonly noun: string,
  ) {}

  get all(): Item[] {
    const rows = this.parts.database.all<Row>(`SELECT id, document FROM ${this.table}`);
    return rows.map((row) => this.#itemOf(row)).sort((a, b) => byName.compare(a.name, b.name));
  }

  find(id: number): Item | undefined {
    const row = this.parts.database.get<Row>(`SELECT id, document FROM ${this.table} WHERE id = ?`, id);
    return row && this.#itemOf(row);
  }

  get(id: number): Item {
    const item = this.find(id);
    if (!item) throw notFound(`There is no ${this.noun} ${id}. It may have been deleted.`);
    return item;
  }

  /** A person by user id, or a group or schedule by name, in any letter case. */
  named(name: string): Item | undefined {
    const sql = `SELECT id, document FROM ${this.table} WHERE name = ?`;
    const row = this.parts.database.get<Row>(sql, name.trim().toLowerCase());
    return row && this.#itemOf(row);
  }

  /** Lets a later feature refuse the deletion of something that it uses. */
  guardDelete(guard: DeleteGuard): void {
    this.#guards.push(guard);
  }

  delete(id: number): undefined {
    const { name } = this.get(id);
    const users = this.#guards.flatMap((guard) => guard(id) ?? []);
    if (users.length > 0) throw conflict(`${name} is still in ${users.join(' and ')}. Change that first.`);
    this.parts.database.run(`DELETE FROM ${this.table} WHERE id = ?`, id);
    this.#announce();
  }

  protected write(uniqueName: string, { id, ...fields }: Omit<Item, 'id'> & { id?: number }): Item {
    const { database } = this.parts;
    const namesake = this.named(uniqueName);
    if (namesake && namesake.id !== id) throw conflict(`There is already a ${this.noun} "${uniqueName}".`);
    const values = [uniqueName.toLowerCase(), JSON.stringify(fields)];
    if (id) database.run(`UPDATE ${this.table} SET name = ?, document = ? WHERE id = ?`, ...values, id);
    const saved = this.get(
      id ?? database.insert(`INSERT INTO ${this.table} (name, document) VALUES (?, ?)`, ...values),
    );
    this.#announce();
    return saved;
  }

  #itemOf({ id, document }: Row): Item {
    return { id, ...JSON.parse(document) } as Item;
  }

  #announce(): void {
    this.parts.database.afterCommit(() => this.parts.changed.emit());
  }
}
