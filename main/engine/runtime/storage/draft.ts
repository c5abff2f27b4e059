import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import type { SqlValue } from '../database.ts';

/** Few enough that progress is told, and a stop is noticed, several times a second. */
const ROWS_A_STEP = 5000;

export interface Table {
  name: string;
  /** A virtual table has no rows of its own; its shadow tables hold them. */
  type: 'table' | 'virtual' | 'shadow';
  hasRowid: number;
}

export interface Supervision {
  signal: AbortSignal;
  /** Tells how far the work on one table has come, from 0 to 1. */
  report(progress: { table: string; fraction: number }): void;
}

/** A database in the making. Nothing relies on it until it is whole and synced, so it is written without care. */
export class Draft {
  readonly sqlite: DatabaseSyncInstance;

  constructor(file: string, migrations: readonly string[]) {
    this.sqlite = new DatabaseSync(file, { timeout: 5000 });
    // Otherwise the shadow tables of a search index cannot be written.
    this.sqlite.enableDefensive(false);
    this.sqlite.exec(`PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;
                      PRAGMA foreign_keys = OFF; PRAGMA cache_size = -16000`);
    this.migrate(migrations);
  }

  get format(): number {
    return this.all<{ user_version: number }>('PRAGMA user_version')[0]?.user_version ?? 0;
  }

  /** Runs those that it lacks. */
  migrate(migrations: readonly string[]): void {
    for (const sql of migrations.slice(this.format)) this.sqlite.exec(sql);
    this.sqlite.exec(`PRAGMA user_version = ${migrations.length}`);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.sqlite.prepare(sql).all(...values) as Row[];
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: SqlValue[]): number {
    return this.sqlite.prepare(sql).run(...values).changes;
  }

  tables(schema: 'main' | 'source' = 'main'): Table[] {
    const sql = `SELECT name, type, NOT wr AS hasRowid FROM pragma_table_list
                 WHERE schema = ? AND type <> 'view' AND name NOT LIKE 'sqlite%' ORDER BY name`;
    return this.all(sql, schema);
  }

  /** Lets `work` read one moment of another database as `source`, while others write on. All or nothing of it counts. */
  async reading<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
    this.run('ATTACH ? AS source', `${pathToFileURL(file).href}?mode=ro`);
    try {
      this.sqlite.exec('BEGIN');
      const result = await work();
      this.sqlite.exec('COMMIT');
      return result;
    } finally {
      if (this.sqlite.isTransaction) this.sqlite.exec('ROLLBACK');
      this.sqlite.exec('DETACH source');
    }
  }

  /** Copies each table that both databases have, but for those left out. Ids that were used stay used. */
  copyFrom(file: string, supervision: Supervision, leftOut: readonly string[] = []): Promise<void> {
    const own = new Set(this.tables().map(({ name }) => name));
    return this.reading(file, async () => {
      for (const table of this.tables('source')) {
        if (!own.has(table.name) || leftOut.includes(table.name) || table.type === 'virtual') continue;
        await this.#copy(table, supervision);
        const sql = 'SELECT seq FROM source.sqlite_sequence WHERE name = ?';
        for (const { seq } of this.all<{ seq: number }>(sql, table.name)) this.markUsed(table.name, seq);
      }
    });
  }

  /** The table will give no new row an id up to this one. */
  markUsed(table: string, id: number): void {
    const sql = 'UPDATE main.sqlite_sequence SET seq = max(seq, ?2) WHERE name = ?1';
    if (this.run(sql, table, BigInt(id)) === 0)
      this.run('INSERT INTO main.sqlite_sequence VALUES (?, ?)', table, BigInt(id));
  }

  async #copy({ name, type, hasRowid }: Table, { signal, report }: Supervision): Promise<void> {
    const copy = `INSERT INTO main."${name}" SELECT * FROM source."${name}"`;
    this.run(`DELETE FROM main."${name}"`);
    if (type === 'shadow' || !hasRowid) return void this.run(copy);
    const idOf = (rest: string, ...values: number[]) =>
      this.all<{ id: number }>(`SELECT rowid AS id FROM source."${name}" ${rest}`, ...values)[0]?.id;
    const [first = 0, last = -1] = [idOf('ORDER BY rowid LIMIT 1'), idOf('ORDER BY rowid DESC LIMIT 1')];
    for (let from = first; from <= last;) {
      report({ table: name, fraction: (from - first) / (last + 1 - first) });
      const end = idOf('WHERE rowid >= ? ORDER BY rowid LIMIT 1 OFFSET ?', from, ROWS_A_STEP) ?? last + 1;
      this.run(`${copy} WHERE rowid >= ? AND rowid < ? ORDER BY rowid`, from, end);
      from = end;
      await setImmediate();
      signal.throwIfAborted();
    }
  }
}

/** Makes a database of the format that the migrations give, and closes it after the work. */
export async function withDraft<Result>(
  file: string,
  migrations: readonly string[],
  work: (draft: Draft) => Result | Promise<Result>,
): Promise<Result> {
  const draft = new Draft(file, migrations);
  try {
    return await work(draft);
  } finally {
    draft.sqlite.close();
  }
}
