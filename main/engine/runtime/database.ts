import { open } from 'node:fs/promises';
import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid, messageOf, NightjarError } from '#shared/errors.ts';
import { Batch } from './batch.ts';
import { DamageError, formatOf, isDamage } from './damage.ts';
import { freeBytes, sizeOf, syncToDisk } from './database-files.ts';
import { sharedRun } from './shared-run.ts';

/** With less room than this, a commit might fail and take its changes with it. */
const LEAST_ROOM_BYTES = 16 << 20;
/** What nobody waits for is on the disk about this long after its commit. */
const SYNC_AFTER_MS = SECOND;
/** A log that is begun anew is cut to this size, so a larger one has grown past it since. */
export const USUAL_LOG_BYTES = 4 << 20;

export type SqlValue = string | number | bigint | Uint8Array | null;

/**
 * SQLite with cached statements and transactions that nest.
 *
 * A commit outlives a crash of the process at once, and a power cut once `durable()` has resolved.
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
  readonly #syncSoon = new Batch<null>(SYNC_AFTER_MS, () => void this.durable().catch(() => undefined));
  #depth = 0;
  /** How many changes had been made when the latest sync began. */
  #syncedChanges = -1;
  #isDamaged = false;
  /** The database's size when holding began. */
  #heldAtBytes: number | undefined;

  /** Opens the file and runs the migrations that it lacks. A newer one is refused, untouched. */
  constructor(
    private readonly file: string,
    migrations: readonly string[],
  ) {
    let sqlite: DatabaseSyncInstance | undefined;
    try {
      const format = sizeOf(file) > 0 ? formatOf(file, migrations.length) : 0;
      this.#sqlite = sqlite = new DatabaseSync(file, { timeout: 5000 });
      this.#migrate(format, migrations);
    } catch (error) {
      sqlite?.close();
      if (error instanceof NightjarError) throw error;
      if (isDamage(error)) throw new DamageError(messageOf(error));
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
    this.#beforeWrite();
    return this.#use(sql, (statement) => statement.run(...values).changes);
  }

  /** Returns the new row's id. */
  insert(sql: string, ...values: SqlValue[]): number {
    this.#beforeWrite();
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

  /**
   * Resolves once all that is committed is on the disk; called in a transaction, that includes it. This thread does not
   * wait, and callers share their syncs. Changes that are held for want of room are not waited for.
   */
  readonly durable = sharedRun(async () => {
    if (!this.#sqlite.isOpen) return;
    const changes = this.get<{ count: number }>('SELECT total_changes() AS count')?.count ?? 0;
    if (changes === this.#syncedChanges) return;
    const isAllCommitted = !this.isDiskFull;
    // Commits are in the log until a checkpoint, which syncs both files itself. SQLite holds no lock on the log.
    const log = await open(`${this.file}-wal`, 'r+').catch((error: unknown) => {
      if (this.#sqlite.isOpen) throw error;
    });
    try {
      await log?.datasync();
    } finally {
      await log?.close();
    }
    if (isAllCommitted) this.#syncedChanges = changes;
  });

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
  shrink(pages: number): void {
    if (!this.isDiskFull) this.#guard(() => this.#sqlite.exec(`PRAGMA incremental_vacuum(${pages})`));
  }

  close(): void {
    try {
      if (this.isDiskFull) this.#sqlite.exec('COMMIT');
      syncToDisk(`${this.file}-wal`);
      if (!this.#isDamaged) this.#sqlite.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // There is still no room. What was committed stays in the log, and held changes have nowhere to go.
    }
    this.#statements.clear();
    this.#sqlite.close();
  }

  #use<Result>(sql: string, use: (statement: StatementSyncInstance) => Result): Result {
    return this.#guard(() => {
      let statement = this.#statements.get(sql);
      if (!statement) this.#statements.set(sql, (statement = this.#sqlite.prepare(sql)));
      return use(statement);
    });
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.#isDamaged = true;
      this.damaged.emit(messageOf(error));
      throw new DamageError(messageOf(error));
    }
  }

  #beforeWrite(): void {
    if (this.#depth > 0) return;
    this.#syncSoon.add(null);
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
    this.#sqlite.exec(`PRAGMA temp_store = MEMORY; PRAGMA journal_size_limit = ${USUAL_LOG_BYTES}`);
    for (const [index, sql] of migrations.entries()) {
      if (index >= format) this.transaction(() => this.#sqlite.exec(`${sql};\nPRAGMA user_version = ${index + 1}`));
    }
  }
}
