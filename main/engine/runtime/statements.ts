import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import { Emitter } from '#shared/emitter.ts';
import { messageOf } from '#shared/errors.ts';
import { DamageError, isDamage } from './damage.ts';

export type Use<Result = unknown> = (statement: StatementSyncInstance) => Result;

/** A connection's statements, each prepared once. Whichever meets damage throws a `DamageError`. */
export class Statements {
  /** Tells SQLite's words. */
  readonly damaged = new Emitter<string>();
  hasMetDamage = false;
  readonly #prepared = new Map<string, StatementSyncInstance>();

  constructor(private readonly sqlite: DatabaseSyncInstance) {}

  use<Result>(sql: string, use: Use<Result>): Result {
    return this.#guard(() => {
      let statement = this.#prepared.get(sql);
      if (!statement) this.#prepared.set(sql, (statement = this.sqlite.prepare(sql)));
      return use(statement);
    });
  }

  exec(sql: string): void {
    this.#guard(() => this.sqlite.exec(sql));
  }

  clear(): void {
    this.#prepared.clear();
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.hasMetDamage = true;
      this.damaged.emit(messageOf(error));
      throw new DamageError(messageOf(error));
    }
  }
}
