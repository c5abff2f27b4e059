import type { z } from 'zod';
import type { FileReport, ImportedItem } from '#shared/api/importing.ts';
import { checked } from '#shared/checked.ts';
import { NightjarError } from '#shared/errors.ts';
import type { ItemKind } from '#shared/importing/kinds.ts';
import { truncate } from '#shared/text.ts';
import type { Database } from '../../runtime/database.ts';

const MAX_NAME_LENGTH = 300;

export type Done = Pick<ImportedItem, 'outcome' | 'detail'>;

/** The outcome of saving something over `existing`, if there is one. */
export const saved = (existing: unknown, detail = ''): Done => ({ outcome: existing ? 'updated' : 'added', detail });

/** What a file says does not pass the gate, so it is checked here. */
export const checkedItem = <Schema extends z.ZodType>(schema: Schema, input: unknown) =>
  checked(
    schema,
    input,
    (path, complaint) => `Its ${path || 'value'} cannot be used: ${complaint.replace(/\.$/, '')}.`,
  );

/** The message of an error that a file caused. Any other error is Nightjar's own, and ends the import. */
export function faultOf(error: unknown): string {
  if (error instanceof NightjarError) return error.message;
  throw error;
}

/** Keeps account of one file: each of its items is either imported or named as skipped. */
export class Report {
  readonly #row: FileReport;
  readonly #warnings = new Set<string>();
  readonly #keys = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly dryRun: boolean,
    about: Pick<FileReport, 'file' | 'format' | 'columns'>,
  ) {
    this.#row = { ...about, counts: {}, items: [], skipped: [], warnings: [], problems: [] };
  }

  get row(): FileReport {
    return { ...this.#row, warnings: [...this.#warnings] };
  }

  readonly warn = (warning: string): void => void this.#warnings.add(warning);

  refuse(problem: string): void {
    this.#row.problems.push(problem);
  }

  skip(kind: ItemKind, name: string, why: string): void {
    this.#row.skipped.push({ kind, name: truncate(name, MAX_NAME_LENGTH), why });
  }

  count(kind: ItemKind): void {
    this.#row.counts[kind] = (this.#row.counts[kind] ?? 0) + 1;
  }

  record(kind: ItemKind, name: string, done: Done): void {
    if (done.outcome === 'waiting' && !this.dryRun) return this.skip(kind, name, done.detail);
    this.#row.items.push({ kind, name: truncate(name, MAX_NAME_LENGTH), ...done });
    if (done.outcome !== 'removed') this.count(kind);
  }

  /** Imports one item. If that fails, its writes are undone and it is skipped, as is a second with the same key. */
  take(kind: ItemKind, name: string | undefined, work: () => Done, key = name?.toLowerCase()): void {
    const shown = name || '(no name)';
    if (key && this.#keys.has(`${kind} ${key}`))
      return this.skip(kind, shown, 'The file has it twice. The first counts.');
    try {
      this.record(kind, shown, this.database.transaction(work));
      this.#keys.add(`${kind} ${key}`);
    } catch (error) {
      this.skip(kind, shown, faultOf(error));
    }
  }
}
