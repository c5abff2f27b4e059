import type { Backup } from '#shared/api/backups.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listBackups } from '../../runtime/storage/backup-list.ts';

const KEPT = 3;
/** Why the latest daily backup failed. It is stored, so that a restart does not pass for a success. */
const FAILURE_FACT = 'backupFailure';
/** After a failure, the next try waits this many times as long as the failed one took. */
const REST_FACTOR = 20;

interface Failure {
  time: number;
  reason: string;
}

interface Source {
  isWanted(): boolean;
  create(): Promise<unknown>;
  delete(name: string): Promise<void>;
  /** The time of the oldest damage that the user has yet to dismiss. */
  damagedAt(): number | undefined;
}

/** Makes a backup each day, and has a problem for as long as it cannot. */
export class DailyBackups {
  #failure: string | null;
  /** On the steady clock. */
  #restUntilMs = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly source: Source,
  ) {
    const stored = runtime.database.readFact(FAILURE_FACT) as Failure | null | undefined;
    // The backup that ended a failure still holds it, and brings it back when it is restored.
    const isOver = stored && listBackups(runtime.options.dataFolder).some(({ createdAt }) => createdAt > stored.time);
    this.#failure = stored && !isOver ? stored.reason : null;
    runtime.health.watch({ name: 'backups', severity: 'major', problem: () => this.problem });
    runtime.every(MINUTE, runtime.log.topic('backups'), () => performance.now() < this.#restUntilMs || this.keepUp());
  }

  get problem(): string | null {
    return this.#failure && `The daily backup has failed, and Nightjar keeps trying. ${this.#failure}`;
  }

  /** Makes the day's backup if it is due. */
  async keepUp(): Promise<void> {
    const startedAtMs = performance.now();
    try {
      if (this.#newestFirst().some((backup) => distanceMs(backup) < DAY)) return this.succeeded();
      if (!this.source.isWanted()) return;
      await this.source.create();
      // Those from before damage may hold what it cost.
      const damagedAt = this.source.damagedAt() ?? -Infinity;
      for (const { name, createdAt } of this.#newestFirst().slice(KEPT))
        if (createdAt > damagedAt) await this.source.delete(name);
    } catch (error) {
      if (this.runtime.stopping.aborted) return;
      this.#restUntilMs = performance.now() + REST_FACTOR * (performance.now() - startedAtMs);
      this.#setFailure(messageOf(error));
    }
  }

  /** A backup of any kind has been made. */
  succeeded(): void {
    this.#setFailure(null);
  }

  #setFailure(failure: string | null): void {
    if (failure === this.#failure) return;
    const isFirst = this.#failure === null;
    this.#failure = failure;
    if (isFirst && this.problem) this.runtime.log.topic('backups').error(this.problem);
    this.runtime.database.writeFact(FAILURE_FACT, failure && ({ time: Date.now(), reason: failure } satisfies Failure));
    this.runtime.push('backups.changed', {});
  }

  #newestFirst(): Backup[] {
    return listBackups(this.runtime.options.dataFolder)
      .filter(({ kind }) => kind === 'automatic')
      .sort((a, b) => distanceMs(a) - distanceMs(b));
  }
}

/** Backups made while the clock was ahead must not pass for the newest, and push each true one out. */
const distanceMs = ({ createdAt }: Backup) => Math.abs(Date.now() - createdAt);
