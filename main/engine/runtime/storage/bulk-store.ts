import { randomUUID } from 'node:crypto';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import { Batch } from '../batch.ts';
import type { BulkName } from '../migrations/bulk.ts';
import type { Runtime } from '../runtime.ts';
import { sharedRun } from '../shared-run.ts';
import type { WorkerProgram } from '../workers/serve.ts';
import type { WorkerThread } from '../workers/thread.ts';
import type { BulkFile, BulkSetup, ParcelStore } from './bulk-file.ts';
import type { Parcel, ParcelContent } from './parcel.ts';

/** A parcel that the worker has not stored after this long is kept in the main file until it has. */
const LATE_MS = 400;
const RETRY_MS = SECOND;
/** A failure that a new worker does not mend is a problem. */
const FAILURES_TOLERATED = 2;
/** Past this much, as on a disk that stays full, new parcels are dropped. */
const MOST_WAITING_BYTES = 64 << 20;
/** Also what a single command may leave waiting, so that it need not start a worker. */
const BYTES_A_CALL = 1 << 20;

interface Waiting {
  parcel: Parcel;
  /** Its row in the main file, if it is kept there. */
  rowId?: number;
  /** Other changes may have been committed together with it. */
  isPartOfCommit?: boolean;
  /** The worker has it, but only in memory for want of room. */
  isHeld?: boolean;
}

type BulkProgram = WorkerProgram<BulkSetup, BulkFile<ParcelStore>['calls']>;

const bytesOf = ({ document, bytes }: ParcelContent) => document.length + (bytes?.length ?? 0);

/**
 * The way from the thread that polls to a bulk file. Parcels are stored in order and exactly once, whichever thread or
 * process dies: each is sent until the worker confirms it, and the worker knows one that it has stored.
 */
export class BulkStore<Program extends BulkProgram = BulkProgram> {
  /** Parcels have reached the worker. */
  readonly delivered = new Emitter();
  readonly #worker: WorkerThread<BulkProgram>;
  readonly #run = randomUUID();
  #serial = 0;
  /** In order: those that earlier runs left, then this run's by their serials. */
  #waiting: Waiting[];
  #waitingBytes = 0;
  #isDropping = false;
  #failures = { count: 0, reason: '' };
  #isStopped = false;
  readonly #retry = new Batch<null>(RETRY_MS, () => void this.deliver());
  readonly #late = new Batch<null>(LATE_MS, () => this.#inBackground(() => this.#keepWaiting()));

  constructor(
    private readonly runtime: Runtime,
    private readonly name: BulkName,
  ) {
    const { database, options } = runtime;
    const sql = 'SELECT id, run, serial, document, bytes FROM parcels WHERE file = ? ORDER BY id';
    const rows = database.all<Parcel & { id: number }>(sql, name);
    const runs = [...new Set(rows.map(({ run }) => run))];
    // One that was kept for being late has a higher id than those that were kept from the first.
    rows.sort((a, b) => runs.indexOf(a.run) - runs.indexOf(b.run) || a.serial - b.serial);
    this.#waiting = rows.map(({ id, ...parcel }) => ({ parcel, rowId: id, isPartOfCommit: true }));
    for (const row of rows) this.#waitingBytes += bytesOf(row);

    this.#worker = runtime.worker<BulkProgram>(name, { setup: () => ({ folder: options.dataFolder }) });
    runtime.health.watch({ name: `${name}-file`, severity: 'major', problem: () => this.#problem() });
    runtime.onStop(() => {
      this.#keepWaiting();
      this.#isStopped = true;
    });
    this.#deliverUnasked();
  }

  /**
   * A kept parcel is written to the main file, so it is committed with the caller's transaction or not at all. Any
   * other is safe within moments.
   */
  send(content: ParcelContent, { keep }: { keep: boolean }): void {
    if (this.#waitingBytes > MOST_WAITING_BYTES) return void (this.#isDropping = true);
    const parcel = { run: this.#run, serial: ++this.#serial, ...content };
    const rowId = keep ? this.#keep(parcel) : undefined;
    this.runtime.database.afterCommit(() => {
      // What another effect of the same commit has sent may be here already.
      const isLater = (other?: Waiting) => other?.parcel.run === parcel.run && other.parcel.serial > parcel.serial;
      let at = this.#waiting.length;
      while (isLater(this.#waiting[at - 1])) at--;
      this.#waiting.splice(at, 0, { parcel, rowId, isPartOfCommit: keep });
      this.#waitingBytes += bytesOf(parcel);
      if (!keep) this.#late.add(null);
      this.#deliverUnasked();
    });
  }

  /** Starts the worker in this turn, and has it read its file. Whatever fails is met again by the next call. */
  open(): void {
    this.#worker.call('open', undefined).catch(() => undefined);
  }

  /** Resolves once all that was sent has reached the worker, or failed to. */
  readonly deliver = sharedRun(async () => {
    const isGone = (error: unknown) => codeOf(error) === 'unavailable' && !this.#isStopped;
    try {
      // A worker that has just died is no reason to answer a question without the newest data.
      await this.#deliverAll().catch((error: unknown) => (isGone(error) ? this.#deliverAll() : Promise.reject(error)));
      this.#failures.count = 0;
    } catch (error) {
      if (this.#isStopped) return;
      this.#failures = { count: this.#failures.count + 1, reason: messageOf(error) };
      if (this.#failures.count === 1) this.runtime.log.topic(this.name).error(this.#failure());
    }
    if (this.#waiting.length > 0 && !this.#isStopped) this.#retry.add(null);
  });

  /** Asks the worker, once it has all that was sent, except what must wait for a long transaction to end. */
  readonly call = (async (...call: Parameters<WorkerThread<BulkProgram>['call']>) => {
    const mustWait = ({ isPartOfCommit, isHeld }: Waiting) => isPartOfCommit && !isHeld;
    if (!this.runtime.database.isBetweenSteps || !this.#waiting.some(mustWait)) await this.deliver();
    return this.#worker.call(...call);
  }) as WorkerThread<Program>['call'];

  #deliverUnasked(): void {
    const isWorthAWorker = this.#waitingBytes > (this.runtime.options.oneOff ? BYTES_A_CALL : 0);
    if (isWorthAWorker && this.#failures.count === 0 && !this.runtime.stopping.aborted) void this.deliver();
  }

  async #deliverAll(): Promise<void> {
    const unsent = this.#waiting.filter(({ isHeld }) => !isHeld).reverse();
    // Otherwise a power cut could leave a parcel stored, and undo what was committed with it.
    if (unsent.some(({ isPartOfCommit }) => isPartOfCommit)) await this.runtime.database.durable();
    if (unsent.length === 0 && this.#waiting.some(({ isHeld }) => isHeld)) return this.#deliverSome([]);
    while (unsent.length > 0) {
      const some: Waiting[] = [];
      for (let bytes = 0, next; bytes < BYTES_A_CALL && (next = unsent.pop()); bytes += bytesOf(next.parcel))
        some.push(next);
      await this.#deliverSome(some);
    }
  }

  async #deliverSome(some: Waiting[]): Promise<void> {
    const held = this.#waiting.filter(({ isHeld }) => isHeld);
    const last = held.at(-1)?.parcel;
    try {
      const { isHeld } = await this.#worker.call('take', {
        parcels: some.map(({ parcel }) => parcel),
        after: last && { run: last.run, serial: last.serial },
        mustSync: [...held, ...some].some(({ rowId }) => rowId !== undefined),
      });
      if (isHeld) for (const waiting of some) waiting.isHeld = true;
      else if (!this.#isStopped) this.#forget([...held, ...some]);
      if (some.length > 0) this.delivered.emit();
    } catch (error) {
      for (const waiting of held) waiting.isHeld = false;
      throw error;
    }
  }

  #forget(stored: Waiting[]): void {
    const { database } = this.runtime;
    const rowIds = stored.flatMap(({ rowId }) => rowId ?? []);
    if (rowIds.length > 0)
      database.run('DELETE FROM parcels WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(rowIds));
    const gone = new Set(stored);
    this.#waiting = this.#waiting.filter((waiting) => !gone.has(waiting));
    for (const { parcel } of stored) this.#waitingBytes -= bytesOf(parcel);
    this.#isDropping &&= this.#waitingBytes > MOST_WAITING_BYTES / 2;
  }

  #keep({ run, serial, document, bytes }: Parcel): number {
    const sql = 'INSERT INTO parcels (file, run, serial, document, bytes) VALUES (?, ?, ?, ?, ?)';
    return this.runtime.database.insert(sql, this.name, run, serial, document, bytes);
  }

  #keepWaiting(): void {
    // On a full disk that would only be one more copy in memory, until the last try when the engine stops.
    if (this.#isStopped || (this.runtime.database.isDiskFull && !this.runtime.stopping.aborted)) return;
    // Edits and acknowledgements may fit where samples do not, so they go first, and before any worker's.
    this.runtime.database.commitHeld();
    for (const waiting of this.#waiting) waiting.rowId ??= this.#keep(waiting.parcel);
  }

  #inBackground(work: () => unknown): void {
    this.runtime.background(this.runtime.log.topic(this.name), work);
  }

  #failure(): string {
    return `${this.name}.db cannot be written, and Nightjar keeps trying: ${this.#failures.reason}`;
  }

  #problem(): string | null {
    if (this.#isDropping) return `More waits for ${this.name}.db than can be held, so the newest is being dropped.`;
    return this.#failures.count > FAILURES_TOLERATED ? this.#failure() : null;
  }
}
