import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import type { Use } from './statements.ts';

const WRITTEN_TABLE =
  /^\s*(?:INSERT(?:\s+OR\s+\w+)?\s+INTO|REPLACE\s+INTO|UPDATE(?:\s+OR\s+\w+)?|DELETE\s+FROM)\s+(\w+)/i;
const READS_ONLY = /^\s*SELECT\b/i;

/**
 * Keeps the rest of the engine apart from a transaction that pauses, although all share one connection. Between its
 * steps, others read the tables that it has changed as they were committed, and their writes are noted, to be made
 * again if it is undone. They must not add rows to a table that it adds to, or those would get other ids.
 */
export class LongTransaction {
  isPaused = false;
  /** A statement has failed for want of room. */
  isOutOfRoom = false;
  /** What others have written meanwhile, in order. */
  readonly othersWrites: { sql: string; use: Use }[] = [];
  readonly #ownTables = new Set<string>();
  readonly #othersTables = new Set<string>();
  readonly #ownStatements = new Set<string>();
  #committed: DatabaseSyncInstance | undefined;
  #onClosed = () => {};
  readonly closed = new Promise<void>((resolve) => (this.#onClosed = resolve));

  constructor(private readonly file: string) {}

  /** Runs a statement where it belongs. `inTransaction` runs it on the shared connection. */
  route<Result>(sql: string, use: Use<Result>, inTransaction: () => Result): Result {
    if (!this.isPaused) {
      if (!this.#ownStatements.has(sql)) this.#noteTable(this.#ownTables, sql);
      this.#ownStatements.add(sql);
      return inTransaction();
    }
    if (READS_ONLY.test(sql)) {
      const words = sql.match(/\w+/g) ?? [];
      const names = (tables: Set<string>) => words.some((word) => tables.has(word));
      if (!names(this.#ownTables) || names(this.#othersTables)) return inTransaction();
      return use((this.#committed ??= new DatabaseSync(this.file, { readOnly: true })).prepare(sql));
    }
    const result = inTransaction();
    this.#noteTable(this.#othersTables, sql);
    this.othersWrites.push({ sql, use });
    return result;
  }

  close(): void {
    this.#committed?.close();
    this.#committed = undefined;
    this.#onClosed();
  }

  #noteTable(tables: Set<string>, sql: string): void {
    const table = WRITTEN_TABLE.exec(sql)?.[1];
    if (table) tables.add(table);
  }
}
