import { open } from 'node:fs/promises';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { cancelled, invalid, messageOf, NightjarError, unavailable } from '#shared/errors.ts';
import { advance, atOnce, nextTurn, TURN_MS, type Steps } from '#shared/steps.ts';
import { Batch } from './batch.ts';
import { DamageError, formatOf, isDamage } from './damage.ts';
import { sizeOf, syncToDisk } from './database-files.ts';
import { DiskRoom, isOutOfRoom, noRoom } from './disk-room.ts';
import { LongTransaction } from './long-transaction.ts';
import { sharedRun } from './shared-run.ts';
import { Statements, type Use } from './statements.ts';

/** What nobody waits for is on the disk about this long after its commit. */
const SYNC_AFTER_MS = SECOND;
const BUSY_TIMEOUT_MS = 5 * SECOND;
/** A log that is begun anew is cut to this size, so a larger one has grown past it since. */
export const USUAL_LOG_BYTES = 4 << 20;

export type SqlValue = string | number | bigint | Uint8Array | null;

/**
 * SQLite with cached statements and transactions that nest.
 *
 * A commit outlives a crash of the process at once, and a power cut once `durable()` has resolved. On a full
 * disk it does neither, as `DiskRoom` tells.
 */
export class Database {
  /** Tells SQLite's words when a statement meets damage. */
  readonly damaged: Emitter<string>;
  /** Tells why a write that was made during a long transaction could not be made again when that was undone. */
  readonly writeLost = new Emitter<string>();
  readonly #sqlite: DatabaseSyncInstance;
  readonly #statements: Statements;
  readonly #room: DiskRoom;
  readonly #effects: (() => void)[] = [];
  readonly #syncSoon = new Batch<null>(SYNC_AFTER_MS, () => void this.durable().catch(() => undefined));
  #depth = 0;
  #long: LongTransaction | undefined;
  /** How many changes had been made when the latest sync began. */
  #syncedChanges = -1;

  /** Opens the file and runs the migrations that it lacks. A newer one is refused, untouched. */
  constructor(
    private readonly file: string,
    migrations: readonly string[],
  ) {
    let sqlite: DatabaseSyncInstance | undefined;
    try {
      const format = sizeOf(file) > 0 ? formatOf(file, migrations.length) : 0;
      this.#sqlite = sqlite = new DatabaseSync(file, { timeout: BUSY_TIMEOUT_MS });
      this.#statements = new Statements(sqlite);
      this.damaged = this.#statements.damaged;
      this.#room = new DiskRoom(file, sqlite, () => this.sizeBytes);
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
      if (this.#sqlite.isTransaction) for (const sql of ['ROLLBACK TO work', 'RELEASE work']) this.run(sql);
      throw error;
    } finally {
      this.#depth--;
    }
    if (this.#depth === 0) for (const effect of this.#effects.splice(0)) effect();
    return result;
  }

  /**
   * A transaction that lets the rest of the engine work between its steps, as `LongTransaction` tells. There is one at a
   * time. What others write meanwhile is committed when it ends, whether it is kept or undone.
   */
  async transactionInTurns<Result>(steps: Steps<Result>, signal: AbortSignal): Promise<Result> {
    if (this.#long || this.#depth > 0) throw new Error('A long transaction cannot be within another.');
    this.#beforeWrite();
    // Only this connection sees what a full disk keeps in memory, so others could not be shown what is committed.
    if (this.isDiskFull) return this.transaction(() => atOnce(steps));
    this.#sqlite.exec('BEGIN');
    const long = (this.#long = new LongTransaction(this.file));
    const effects: (() => void)[] = [];
    // At once, since the engine that is stopping will not wait for another turn.
    const undo = () => this.#undo(long);
    signal.addEventListener('abort', undo);
    let finished: { result: Result } | undefined;
    try {
      for (;;) {
        if (signal.aborted) throw cancelled();
        if (this.#room.isShort) throw noRoom();
        if ((finished = this.#takeTurn(long, steps, effects))) break;
        await nextTurn();
      }
      this.#requireOpen(long);
      long.close();
      this.#sqlite.exec('COMMIT');
      this.#long = undefined;
    } catch (error) {
      throw isOutOfRoom(error) ? noRoom() : error;
    } finally {
      signal.removeEventListener('abort', undo);
      undo();
    }
    for (const effect of effects) effect();
    return finished.result;
  }

  /** Whether a long transaction is open, and whoever asks is not part of it. What is read now may soon be out of date. */
  get isBetweenSteps(): boolean {
    return this.#long?.isPaused ?? false;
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
    while (this.#long) await this.#long.closed;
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
    return this.#room.isHolding;
  }

  /** Gives some free pages back to the file system, few enough not to hold the engine up. */
  shrink(pages: number): void {
    if (!this.isDiskFull) this.#statements.exec(`PRAGMA incremental_vacuum(${pages})`);
  }

  /** A last try, for an engine that is stopping: held changes that do not fit are lost. */
  commitHeld(): void {
    try {
      this.#room.commitIfRoom(0);
    } catch {
      // They have nowhere to go.
    }
  }

  close(): void {
    this.commitHeld();
    try {
      syncToDisk(`${this.file}-wal`);
      this.#emptyLog();
    } catch {
      // The disk refuses the sync. What was committed stays in the log.
    }
    this.#statements.clear();
    this.#sqlite.close();
  }

  #takeTurn<Result>(long: LongTransaction, steps: Steps<Result>, effects: (() => void)[]) {
    this.#requireOpen(long);
    [long.isPaused, this.#depth] = [false, 1];
    try {
      return advance(steps, TURN_MS);
    } finally {
      [long.isPaused, this.#depth] = [true, 0];
      for (const effect of this.#effects.splice(0)) effects.push(effect);
    }
  }

  /** After some errors SQLite rolls back by itself. */
  #requireOpen(long: LongTransaction): void {
    if (this.#long === long && this.#sqlite.isTransaction) return;
    if (this.#room.isShort || long.isOutOfRoom) throw noRoom();
    throw unavailable('The database could not be written, so nothing was changed.');
  }

  #undo(long: LongTransaction): void {
    if (this.#long !== long) return;
    this.#long = undefined;
    long.close();
    if (this.#sqlite.isTransaction) this.#sqlite.exec('ROLLBACK');
    // What was undone may itself be what fills the disk.
    if (this.#room.isShort) this.#emptyLog();
    // In memory first, where no write fails for want of room.
    this.#room.hold();
    for (const { sql, use } of long.othersWrites) {
      try {
        this.#statements.use(sql, use);
      } catch (error) {
        this.writeLost.emit(`${messageOf(error)}, in ${sql}`);
      }
    }
    if (this.#depth === 0) this.#room.commitIfRoom(1);
  }

  #use<Result>(sql: string, use: Use<Result>): Result {
    const long = this.#long;
    if (!long) return this.#statements.use(sql, use);
    // A step that has caught such an error must not go on outside the transaction.
    if (!long.isPaused) this.#requireOpen(long);
    try {
      return long.route(sql, use, () => this.#statements.use(sql, use));
    } catch (error) {
      long.isOutOfRoom ||= isOutOfRoom(error);
      if (!long.isPaused || (this.#sqlite.isTransaction && !isOutOfRoom(error))) throw error;
      this.#undo(long);
      if (isOutOfRoom(error)) return this.#statements.use(sql, use);
      throw error;
    }
  }

  #beforeWrite(): void {
    if (this.#depth > 0 || this.#long) return;
    this.#syncSoon.add(null);
    this.#room.review();
  }

  /** Gives the log's room back, unless that would mean waiting for a reader. */
  #emptyLog(): void {
    try {
      if (!this.#statements.hasMetDamage) this.#sqlite.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // There is no room to move it into the database, so it stays.
    }
    this.#sqlite.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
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
