import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { version } from '../../../package.json';
import { PARSED_FORMAT } from './parsed.ts';
import { INDEX_FORMAT } from './tree-index.ts';

/** Changes when anything in these folders does. Package managers set a file's mtime, so its ctime counts too. */
export function stampOfFolders(folders: readonly string[]): string {
  const seen = new Set<string>();
  const stampsOf = (file: string): string[] => {
    try {
      const stats = statSync(file);
      if (!stats.isDirectory()) return [`${file} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`];
      const real = realpathSync(file);
      if (seen.has(real)) return [];
      seen.add(real);
      return readdirSync(file).flatMap((entry) => stampsOf(path.join(file, entry)));
    } catch {
      return [];
    }
  };
  return folders.flatMap((folder) => stampsOf(path.resolve(folder))).join('\n');
}

/** An index holds for as long as this stays the same. */
export const stampOfLibrary = (systemStamp: string, sourceStamps: ReadonlyMap<string, string>) =>
  JSON.stringify([version, INDEX_FORMAT, PARSED_FORMAT, systemStamp, [...sourceStamps].map(String).sort()]);
