import { readTextFiles, type FileSource, type SkippedFile } from '#protocols/files/read-files.ts';
import type { ParsedModule } from './parsed.ts';
import { parseModules, type ModuleText } from './parser.ts';

export async function readModules(
  sources: readonly FileSource[],
): Promise<{ found: ModuleText[]; skipped: SkippedFile[] }> {
  const found: ModuleText[] = [];
  const skipped: SkippedFile[] = [];
  for await (const file of readTextFiles(sources)) {
    if ('why' in file) {
      skipped.push(file);
      continue;
    }
    const modules = parseModules(file.text, file.name);
    if (modules.length === 0) skipped.push({ name: file.name, why: 'It has no "NAME DEFINITIONS ::= BEGIN" line.' });
    for (const module of modules) found.push(module);
  }
  return { found, skipped };
}

/** Sorts versions of a module so that the one to prefer comes last: the newest, and then the fullest. */
export function compareVersions(a: ParsedModule, b: ParsedModule): number {
  const [dayA, dayB] = [a.updated ?? '', b.updated ?? ''];
  return dayA === dayB ? a.objects.length - b.objects.length : dayA < dayB ? -1 : 1;
}
