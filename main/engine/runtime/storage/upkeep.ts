import { MINUTE, SECOND } from '#shared/duration.ts';
import { databaseFile, sizeOf } from '../database-files.ts';
import { USUAL_LOG_BYTES } from '../database.ts';
import { pause } from '../pause.ts';
import type { Runtime } from '../runtime.ts';

const CHECKPOINT_EVERY_MS = 2 * SECOND;
const FIRST_CHECK_AFTER_MS = MINUTE / 2;
/** Few enough not to hold the thread that polls. */
const PAGES_FREED_A_MINUTE = 500;

/** Has the worker look for damage that no statement has met yet, and says whether there is none. */
export async function checkMainFile({ database, files }: Runtime): Promise<boolean> {
  const damage = await files.call('check', undefined);
  if (damage) database.damaged.emit(damage);
  return !damage;
}

/** Has the worker move a long log into the main file, so that no commit of the thread that polls has to. */
async function checkpoint({ options, database, files }: Runtime): Promise<void> {
  if (database.isDiskFull || sizeOf(`${databaseFile(options.dataFolder, 'nightjar')}-wal`) <= USUAL_LOG_BYTES) return;
  const damage = await files.call('checkpoint', undefined);
  if (damage) database.damaged.emit(damage);
}

export function maintainMainFile(runtime: Runtime): void {
  if (runtime.options.oneOff) return;
  const log = runtime.log.topic('engine');
  runtime.every(CHECKPOINT_EVERY_MS, log, () => checkpoint(runtime));
  runtime.every(MINUTE, log, () => runtime.database.shrink(PAGES_FREED_A_MINUTE));
  runtime.background(log, () => pause(FIRST_CHECK_AFTER_MS, runtime.stopping).then(() => checkMainFile(runtime)));
}
