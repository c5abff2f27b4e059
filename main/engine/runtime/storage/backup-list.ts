import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Backup } from '#shared/api/backups.ts';
import { backupsFolder } from '../database-files.ts';

/** Newest first. Any `.db` file that is put in the folder counts. */
export function listBackups(dataFolder: string): Backup[] {
  const folder = backupsFolder(dataFolder);
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  const backups = names
    .filter((name) => name.endsWith('.db'))
    .flatMap((name): Backup[] => {
      const facts = statSync(path.join(folder, name), { throwIfNoEntry: false });
      const kind = (['automatic', 'before-restore'] as const).find((prefix) => name.startsWith(prefix)) ?? 'manual';
      return facts ? [{ name, kind, createdAt: Math.round(facts.mtimeMs), sizeBytes: facts.size }] : [];
    });
  return backups.sort((a, b) => b.createdAt - a.createdAt);
}
