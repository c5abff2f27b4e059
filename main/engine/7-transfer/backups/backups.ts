import { existsSync, mkdirSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { Backup, backupCalls } from '#shared/api/backups.ts';
import { conflict, invalid, messageOf, notFound, unavailable } from '#shared/errors.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { History } from '../../2-monitoring/history/history.ts';
import type { Events } from '../../3-events/events.ts';
import { backupsFolder, databaseFile, SUFFIXES, timeStamp } from '../../runtime/database-files.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Logger } from '../../runtime/log.ts';
import { bulkNames, type BulkName } from '../../runtime/migrations/bulk.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listBackups } from '../../runtime/storage/backup-list.ts';
import type { BulkStore } from '../../runtime/storage/bulk-store.ts';
import { checkMainFile } from '../../runtime/storage/upkeep.ts';
import { DailyBackups } from './daily.ts';
import { DamageNotices } from './damage-notices.ts';

/** Ends the name of a folder with the databases that a restore replaced, until they have been made one file. */
const REPLACED = '.replaced';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  history: History;
  events: Pick<Events, 'file'>;
  /** Stops the engine and starts it again. */
  restart(): Promise<void>;
}

/** Copies of all the databases in one file, and the way back to one. The work is done in a worker. */
export class Backups {
  readonly daily: DailyBackups;
  readonly #dataFolder: string;
  readonly #folder: string;
  readonly #log: Logger;
  readonly #damage: DamageNotices;
  #isBusy = false;
  #replacedPacked: Promise<void> | undefined;

  constructor(private readonly parts: Parts) {
    const { runtime, inventory } = parts;
    this.#dataFolder = runtime.options.dataFolder;
    this.#folder = backupsFolder(this.#dataFolder);
    this.#log = runtime.log.topic('backups');
    this.#damage = new DamageNotices(runtime);
    this.daily = new DailyBackups(runtime, {
      // An empty database must not push the backups that matter out.
      isWanted: () => inventory.nodes.size > 0 && !runtime.options.demo && !this.#isBusy,
      create: () => this.#create('automatic'),
      delete: (name) => this.#delete(name),
      damagedAt: () => this.#damage.list().at(-1)?.time,
    });
  }

  readonly handlers: Handlers<typeof backupCalls> = {
    'backups.list': async () => {
      await this.#packReplaced();
      const damages = this.#damage.list();
      const backups = listBackups(this.#dataFolder);
      return { folder: this.#folder, backups, damage: damages[0] ?? null, damages, problem: this.daily.problem };
    },
    'backups.create': () => this.#create('manual'),
    'backups.restore': ({ name }) => this.#restore(name),
    'backups.delete': ({ name }) => this.#delete(name),
    'backups.dismissDamage': () => this.#damage.dismiss(),
  };

  #named(name: string): Backup {
    const backup = listBackups(this.#dataFolder).find((candidate) => candidate.name === name);
    if (!backup) throw notFound(`There is no backup named ${name}.`);
    return backup;
  }

  async #create(kind: Backup['kind']): Promise<Backup> {
    const name = `${kind}-${timeStamp(Date.now())}.db`;
    await this.#alone(() => this.#write(path.join(this.#folder, name)));
    this.#log.info(`The data is backed up as ${name}.`);
    this.daily.succeeded();
    this.parts.runtime.push('backups.changed', {});
    return this.#named(name);
  }

  async #write(file: string): Promise<void> {
    const { runtime, history, events } = this.parts;
    const bulkFiles: Record<BulkName, BulkStore> = { history: history.file, events: events.file };
    mkdirSync(this.#folder, { recursive: true });
    for (const name of readdirSync(this.#folder))
      if (name.endsWith('.db.part')) await rm(path.join(this.#folder, name));
    history.flush();
    // A bulk file that cannot be written to may still be read, and its trouble is told already.
    await Promise.allSettled(bulkNames.map((name) => bulkFiles[name].call('open', undefined)));
    if (!(await checkMainFile(runtime))) throw unavailable('nightjar.db is damaged. Try again once it is repaired.');

    // A backup reads everything, so it is often the first to meet damage.
    for (let repairs = 0; ; repairs++) {
      const damage = await runtime.files.call('backUp', { from: this.#dataFolder, file });
      if (!damage) return;
      if (damage.name === 'nightjar' || repairs === bulkNames.length)
        throw unavailable(`${damage.name}.db is damaged: ${damage.reason}.`);
      await bulkFiles[damage.name].call('repair', damage.reason);
    }
  }

  async #restore(name: string): Promise<void> {
    const { runtime, restart } = this.parts;
    const file = path.join(this.#folder, this.#named(name).name);
    if (runtime.options.demo) throw invalid('The demo always starts afresh, so it cannot be restored.');
    const keepIn = path.join(this.#folder, `before-restore-${timeStamp(Date.now())}${REPLACED}`);
    await this.#alone(() => runtime.files.call('prepareRestore', { file, name, keepIn }));
    this.#damage.dismiss();
    await restart();
  }

  async #delete(name: string): Promise<void> {
    const file = path.join(this.#folder, this.#named(name).name);
    for (const suffix of SUFFIXES) await rm(file + suffix, { force: true });
    this.parts.runtime.push('backups.changed', {});
  }

  /** This is left until after the restart, so that monitoring does not wait for it. */
  #packReplaced(): Promise<void> {
    const packAll = async () => {
      const names = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
      for (const name of names.filter((each) => each.endsWith(REPLACED))) {
        const from = path.join(this.#folder, name);
        await this.#pack(from).catch((error: unknown) =>
          this.#log.warning(`What a restore replaced stays in ${from}, as separate files. ${messageOf(error)}`),
        );
      }
    };
    return (this.#replacedPacked ??= packAll().catch((error: unknown) => this.#log.warning(messageOf(error))));
  }

  async #pack(from: string): Promise<void> {
    const file = `${from.slice(0, -REPLACED.length)}.db`;
    if (!existsSync(file)) {
      const { atime, mtime } = statSync(databaseFile(from, 'nightjar'));
      const damage = await this.parts.runtime.files.call('backUp', { from, file });
      if (damage) throw new Error(`${damage.name}.db is damaged.`);
      utimesSync(file, atime, mtime);
    }
    await rm(from, { recursive: true });
  }

  async #alone(work: () => Promise<void>): Promise<void> {
    if (this.#isBusy) throw conflict('A backup is being made or restored. Try again when it is done.');
    this.#isBusy = true;
    await this.#packReplaced()
      .then(work)
      .finally(() => (this.#isBusy = false));
  }
}
