// The work on whole files, none of which may hold the thread that polls.
import { DatabaseSync } from '@photostructure/sqlite';
import { invalid, messageOf, NightjarError } from '#shared/errors.ts';
import { checkPages, formatOf, isDamage } from '../damage.ts';
import { databaseFile, requireRoom, sizeOf, storedBytes } from '../database-files.ts';
import { migrations } from '../migrations/index.ts';
import { serve, type WorkerCallContext, type WorkerScope } from '../workers/serve.ts';
import { holdsBulkData, pack, unpack } from './backup-file.ts';
import { checkThoroughly } from './checks.ts';
import { repairDatabase } from './repair.ts';
import { finishSwap, prepareSwap } from './swap.ts';

type Context = WorkerCallContext<{ table: string; fraction: number }>;

/** SQLite's words for the damage that the work meets, if it meets any. */
async function damageMetBy(work: () => unknown): Promise<string | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (isDamage(error)) return messageOf(error);
    throw error;
  }
}

function program({ setup: { folder } }: WorkerScope<{ folder: string }>) {
  const main = databaseFile(folder, 'nightjar');
  return {
    check: () => damageMetBy(() => checkThoroughly(main)),

    checkpoint: () =>
      damageMetBy(() => {
        const sqlite = new DatabaseSync(main, { timeout: 5000 });
        try {
          // Twice, since the log is begun anew only if nothing was added while it was copied.
          sqlite.exec('PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(PASSIVE)');
        } finally {
          sqlite.close();
        }
      }),

    /** Only while the main file is closed. */
    repair: (reason: string, context: Context) => repairDatabase(folder, { name: 'nightjar', reason }, context),

    /** Moves the bulk data of a closed main file to files of their own. */
    upgrade: (_: undefined, context: Context) =>
      damageMetBy(async () => {
        requireRoom(folder, storedBytes(folder, ['nightjar']), 'to upgrade the data folder, which is left as it was');
        await prepareSwap(folder, { scope: 'all' }, (draft) => unpack(main, draft, context));
        finishSwap(folder, 'all');
      }),

    backUp({ from, file }: { from: string; file: string }, context: Context) {
      requireRoom(folder, storedBytes(from), 'for a backup');
      return pack(from, file, context);
    },

    /** Checks a backup, and leaves it ready for the next start, which moves the present databases to `keepIn`. */
    async prepareRestore({ file, name, keepIn }: Record<'file' | 'name' | 'keepIn', string>, context: Context) {
      try {
        if (formatOf(file, migrations.length) === 0 || !holdsBulkData(file))
          throw new Error('it is no Nightjar backup');
        checkPages(file, 'quick_check');
        requireRoom(folder, sizeOf(file), 'to restore the backup');
        await prepareSwap(folder, { scope: 'all', keepIn }, async (draft) => {
          await unpack(file, draft, context);
          checkThoroughly(databaseFile(draft, 'nightjar'));
        });
      } catch (error) {
        if (error instanceof NightjarError) throw error;
        throw invalid(`${name} cannot be restored: ${messageOf(error)}. Nothing was changed.`);
      }
    },
  };
}

export type FilesProgram = typeof program;
serve(program);
