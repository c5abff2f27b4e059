import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Damage } from '#shared/api/backups.ts';

const DATABASE_FILE = 'nightjar.db';
/** The database itself is last, so that a move that is cut short never leaves its log beside another database. */
const SUFFIXES = ['-shm', '-wal', ''];

export const timeStamp = (time: number) => new Date(time).toISOString().replace(/[-:]/g, '').replace('.', '-');

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export function removeDatabase(file: string): void {
  for (const suffix of SUFFIXES) rmSync(file + suffix, { force: true });
}

/** The library keeps a closed database's files open until its statements are collected, and Windows moves no open file. */
export async function releaseClosedFiles(): Promise<void> {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  await setTimeout(10);
}

/** Where a data folder keeps its database, and the moves that are made only while that is closed. */
export class DatabaseFiles {
  readonly database: string;
  readonly backups: string;
  /** A checked backup, waiting for the next start. */
  readonly staged: string;
  readonly #damageNote: string;

  constructor(private readonly folder: string) {
    this.database = path.join(folder, DATABASE_FILE);
    this.backups = path.join(folder, 'backups');
    this.staged = path.join(folder, 'restoring.db');
    this.#damageNote = path.join(folder, 'damage.json');
  }

  get damage(): Damage | null {
    return existsSync(this.#damageNote) ? (JSON.parse(readFileSync(this.#damageNote, 'utf8')) as Damage) : null;
  }

  forgetDamage(): undefined {
    rmSync(this.#damageNote, { force: true });
  }

  setAside(reason: string): void {
    const time = Date.now();
    const setAsideIn = path.join(this.folder, `damaged-${timeStamp(time)}`);
    writeFileSync(this.#damageNote, JSON.stringify({ time, reason, setAsideIn } satisfies Damage));
    this.#moveTo(path.join(setAsideIn, DATABASE_FILE));
  }

  /** Puts a staged backup in the database's place, and keeps what was there. */
  finishRestore(): void {
    if (!existsSync(this.staged)) return;
    this.#moveTo(path.join(this.backups, `before-restore-${timeStamp(Date.now())}.db`));
    renameSync(this.staged, this.database);
    this.forgetDamage();
  }

  #moveTo(file: string): void {
    mkdirSync(path.dirname(file), { recursive: true });
    for (const suffix of SUFFIXES)
      if (existsSync(this.database + suffix)) renameSync(this.database + suffix, file + suffix);
  }
}
