import { existsSync } from 'node:fs';
import { SECOND } from '#shared/duration.ts';
import { invalid, messageOf, NightjarError } from '#shared/errors.ts';
import { DamageError, formatOf } from '../damage.ts';
import { databaseFile, sizeOf } from '../database-files.ts';
import { Database } from '../database.ts';
import type { Logger } from '../log.ts';
import { bulkNames } from '../migrations/bulk.ts';
import { migrations } from '../migrations/index.ts';
import { WorkerThread } from '../workers/thread.ts';
import { holdsBulkData } from './backup-file.ts';
import { checkAtStart } from './checks.ts';
import type { FilesProgram } from './files.worker.ts';
import { contentsOf } from './loss-words.ts';
import { finishFormat11Restore, finishSwaps } from './swap.ts';

/** Only if writing never pauses for the worker does the thread that polls finish a checkpoint, at this size of the log. */
const MOST_LOG_PAGES = 25_000;
const TELL_EVERY_MS = SECOND;

export type FilesWorker = WorkerThread<FilesProgram>;

export const filesWorker = (folder: string, log: Logger): FilesWorker =>
  new WorkerThread('files', log, { setup: () => ({ folder }), idleMs: 5 * SECOND });

interface Opening {
  folder: string;
  files: FilesWorker;
  log: Logger;
  /** Damage that the last run met. */
  damage?: string;
  onProgress?(text: string): void;
}

/** Does work that the start has to wait for, and says each second how it stands. */
async function telling<Result>({ onProgress }: Opening, text: () => string, work: Promise<Result>): Promise<Result> {
  const timer = setInterval(() => onProgress?.(text()), TELL_EVERY_MS);
  return work.finally(() => clearInterval(timer));
}

async function upgrade(opening: Opening): Promise<void> {
  let state = 'starting';
  const damage = await telling(
    opening,
    () => `Nightjar is upgrading its data folder: ${state}.`,
    opening.files.call('upgrade', undefined, {
      onProgress: ({ table, fraction }) => (state = `${Math.floor(100 * fraction)}% of the ${contentsOf(table)}`),
    }),
  );
  if (damage) throw new DamageError(damage);
  opening.log.info('History and events now have files of their own.');
}

async function open(opening: Opening): Promise<Database> {
  const file = databaseFile(opening.folder, 'nightjar');
  checkAtStart(file, migrations.length);
  if (sizeOf(file) > 0 && formatOf(file, migrations.length) > 0) {
    if (holdsBulkData(file)) await upgrade(opening);
  } else if (bulkNames.some((name) => existsSync(databaseFile(opening.folder, name)))) {
    throw new DamageError('it is missing or empty');
  }
  const database = new Database(file, migrations);
  database.get(`PRAGMA wal_autocheckpoint = ${MOST_LOG_PAGES}`);
  return database;
}

/** Opens a data folder's main file, after finishing, repairing or upgrading whatever needs it. */
export async function openMainFile(opening: Opening): Promise<Database> {
  const { folder, files, log, damage } = opening;
  try {
    finishFormat11Restore(folder);
    finishSwaps(folder);
    if (damage) {
      const text = () => 'nightjar.db is damaged, and Nightjar is saving all that can be read of it.';
      log.error(await telling(opening, text, files.call('repair', damage)));
    }
    return await open(opening);
  } catch (error) {
    if (error instanceof DamageError && !damage) return await openMainFile({ ...opening, damage: error.message });
    if (error instanceof NightjarError) throw error;
    throw invalid(`${databaseFile(folder, 'nightjar')} cannot be opened: ${messageOf(error)}.`);
  }
}
