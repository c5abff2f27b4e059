/**
 * A backup is one SQLite file with the tables of all the databases. Up to format 11 a data folder was such a file too,
 * so upgrading one and restoring a backup are the same work.
 */
import { existsSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { formatOf, isDamage, peek, refuseNewer } from '../damage.ts';
import { databaseFile, releaseClosedFiles, sizeOf, syncToDisk, type DatabaseName } from '../database-files.ts';
import { bulkMigrations, bulkNames, type BulkName } from '../migrations/bulk.ts';
import { migrations } from '../migrations/index.ts';
import { withDraft, type Supervision } from './draft.ts';

export interface FoundDamage {
  name: DatabaseName;
  reason: string;
}

const hasTable = (file: string, name: string) => peek(file, `SELECT 1 FROM sqlite_schema WHERE name = '${name}'`) === 1;

export const holdsBulkData = (file: string) => hasTable(file, 'series');

/** The format of one bulk file's tables in a backup. Those of format 11 are their first. */
export function bulkFormatIn(backup: string, name: BulkName): number {
  if (!hasTable(backup, 'bulk_formats')) return 1;
  const format = Number(peek(backup, `SELECT format FROM bulk_formats WHERE name = '${name}'`));
  refuseNewer(backup, format, bulkMigrations[name].length);
  return format;
}

export const bulkTables = () =>
  withDraft(':memory:', Object.values(bulkMigrations).flat(), (draft) => draft.tables().map(({ name }) => name));

/** Copies the databases of a folder into one file, which appears whole or not at all. Damage is returned, not copied. */
export async function pack(folder: string, backup: string, supervision: Supervision): Promise<FoundDamage | undefined> {
  const part = `${backup}.part`;
  let name: DatabaseName = 'nightjar';
  rmSync(part, { force: true });
  try {
    const main = databaseFile(folder, name);
    await withDraft(part, migrations.slice(0, formatOf(main, migrations.length)), async (draft) => {
      // First, so that a parcel which leaves it meanwhile is found in its bulk file.
      await draft.copyFrom(main, supervision);
      draft.run('CREATE TABLE bulk_formats (name TEXT PRIMARY KEY, format INTEGER NOT NULL) STRICT');
      for (const bulkName of bulkNames) {
        const file = databaseFile(folder, (name = bulkName));
        const own = bulkMigrations[bulkName];
        const format = sizeOf(file) > 0 ? formatOf(file, own.length) : 0;
        draft.run('INSERT INTO bulk_formats VALUES (?, ?)', bulkName, format || own.length);
        for (const sql of own.slice(0, format || own.length)) draft.sqlite.exec(sql);
        if (format > 0) await draft.copyFrom(file, supervision);
      }
    });
    await releaseClosedFiles();
    syncToDisk(part);
    renameSync(part, backup);
    syncToDisk(path.dirname(backup));
    return undefined;
  } catch (error) {
    if (error instanceof Error && isDamage(error)) return { name, reason: error.message };
    throw error;
  } finally {
    if (existsSync(part)) await releaseClosedFiles().then(() => rmSync(part));
  }
}

/** Makes a main file of a backup's tables, and brings it to a format no older than the backup's. */
export async function unpackMain(
  backup: string,
  file: string,
  format: number,
  supervision: Supervision,
): Promise<void> {
  const leftOut = await bulkTables();
  await withDraft(file, migrations.slice(0, formatOf(backup, format)), async (draft) => {
    await draft.copyFrom(backup, supervision, leftOut);
    draft.sqlite.exec('PRAGMA foreign_keys = ON');
    draft.migrate(migrations.slice(0, format));
  });
}

/** Makes all the databases of a backup in an empty folder. */
export async function unpack(backup: string, folder: string, supervision: Supervision): Promise<void> {
  await unpackMain(backup, databaseFile(folder, 'nightjar'), migrations.length, supervision);
  for (const name of bulkNames) {
    const own = bulkMigrations[name].slice(0, bulkFormatIn(backup, name));
    await withDraft(databaseFile(folder, name), own, (draft) => draft.copyFrom(backup, supervision));
  }
}
