/**
 * Replaces databases, all or none. The new ones are made in a folder `incoming-….part`, whose renaming is the commit.
 * They are then moved into place, which the next start finishes if it was cut short.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  backupsFolder,
  databaseFile,
  databaseNames,
  releaseClosedFiles,
  SUFFIXES,
  syncToDisk,
  timeStamp,
  type DatabaseName,
} from '../database-files.ts';
import { dismissDamageReports } from './damage-reports.ts';

/** Names the folder, within the data folder, to which the replaced databases go. Without it they are deleted. */
const KEEP_IN = 'keep-in.txt';

type Scope = DatabaseName | 'all';

const incomingFolder = (folder: string, scope: Scope) => path.join(folder, `incoming-${scope}`);

const remove = (entry: string) => rmSync(entry, { recursive: true, force: true });

/** `make` fills the folder that it is given, and leaves nothing there but closed databases and notes to be kept. */
export async function prepareSwap(
  folder: string,
  { scope, keepIn }: { scope: Scope; keepIn?: string },
  make: (draftFolder: string) => Promise<void>,
): Promise<void> {
  const draft = `${incomingFolder(folder, scope)}.part`;
  remove(draft);
  mkdirSync(draft);
  try {
    await make(draft);
    await releaseClosedFiles();
    if (keepIn) writeFileSync(path.join(draft, KEEP_IN), path.relative(folder, keepIn));
    for (const name of [...readdirSync(draft), '.']) syncToDisk(path.join(draft, name));
    renameSync(draft, incomingFolder(folder, scope));
    syncToDisk(folder);
  } finally {
    remove(draft);
  }
}

/** Only while the databases concerned are closed. */
export function finishSwap(folder: string, scope: Scope): void {
  const incoming = incomingFolder(folder, scope);
  remove(`${incoming}.part`);
  if (!existsSync(incoming)) return;
  const note = path.join(incoming, KEEP_IN);
  const keepIn = existsSync(note) ? path.join(folder, readFileSync(note, 'utf8')) : undefined;
  if (keepIn) mkdirSync(keepIn, { recursive: true });

  for (const name of databaseNames.filter((each) => existsSync(databaseFile(incoming, each)))) {
    const file = databaseFile(folder, name);
    for (const suffix of SUFFIXES.filter((each) => existsSync(file + each))) {
      if (keepIn) renameSync(file + suffix, databaseFile(keepIn, name) + suffix);
      else rmSync(file + suffix);
    }
    // The old log must be gone for good before the new database has its name.
    syncToDisk(folder);
    renameSync(databaseFile(incoming, name), file);
  }
  if (keepIn) {
    for (const name of readdirSync(incoming).filter((each) => each !== KEEP_IN))
      renameSync(path.join(incoming, name), path.join(keepIn, name));
    syncToDisk(keepIn);
  }
  syncToDisk(folder);
  remove(incoming);
}

/** Format 11 left a checked backup as `restoring.db`, and may have been killed before or while it moved that into place. */
export function finishFormat11Restore(folder: string): void {
  const [staged, file] = [path.join(folder, 'restoring.db'), databaseFile(folder, 'nightjar')];
  if (!existsSync(staged)) return;
  const kept = path.join(backupsFolder(folder), `before-restore-${timeStamp(Date.now())}.db`);
  mkdirSync(backupsFolder(folder), { recursive: true });
  for (const suffix of SUFFIXES.filter((each) => existsSync(file + each))) renameSync(file + suffix, kept + suffix);
  dismissDamageReports(folder);
  syncToDisk(folder);
  renameSync(staged, file);
}

/** A restore comes last, since it replaces a repaired file too. */
export function finishSwaps(folder: string): void {
  for (const scope of [...databaseNames, 'all' as const]) finishSwap(folder, scope);
}
