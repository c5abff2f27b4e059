import { statSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { Emitter } from '#shared/emitter.ts';
import { invalid, messageOf, NightjarError } from '#shared/errors.ts';
import { DamageError, examine, isDamage } from './damage.ts';
import { freeBytes } from './database-files.ts';

/** With less room than this, a commit might fail and take its changes with it. */
const LEAST_ROOM_BYTES = 16 << 20;
/** A larger database would hold the start up. Damage to one is noticed when it is met. */
const MOST_BYTES_CHECKED_AT_START = 32 << 20;

export type SqlValue = string | number | bigint | Uint8Array | null;

/**
 * SQLite with cached statements and transactions that nest.
 *
 * When the disk is nearly full, all changes go into one transaction that is held in memory until there is room. Every
 * feature works on as before, only without the promise that a change outlives a crash.
 */
export class Database {
  /** Tells SQLite's words when a statement meets damage. */
  readonly damaged = new Emitter<string>();
  readonly #sqlite: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();
  readonly #effects: (() => void)[] = [];
  #depth = 0;
  #isDamaged = false;
  /** The database's size when holding began. */
  #heldAtBytes: number | undefined;

  /** Opens the file and runs the migrations that it lacks. A newer or damaged one is refused, untouched. */
  constructor(
    private readonly file: string,
    migrations: readonly string[],
  ) {
    let sqlite: DatabaseSyncInstance | undefined;
    try {
      const size = statSync(file, { throwIfNoEntry: false })?.size;
      const format = size ? examine(file, migrations.length, { thorough: size <= MOST_BYTES_CHECKED_AT_START }) : 0;
      this.#sqlite = sqlite = new DatabaseSync(file, { timeout: 5000 });
      this.#migrate(format, migrations);
    } catch (error) {
      sqlite?.close();
      if (error instanceof NightjarError || error instanceof DamageError) throw error;
      throw invalid(`${file} cannot be opened: ${messageOf(error)}.`);
    }
  }

  get<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.#use(sql, (statement) => statement.get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.#use(sql, (statement) => statement.all(...values) as Row[]);
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: SqlValue[]): number {
    this.#mindRoom();
    return this.#use(sql, (statement) => statement.run(...values).changes);
  }

  /** Returns the new row's id. */
  insert(sql: string, ...values: SqlValue[]): number {
    this.#mindRoom();
    return Number(this.#use(sql, (statement) => statement.run(...values).lastInsertRowid));
  }

  transaction<Result>(work: () => Result): Result {
    const earlierEffects = this.#effects.length;
    let result: Result;
    this.run('SAVEPOINT work');
    this.#depth++;
    try {
      result = work();
      this.run('RELEASE work');
    } catch (error) {
      this.#effects.length = earlierEffects;
      // After some errors SQLite has already rolled back.
      if (this.#sqlite.isTransaction) this.#sqlite.exec('ROLLBACK TO work; RELEASE work');
      throw error;
    } finally {
      this.#depth--;
    }
    if (this.#depth === 0) for (const effect of this.#effects.splice(0)) effect();
    return result;
  }

  /** Runs an effect once what has been written is committed, and never if it is rolled back. */
  afterCommit(effect: () => void): void {
    if (this.#depth > 0) this.#effects.push(effect);
    else effect();
  }

  /** A small JSON value that needs no table of its own. */
  readFact(key: string): unknown {
    const row = this.get<{ value: string }>('SELECT value FROM facts WHERE key = ?', key);
    return row && JSON.parse(row.value);
  }

  writeFact(key: string, value: unknown): void {
    this.run('INSERT OR REPLACE INTO facts (key, value) VALUES (?, ?)', key, JSON.stringify(value));
  }

  get sizeBytes(): number {
    const sql = 'SELECT page_count * page_size AS bytes FROM pragma_page_count, pragma_page_size';
    return this.get<{ bytes: number }>(sql)?.bytes ?? 0;
  }

  /** Whether changes are being held in memory for want of room. */
  get isDiskFull(): boolean {
    return this.#heldAtBytes !== undefined;
  }

  /** Gives some free pages back to the file system, few enough not to hold the engine up. */
  shrink(): void {
    if (!this.isDiskFull) this.#sqlite.exec('PRAGMA incremental_vacuum(2000)');
  }

  close(): void {
    try {
      if (this.isDiskFull) this.#sqlite.exec('COMMIT');
      if (!this.#isDamaged) this.#sqlite.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // There is still no room. What was committed stays in the log, and held changes have nowhere to go.
    }
    this.#statements.clear();
    this.#sqlite.close();
  }

  #use<Result>(sql: string, use: (statement: StatementSyncInstance) => Result): Result {
    try {
      let statement = this.#statements.get(sql);
      if (!statement) this.#statements.set(sql, (statement = this.#sqlite.prepare(sql)));
      return use(statement);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.#isDamaged = true;
      this.damaged.emit(messageOf(error));
      throw new DamageError(messageOf(error));
    }
  }

  #mindRoom(): void {
    if (this.#depth > 0) return;
    const room = freeBytes(path.dirname(this.file));
    if (this.#heldAtBytes === undefined) {
      if (room >= LEAST_ROOM_BYTES) return;
      this.#sqlite.exec('PRAGMA cache_spill = OFF; BEGIN');
      this.#heldAtBytes = this.sizeBytes;
    } else if (room >= 2 * (LEAST_ROOM_BYTES + this.sizeBytes - this.#heldAtBytes)) {
      this.#heldAtBytes = undefined;
      this.#sqlite.exec('COMMIT; PRAGMA cache_spill = ON');
    }
  }

  #migrate(format: number, migrations: readonly string[]): void {
    if (format === 0) this.#sqlite.exec('PRAGMA auto_vacuum = INCREMENTAL');
    this.#sqlite.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON');
    this.#sqlite.exec('PRAGMA temp_store = MEMORY');
    for (const [index, sql] of migrations.entries()) {
      if (index >= format) this.transaction(() => this.#sqlite.exec(`${sql};\nPRAGMA user_version = ${index + 1}`));
    }
  }
}
