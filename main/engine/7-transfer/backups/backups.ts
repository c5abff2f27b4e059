import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { backup as copyDatabase, DatabaseSync } from '@photostructure/sqlite';
import type { Backup, backupCalls } from '#shared/api/backups.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import { conflict, invalid, messageOf, NightjarError, notFound, unavailable } from '#shared/errors.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { examine } from '../../runtime/damage.ts';
import { DatabaseFiles, freeBytes, removeDatabase, timeStamp } from '../../runtime/database-files.ts';
import type { Handlers } from '../../runtime/gate.ts';
import { migrations } from '../../runtime/migrations/index.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const AUTOMATIC_KEPT = 3;
/** A backup must leave this much room for the database itself. */
const SPARE_BYTES = 64 << 20;
const EVERY_PAGE_AT_ONCE = 2 ** 30;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  /** Stops the engine and starts it again. */
  restart(): Promise<void>;
}

/** Copies one moment of a database, off the main thread, while others write on. The copy appears whole or not at all. */
async function copySnapshot(source: string, target: string): Promise<void> {
  const draft = `${target}.part`;
  const reader = new DatabaseSync(source, { readOnly: true });
  try {
    await copyDatabase(reader, draft, { rate: EVERY_PAGE_AT_ONCE });
    const copy = new DatabaseSync(draft);
    // One plain file, with no log to be parted from.
    copy.exec('PRAGMA journal_mode = DELETE');
    copy.close();
    renameSync(draft, target);
  } finally {
    reader.close();
    rmSync(draft, { force: true });
  }
}

/** Daily and asked-for copies of the database, and the way back to one. */
export class Backups {
  readonly #files: DatabaseFiles;
  #copying: Promise<unknown> | undefined;

  constructor(private readonly parts: Parts) {
    const { runtime, inventory } = parts;
    this.#files = new DatabaseFiles(runtime.options.dataFolder);
    runtime.onStop(() => this.#copying?.catch(() => undefined));
    runtime.health.watch({
      name: 'damage',
      severity: 'major',
      problem: () => {
        const { damage } = this.#files;
        return (
          damage &&
          `The database was damaged, and is set aside in ${damage.setAsideIn}. Restore a backup in Settings, or with \`nightjar backup restore\`.`
        );
      },
    });
    runtime.every(MINUTE, runtime.log.topic('backups'), () => {
      // An empty database, as after damage, must not push the backups that matter out.
      const isWorthKeeping = inventory.nodes.size > 0 && !runtime.options.demo && !this.#files.damage;
      return isWorthKeeping && this.#keepDaily();
    });
  }

  readonly handlers: Handlers<typeof backupCalls> = {
    'backups.list': () => ({ folder: this.#files.backups, backups: this.#list(), damage: this.#files.damage }),
    'backups.create': () => this.#create('manual'),
    'backups.restore': ({ name }) => this.#restore(name),
    'backups.delete': ({ name }) => this.#delete(name),
    'backups.dismissDamage': (): undefined => {
      this.#files.forgetDamage();
      this.parts.runtime.push('backups.changed', {});
    },
  };

  /** Any `.db` file that is put in the folder counts. */
  #list(): Backup[] {
    const folder = this.#files.backups;
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.db')) : [];
    const backups = names.map((name): Backup => {
      const { mtimeMs, size } = statSync(path.join(folder, name));
      const kind = (['automatic', 'before-restore'] as const).find((prefix) => name.startsWith(prefix)) ?? 'manual';
      return { name, kind, createdAt: Math.round(mtimeMs), sizeBytes: size };
    });
    return backups.sort((a, b) => b.createdAt - a.createdAt);
  }

  #named(name: string): Backup & { file: string } {
    const backup = this.#list().find((candidate) => candidate.name === name);
    if (!backup) throw notFound(`There is no backup named ${name}.`);
    return { ...backup, file: path.join(this.#files.backups, name) };
  }

  async #keepDaily(): Promise<void> {
    // Those made while the clock was ahead must not pass for the newest, and push each true one out.
    const distanceMs = ({ createdAt }: Backup) => Math.abs(Date.now() - createdAt);
    const automatic = () =>
      this.#list()
        .filter(({ kind }) => kind === 'automatic')
        .sort((a, b) => distanceMs(a) - distanceMs(b));
    const isFresh = automatic().some((backup) => distanceMs(backup) < DAY);
    if (isFresh || this.#copying || !this.#hasRoomFor(this.parts.runtime.database.sizeBytes)) return;
    await this.#create('automatic');
    for (const { name } of automatic().slice(AUTOMATIC_KEPT)) this.#delete(name);
  }

  async #create(kind: Backup['kind']): Promise<Backup> {
    const { runtime } = this.parts;
    const name = `${kind}-${timeStamp(Date.now())}.db`;
    mkdirSync(this.#files.backups, { recursive: true });
    await this.#copy(this.#files.database, path.join(this.#files.backups, name), runtime.database.sizeBytes);
    runtime.log.topic('backups').info(`The database is backed up as ${name}.`);
    runtime.push('backups.changed', {});
    const { file, ...backup } = this.#named(name);
    return backup;
  }

  async #restore(name: string): Promise<void> {
    const { file, sizeBytes } = this.#named(name);
    if (this.parts.runtime.options.demo) throw invalid('The demo always starts afresh, so it cannot be restored.');
    try {
      if (examine(file, migrations.length, { thorough: true }) === 0) throw new Error('it holds no Nightjar data');
    } catch (error) {
      throw error instanceof NightjarError
        ? error
        : invalid(`${name} cannot be restored: ${messageOf(error)}. Nothing was changed.`);
    }
    await this.#copy(file, this.#files.staged, sizeBytes);
    await this.parts.restart();
  }

  #delete(name: string): undefined {
    removeDatabase(this.#named(name).file);
    this.parts.runtime.push('backups.changed', {});
  }

  #hasRoomFor(sizeBytes: number): boolean {
    return freeBytes(this.parts.runtime.options.dataFolder) > sizeBytes + SPARE_BYTES;
  }

  async #copy(source: string, target: string, sizeBytes: number): Promise<void> {
    if (this.#copying) throw conflict('A backup is being made or restored. Try again when it is done.');
    if (!this.#hasRoomFor(sizeBytes)) throw unavailable('The disk has no room for a copy of the database.');
    await (this.#copying = copySnapshot(source, target)).finally(() => (this.#copying = undefined));
  }
}
