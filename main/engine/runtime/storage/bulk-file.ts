import { SECOND } from '#shared/duration.ts';
import { messageOf, NightjarError, unavailable } from '#shared/errors.ts';
import { DamageError, isDamage } from '../damage.ts';
import { databaseFile, requireRoomToRepair } from '../database-files.ts';
import { Database } from '../database.ts';
import { bulkMigrations, type BulkName } from '../migrations/bulk.ts';
import type { WorkerScope } from '../workers/serve.ts';
import { checkAtStart } from './checks.ts';
import type { Parcel, ParcelContent, ParcelId } from './parcel.ts';
import { repairDatabase } from './repair.ts';
import type { RowCheck } from './salvage.ts';
import { finishSwap } from './swap.ts';

/** A parcel can come twice only from the last run or two. */
const RUNS_REMEMBERED = 20;

export interface BulkSetup {
  folder: string;
}

export interface ParcelStore {
  /** Runs in the transaction that records the parcel as stored. */
  take(content: ParcelContent): void;
}

interface BulkKind<Store> {
  name: BulkName;
  open(database: Database): Store;
  /** Makes the test, for one repair, of whether a salvaged row can be used. */
  rowCheck(): RowCheck;
}

/** A worker's file of bulk data. When work meets damage, the file is repaired and the work is done again. */
export class BulkFile<Store extends ParcelStore> {
  readonly #file: string;
  #database: Database | undefined;
  #store: Store | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly scope: WorkerScope<BulkSetup>,
    private readonly kind: BulkKind<Store>,
  ) {
    this.#file = databaseFile(scope.setup.folder, kind.name);
    scope.onStop(() => this.#close());
    // Held changes are written by the first write after there is room, and none may come.
    const write = () => this.use((_, database) => database.transaction(() => undefined));
    setInterval(() => this.#database?.isDiskFull && void write().catch(() => undefined), SECOND).unref();
  }

  /** Work is done in the order in which it is asked for. */
  use<Result>(work: (store: Store, database: Database) => Result): Promise<Result> {
    const attempt = () => {
      const database = (this.#database ??= this.#open());
      const store = (this.#store ??= this.kind.open(database));
      try {
        return work(store, database);
      } catch (error) {
        // The store's memory may be ahead of a transaction that was rolled back, so it is read again.
        if (!(error instanceof NightjarError)) this.#store = undefined;
        throw error;
      }
    };
    const result = this.#turn.then(attempt).catch(async (error: unknown) => {
      if (!isDamage(error)) throw error;
      await this.#repair(messageOf(error));
      return attempt();
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** What every bulk worker answers. */
  readonly calls = {
    /** Stores each parcel once. Says whether they are in the file, or only held in memory for want of room. */
    take: async ({ parcels, after, mustSync }: { parcels: Parcel[]; after?: ParcelId; mustSync: boolean }) => {
      const database = await this.use((store, opened) => {
        if (after && !this.#has(opened, after)) throw unavailable('What was held in memory is gone.');
        opened.transaction(() => parcels.forEach((parcel) => this.#take(opened, store, parcel)));
        return opened;
      });
      const isHeld = database.isDiskFull;
      if (mustSync) await database.durable();
      return { isHeld };
    },

    open: () => this.use(() => undefined),

    /** For damage that another reader of the file has met. */
    repair: (reason: string) => {
      const damaged = this.#database;
      let isTold = false;
      return this.use(() => {
        if (isTold || (damaged && damaged !== this.#database)) return;
        isTold = true;
        throw new DamageError(reason);
      });
    },
  };

  #has(database: Database, { run, serial }: ParcelId): boolean {
    const sql = `SELECT 1 FROM ${this.kind.name}_receipts WHERE run = ? AND serial >= ?`;
    return database.get(sql, run, serial) !== undefined;
  }

  #take(database: Database, store: Store, parcel: Parcel): void {
    if (this.#has(database, parcel)) return;
    try {
      store.take(parcel);
    } catch (error) {
      // A parcel that was damaged while it waited must not hold up all those behind it.
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      this.scope.log.error(
        `Part of what waited for ${this.kind.name}.db cannot be read, and is lost: ${error.message}`,
      );
    }
    const table = `${this.kind.name}_receipts`;
    if (database.run(`UPDATE ${table} SET serial = ? WHERE run = ?`, parcel.serial, parcel.run) > 0) return;
    const id = database.insert(`INSERT INTO ${table} (run, serial) VALUES (?, ?)`, parcel.run, parcel.serial);
    database.run(`DELETE FROM ${table} WHERE id <= ?`, id - RUNS_REMEMBERED);
  }

  #open(): Database {
    const { name } = this.kind;
    finishSwap(this.scope.setup.folder, name);
    checkAtStart(this.#file, bulkMigrations[name].length);
    return new Database(this.#file, bulkMigrations[name]);
  }

  #close(): void {
    this.#database?.close();
    this.#database = this.#store = undefined;
  }

  async #repair(reason: string): Promise<void> {
    const { setup, log, stopping } = this.scope;
    const { name, rowCheck } = this.kind;
    // Without room the file stays open, so that all that does not touch the damage goes on.
    requireRoomToRepair(setup.folder, name);
    log.warning(`${name}.db is damaged (${reason}), and is being repaired.`);
    this.#close();
    log.error(
      await repairDatabase(setup.folder, { name, reason }, { signal: stopping, report() {}, isSound: rowCheck() }),
    );
  }
}
