import { closeSync, cpSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import fc from 'fast-check';
import { expect } from 'vitest';
import { releaseClosedFiles } from '#engine/runtime/database-files.ts';
import { openEngine } from './engine.ts';
import { unpackRelease } from './released-database.ts';
import { scratchFolder } from './scratch.ts';

export const PAGE_BYTES = 4096;

export function overwrite(file, offset, bytes) {
  const descriptor = openSync(file, 'r+');
  writeSync(descriptor, bytes, 0, bytes.length, offset);
  closeSync(descriptor);
}

/** Reads a copy, log and all, so that the original is left just as it is. */
export function readCopy(file, read) {
  const folder = scratchFolder();
  cpSync(path.dirname(file), folder, {
    recursive: true,
    filter: (each) => each.startsWith(file) || file.startsWith(each),
  });
  const sqlite = new DatabaseSync(path.join(folder, path.basename(file)));
  try {
    return read((sql) => sqlite.prepare(sql).all());
  } finally {
    sqlite.close();
    rmSync(folder, { recursive: true });
  }
}

/** The pages of tables and indexes. `type` is `leaf`, `internal` or `overflow`. */
export const pagesOf = (file) =>
  readCopy(file, (all) =>
    all(
      `SELECT name, pagetype AS type, path = '/' AS isRoot, ncell AS cells, (pageno - 1) * pgsize AS offset FROM dbstat`,
    ),
  );

export const expectSound = (file) =>
  expect(
    readCopy(file, (all) => [...all('PRAGMA integrity_check'), ...all('PRAGMA foreign_key_check')]),
    file,
  ).toEqual([{ integrity_check: 'ok' }]);

export function copyOfFolder(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true, preserveTimestamps: true });
  return copy;
}

/** A data folder of today's format in which every feature has stored something, and a backup of it. */
export async function filledFolder() {
  const { dataFolder } = unpackRelease(path.resolve(import.meta.dirname, '../fixtures/released/format-11'));
  const { client, stop } = await openEngine({ dataFolder, oneOff: true });
  await client.call('backups.create');
  await stop();
  await releaseClosedFiles();
  return dataFolder;
}

/** What a user has set up, without what changes by itself. */
async function configurationOf(client) {
  const calls = 'channels.list paging.rules paging.policies people.list schedules.list snmpProfiles.list settings.get';
  const answers = await Promise.all(calls.split(' ').map((name) => client.call(name)));
  const nodes = await client.call('nodes.list', { sparklines: false });
  return [
    ...answers,
    nodes.map(({ id, label, addresses, services }) => [id, label, addresses, services.map(({ id }) => id)]),
  ];
}

/**
 * Damages one page after another, each in a fresh copy of a filled folder. With a backup the configuration must come
 * through whole; without one the engine must still run and answer. Either way its files must end up sound.
 */
export async function sweepPages({ seed, count }) {
  const original = await filledFolder();
  const reference = await openEngine({ dataFolder: copyOfFolder(original), oneOff: true });
  const configuration = await configurationOf(reference.client);
  await reference.stop();

  const cases = fc.record({
    name: fc.constantFrom('nightjar.db', 'nightjar.db', 'nightjar.db', 'history.db', 'events.db'),
    place: fc.nat(),
    hasBackup: fc.boolean(),
    bytes: fc.oneof(
      fc.constantFrom(0, 0xff).map((byte) => Buffer.alloc(PAGE_BYTES, byte)),
      fc.uint8Array({ minLength: PAGE_BYTES, maxLength: PAGE_BYTES }),
    ),
  });
  let repairs = 0;
  for (const { name, place, hasBackup, bytes } of fc.sample(fc.noBias(cases), { seed, numRuns: count })) {
    const dataFolder = copyOfFolder(original);
    const file = path.join(dataFolder, name);
    const page = place % (readFileSync(file).length / PAGE_BYTES);
    const which = `page ${page + 1} of ${name}, ${hasBackup ? 'with' : 'without'} a backup`;
    if (!hasBackup) rmSync(path.join(dataFolder, 'backups'), { recursive: true });
    overwrite(file, page * PAGE_BYTES, bytes);

    const { client, stop } = await openEngine({ dataFolder, oneOff: true }).catch((cause) => {
      throw new Error(`The engine did not start after damage to ${which}.`, { cause });
    });
    const found = await configurationOf(client);
    await Promise.all(['nodes.list', 'events.list', 'alarms.list', 'paging.outbox'].map((call) => client.call(call)));
    const { damage } = await client.call('backups.list');
    await stop();
    if (hasBackup || name !== 'nightjar.db' || !damage?.summary.includes('is lost'))
      expect(found, which).toEqual(configuration);
    expectSound(file);
    repairs += Number(damage !== null);
    rmSync(dataFolder, { recursive: true });
  }
  // Only a free page is damaged to no effect.
  expect(repairs).toBeGreaterThan(0.7 * count);
}
