import { closeSync, fsyncSync, openSync, rmSync, statfsSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { unavailable } from '#shared/errors.ts';
import { bulkNames, type BulkName } from './migrations/bulk.ts';

/** `nightjar` is the main file: configuration, alarms, outages and the outbox. */
export type DatabaseName = 'nightjar' | BulkName;

export const databaseNames: readonly DatabaseName[] = [...bulkNames, 'nightjar'];

/** The database itself is last, so that a move that is cut short never leaves its log beside another database. */
export const SUFFIXES = ['-shm', '-wal', ''];

/** A copy must leave this much room for the databases themselves. */
const SPARE_BYTES = 32 << 20;

export const databaseFile = (folder: string, name: DatabaseName) => path.join(folder, `${name}.db`);

export const backupsFolder = (folder: string) => path.join(folder, 'backups');

export const timeStamp = (time: number) => new Date(time).toISOString().replace(/[-:]/g, '').replace('.', '-');

/** 0 if there is no such file. */
export const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** What databases take on the disk, with their logs. */
export const storedBytes = (folder: string, names = databaseNames) =>
  names.map((name) => databaseFile(folder, name)).reduce((sum, file) => sum + sizeOf(file) + sizeOf(`${file}-wal`), 0);

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

/** `purpose` ends the sentence "The disk has no room". */
export function requireRoom(folder: string, bytes: number, purpose: string): void {
  const lackingBytes = bytes + SPARE_BYTES - freeBytes(folder);
  if (lackingBytes > 0) throw unavailable(`The disk has no room ${purpose}. Free ${Math.ceil(lackingBytes / 1e6)} MB.`);
}

export const requireRoomToRepair = (folder: string, name: DatabaseName) =>
  requireRoom(folder, storedBytes(folder, [name]), `to repair ${name}.db, which is damaged`);

export function removeDatabase(file: string): void {
  for (const suffix of SUFFIXES) rmSync(file + suffix, { force: true });
}

/** Waits until a file, or a folder's list of names, is on the disk. Not for an open database, whose locks it drops. */
export function syncToDisk(entry: string): void {
  const isFolder = statSync(entry).isDirectory();
  // Windows syncs no folder, and no file that is not open for writing.
  if (isFolder && process.platform === 'win32') return;
  const descriptor = openSync(entry, isFolder ? 'r' : 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The library keeps a closed database's files open until its statements are collected, and Windows moves no open file. */
export async function releaseClosedFiles(): Promise<void> {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  await setTimeout(10);
}
