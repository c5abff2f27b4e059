import { constants, copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { syncToDisk } from '#engine/runtime/database-files.ts';
import type { Backup } from '#shared/api/backups.ts';
import { conflict, notFound } from '#shared/errors.ts';
import type { Client } from '#shared/transport/connection.ts';
import { examples, globalOptions } from '../options.ts';
import { isoTime, printLines, printRows } from '../output.ts';
import { withEngine } from '../with-engine.ts';

function printBackups(command: Command, backups: (Backup & { file: string })[]): void {
  printRows(
    backups.map((backup) => ({ ...backup, createdAt: isoTime(backup.createdAt) })),
    globalOptions(command).json,
    {
      created: (row) => row.createdAt,
      kind: (row) => row.kind,
      size: (row) => `${(row.sizeBytes / 1e6).toFixed(1)} MB`,
      file: (row) => row.file,
    },
    'There are no backups.',
  );
}

async function create(client: Client, target?: string): Promise<Backup & { file: string }> {
  if (target && existsSync(target)) throw conflict(`${target} exists already.`);
  if (target && !existsSync(path.dirname(target))) throw notFound(`There is no folder ${path.dirname(target)}.`);
  const backup = await client.call('backups.create');
  const file = path.join((await client.call('backups.list')).folder, backup.name);
  if (!target) return { ...backup, file };
  copyFileSync(file, target, constants.COPYFILE_EXCL);
  syncToDisk(target);
  await client.call('backups.delete', backup);
  return { ...backup, name: path.basename(target), file: path.resolve(target) };
}

/** The engine restores only from its own folder, so a file from elsewhere visits it. */
async function restore(client: Client, source: string): Promise<void> {
  const { folder, backups } = await client.call('backups.list');
  if (backups.some(({ name }) => name === source)) return void (await client.call('backups.restore', { name: source }));
  if (!existsSync(source)) throw notFound(`${source} is neither a file nor the name of a backup.`);
  const name = `${path.parse(source).name} (copy ${process.pid}).db`;
  mkdirSync(folder, { recursive: true });
  copyFileSync(source, path.join(folder, name));
  await client.call('backups.restore', { name }).finally(() => rmSync(path.join(folder, name)));
}

export function define(command: Command): void {
  command.addHelpText(
    'afterAll',
    examples('backup create', 'backup create /mnt/safe/nightjar.db', 'backup restore /mnt/safe/nightjar.db'),
  );
  command
    .command('list')
    .description('list the backups in the data folder')
    .action(() =>
      withEngine(command, async (client) => {
        const { folder, backups } = await client.call('backups.list');
        printBackups(
          command,
          backups.map((backup) => ({ ...backup, file: path.join(folder, backup.name) })),
        );
      }),
    );
  command
    .command('create')
    .description('copy all the data into one file, whether or not Nightjar is running')
    .argument('[file]', 'where to put it (default: in the data folder)')
    .action((file?: string) =>
      withEngine(command, async (client) => printBackups(command, [await create(client, file)])),
    );
  command
    .command('restore')
    .description('go back to a backup; the present data is kept as another')
    .argument('<backup>', "a file, or a backup's name")
    .action(async (source: string) => {
      await withEngine(command, (client) => restore(client, source));
      if (!globalOptions(command).json) printLines([`Restored ${source}.`]);
    });
}
