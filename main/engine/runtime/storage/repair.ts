import { appendFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Backup } from '#shared/api/backups.ts';
import {
  backupsFolder,
  databaseFile,
  releaseClosedFiles,
  requireRoomToRepair,
  timeStamp,
  type DatabaseName,
} from '../database-files.ts';
import { bulkMigrations } from '../migrations/bulk.ts';
import { migrations } from '../migrations/index.ts';
import { KEEP_MONITORED, STILL_TRUE } from '../migrations/repair-rules.ts';
import { bulkFormatIn, unpackMain, type FoundDamage } from './backup-file.ts';
import { listBackups } from './backup-list.ts';
import { checkThoroughly } from './checks.ts';
import { writeDamageReport } from './damage-reports.ts';
import { withDraft, type Draft, type Supervision } from './draft.ts';
import { summaryOf, type Outcome } from './loss-words.ts';
import { PageReader } from './page-reader.ts';
import { formatOfDamaged, removeOrphans, salvage, skipIds, type Losses, type RowCheck } from './salvage.ts';
import { finishSwap, prepareSwap } from './swap.ts';
import { readWriteAheadLog } from './write-ahead-log.ts';

const isBookkeeping = (table: string) => table === 'sqlite_sequence' || table.endsWith('_receipts');

interface Repair extends Supervision {
  folder: string;
  name: DatabaseName;
  isSound?: RowCheck;
}

/** Returns the tables that were filled. */
function fillHoles(draft: Draft, losses: Losses): string[] {
  const tables = draft.tables('source').filter(({ name }) => losses.has(name) && STILL_TRUE[name] !== null);
  for (const { name, hasRowid } of tables) {
    const copy = `INSERT OR IGNORE INTO main."${name}" SELECT * FROM source."${name}" WHERE ${STILL_TRUE[name] ?? 'true'}`;
    // Only within the holes, so that what has been deleted since the backup stays deleted.
    if (hasRowid) for (const hole of losses.get(name) ?? []) draft.run(`${copy} AND rowid > ? AND rowid < ?`, ...hole);
    else draft.run(copy);
  }
  return tables.map(({ name }) => name);
}

/** Takes lost rows from the latest backup that can give them. */
async function fillFromBackup(
  draft: Draft,
  losses: Losses,
  scratch: string,
  repair: Repair,
): Promise<Pick<Outcome, 'backup' | 'refilled'>> {
  async function sourceIn({ name }: Backup): Promise<string | undefined> {
    const file = path.join(backupsFolder(repair.folder), name);
    if (repair.name !== 'nightjar') return bulkFormatIn(file, repair.name) === draft.format ? file : undefined;
    await unpackMain(file, scratch, draft.format, repair);
    checkThoroughly(scratch);
    return scratch;
  }
  // What a restore replaced is the last resort, since the user chose to leave it.
  const isLeft = ({ kind }: Backup) => Number(kind === 'before-restore');
  for (const backup of listBackups(repair.folder).sort((a, b) => isLeft(a) - isLeft(b))) {
    try {
      const source = await sourceIn(backup);
      if (source) return { backup, refilled: await draft.reading(source, () => fillHoles(draft, losses)) };
    } catch {
      // It is damaged too, or of a newer format. An older one may serve.
      repair.signal.throwIfAborted();
    } finally {
      await releaseClosedFiles();
      rmSync(scratch, { force: true });
    }
  }
  return { backup: undefined, refilled: [] };
}

async function rebuild(draftFolder: string, repair: Repair): Promise<Outcome> {
  const { folder, name } = repair;
  const file = databaseFile(folder, name);
  // A file that is gone is read as one in which nothing is left.
  appendFileSync(file, '');
  const log = readWriteAheadLog(file);
  const reader = new PageReader(file, log.pages);
  try {
    const all = name === 'nightjar' ? migrations : bulkMigrations[name];
    const format = await formatOfDamaged(reader, all);
    return await withDraft(databaseFile(draftFolder, name), all.slice(0, format), async (draft) => {
      const losses = await salvage(reader, draft, repair);
      const hit = [...losses.keys()].filter((table) => !isBookkeeping(table));
      const wantedBackup = hit.some((table) => STILL_TRUE[table] !== null);
      const { backup, refilled = [] } = wantedBackup
        ? await fillFromBackup(draft, losses, path.join(draftFolder, 'backup.db'), repair)
        : {};
      if (losses.has('sqlite_sequence') && (name === 'nightjar' || hit.length > 0)) skipIds(draft);
      if (name === 'nightjar' && (hit.length > 0 || log.isDamaged)) draft.sqlite.exec(KEEP_MONITORED);
      const lost = [...new Set([...hit, ...removeOrphans(draft)])].filter((table) => !refilled.includes(table));
      const filled = refilled.filter((table) => !isBookkeeping(table));
      return { file: path.basename(file), lost, refilled: filled, backup, wantedBackup, isLogDamaged: log.isDamaged };
    });
  } finally {
    reader.close();
  }
}

/**
 * Puts in a closed database's place a sound one with all that can be read of it. The damaged file is kept as it is,
 * beside a report. Returns the report's summary.
 */
export async function repairDatabase(
  folder: string,
  { name, reason }: FoundDamage,
  options: Supervision & { isSound?: RowCheck },
): Promise<string> {
  requireRoomToRepair(folder, name);
  const time = Date.now();
  const setAsideIn = path.join(folder, `damaged-${timeStamp(time)}-${name}`);
  let summary = '';
  await releaseClosedFiles();
  await prepareSwap(folder, { scope: name, keepIn: setAsideIn }, async (draftFolder) => {
    const outcome = await rebuild(draftFolder, { ...options, folder, name });
    summary = summaryOf(outcome);
    writeDamageReport(draftFolder, { time, reason, setAsideIn, file: outcome.file, summary });
  });
  finishSwap(folder, name);
  return summary;
}
