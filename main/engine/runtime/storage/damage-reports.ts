/** Each repair leaves a folder `damaged-…` with the file as it was, and a report until the user has dismissed it. */
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Damage } from '#shared/api/backups.ts';

const REPORT = 'damage.json';
const DISMISSED_REPORT = 'damage-seen.json';

/** Format 11 left its report in the data folder itself, with no more than the time, the reason and the place. */
const FORMAT_11 = {
  file: 'nightjar.db',
  summary: 'The database was damaged, and an earlier Nightjar started with an empty one. Restore a backup.',
};

function reportFiles(dataFolder: string): string[] {
  const folders = readdirSync(dataFolder).filter((name) => name.startsWith('damaged-'));
  return ['.', ...folders].map((name) => path.join(dataFolder, name, REPORT)).filter((file) => existsSync(file));
}

export const writeDamageReport = (folder: string, damage: Damage) =>
  writeFileSync(path.join(folder, REPORT), JSON.stringify(damage, null, 2));

/** Newest first. */
export function readDamageReports(dataFolder: string): Damage[] {
  const read = (file: string): Damage => {
    try {
      return { ...FORMAT_11, ...(JSON.parse(readFileSync(file, 'utf8')) as Damage) };
    } catch {
      const summary = 'A database was damaged and repaired, and the report of it cannot be read.';
      return { ...FORMAT_11, time: 0, reason: 'unknown', setAsideIn: path.dirname(file), summary };
    }
  };
  return reportFiles(dataFolder)
    .map(read)
    .sort((a, b) => b.time - a.time);
}

export function dismissDamageReports(dataFolder: string): void {
  for (const file of reportFiles(dataFolder)) renameSync(file, path.join(path.dirname(file), DISMISSED_REPORT));
}
