import { setImmediate } from 'node:timers/promises';
import { readFiles, textFileOf, type FileSource, type SkippedFile } from '#protocols/files/read-files.ts';
import { outlineOf } from './outline.ts';
import type { ParsedModule } from './parsed.ts';
import { parseModules, type ModuleText } from './parser.ts';

/** How much text is parsed before timers and sockets get a turn. */
const CHARACTERS_PER_TURN = 200_000;

/** With `outline`, only the imports and each object's name, OID and kind can be relied on. */
export async function readModules(
  sources: readonly FileSource[],
  { outline = false } = {},
): Promise<{ found: ModuleText[]; skipped: SkippedFile[] }> {
  const found: ModuleText[] = [];
  const skipped: SkippedFile[] = [];
  let characters = 0;
  for await (const read of readFiles(sources)) {
    const skimmed = outline && 'bytes' in read ? outlineOf(read.bytes) : undefined;
    const file = textFileOf(skimmed ? { name: read.name, bytes: skimmed.rest } : read);
    if ('why' in file) {
      skipped.push(file);
      continue;
    }
    const modules = parseModules(file.text, file.name, skimmed?.runs);
    if (modules.length === 0) skipped.push({ name: file.name, why: 'It has no "NAME DEFINITIONS ::= BEGIN" line.' });
    for (const module of modules) found.push(module);
    if ((characters += file.text.length) > CHARACTERS_PER_TURN) {
      characters = 0;
      await setImmediate();
    }
  }
  return { found, skipped };
}

/** Sorts versions of a module so that the one to prefer comes last: the newest, and then the fullest. */
export function compareVersions(a: ParsedModule, b: ParsedModule): number {
  const [dayA, dayB] = [a.updated ?? '', b.updated ?? ''];
  return dayA === dayB ? a.objects.length - b.objects.length : dayA < dayB ? -1 : 1;
}
