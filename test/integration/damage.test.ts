import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { beforeAll, describe, expect, it } from 'vitest';
import { releaseClosedFiles } from '#engine/runtime/database-files.ts';
import { copyOfFolder, expectSound, overwrite, PAGE_BYTES, pagesOf, readCopy, sweepPages } from '#lab/damage.ts';
import { bannerServer, bannerService, eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { pageBy, webhookServer } from '#lab/paging.ts';
import { loopbackBlock } from '#lab/scratch.ts';

const NODES = 250;
const EVENTS = 3000;
const ZEROS = Buffer.alloc(PAGE_BYTES);

const open = (dataFolder) => openEngine({ dataFolder, oneOff: true });
const labels = async (client) => (await client.call('nodes.list', { sparklines: false })).map(({ label }) => label);
const summaryOf = async (client) => (await client.call('backups.list')).damage?.summary;
const rowsOf = (file, table) => readCopy(file, (all) => all(`SELECT * FROM ${table}`));

function destroy(file, isWanted) {
  const page = pagesOf(file).find(isWanted);
  overwrite(file, page.offset, ZEROS);
  return page;
}

const importEvents = (client, count, padding = '') => {
  const events = Array.from(
    { length: count },
    (_, n) => `<event><uei>u</uei><logmsg>job${n} ${padding}</logmsg></event>`,
  );
  return client.call('events.import', { base64: btoa(`<log><events>${events.join('')}</events></log>`) });
};

/** Nodes, a channel and events, then a backup, then one more node. */
let original;
let allLabels;
let hook;
beforeAll(async () => {
  const { client, dataFolder, stop } = await open();
  hook = await webhookServer();
  const channel = { name: 'Hook', config: { kind: 'webhook' }, secrets: { url: hook.url } };
  await pageBy(client, {
    steps: [{ targets: [{ kind: 'channel', id: (await client.call('channels.save', channel)).id }] }],
  });
  const block = loopbackBlock();
  const services = [bannerService({ port: 9 }, { paused: true })];
  await client.call('nodes.add', { targets: [`${block}.1-${block}.${NODES}`], services });
  await client.call('nodes.edit', { ids: [1], addTags: Array.from({ length: 30 }, (_, n) => `tag${n}`) });
  await importEvents(client, EVENTS);
  await client.call('backups.create');
  await client.call('nodes.delete', { ids: [NODES - 1] });
  await client.call('nodes.add', { targets: [`${block}.254`], label: 'since the backup', services });
  allLabels = await labels(client);
  await client.call('events.list');
  await stop();
  await releaseClosedFiles();
  original = dataFolder;
});

function copy({ hasBackup }, name = 'nightjar.db') {
  const dataFolder = copyOfFolder(original);
  if (!hasBackup) rmSync(path.join(dataFolder, 'backups'), { recursive: true });
  return { dataFolder, file: path.join(dataFolder, name) };
}

describe('damage to the main file', () => {
  it.each([
    ['its header', (file) => overwrite(file, 0, Buffer.alloc(100, 0xab))],
    ['its whole first page', (file) => overwrite(file, 0, ZEROS)],
    ['a page of its schema', (file) => destroy(file, ({ name, type }) => name === 'sqlite_schema' && type === 'leaf')],
    ['its map of pages', (file) => overwrite(file, PAGE_BYTES, ZEROS)],
    ['the root of the nodes', (file) => destroy(file, ({ name, type }) => name === 'nodes' && type === 'internal')],
    ['an index', (file) => destroy(file, ({ name }) => name === 'ip_interfaces_by_address')],
  ])('costs nothing when it hits %s, and the file is kept untouched', async (_, damageIt) => {
    const { dataFolder, file } = copy({ hasBackup: false });
    damageIt(file);
    const damaged = readFileSync(file);
    const { client, stop } = await open(dataFolder);
    expect(await labels(client)).toEqual(allLabels);
    const { damage } = await client.call('backups.list');
    expect(damage.summary).toContain('Nothing was lost.');
    expect(readFileSync(path.join(damage.setAsideIn, 'nightjar.db')).equals(damaged)).toBe(true);
    expect((await client.call('engine.status')).problems).toEqual([expect.stringContaining(damage.summary)]);
    await client.call('backups.dismissDamage');
    expect((await client.call('engine.status')).problems).toEqual([]);
    await stop();
    expectSound(file);
  });

  it('takes from the latest good backup only the rows that it hit', async () => {
    const { dataFolder, file } = copy({ hasBackup: true });
    writeFileSync(
      path.join(dataFolder, 'backups/newer.db'),
      'no database, though long enough to have the header of one',
    );
    destroy(file, ({ name, type }) => name === 'nodes' && type === 'leaf');
    const { client } = await open(dataFolder);
    expect(await labels(client)).toEqual(allLabels);
    expect((await client.call('nodes.get', { id: 1 })).tags).toHaveLength(30);
    expect(await summaryOf(client)).toMatch(/Among the nodes, what could not be read was taken from the backup of 20/);
  });

  it('leaves nodes monitored whose own rows are lost, where there is no backup', async () => {
    const { dataFolder, file } = copy({ hasBackup: false });
    destroy(file, ({ name, type }) => name === 'nodes' && type === 'leaf');
    const { client } = await open(dataFolder);
    expect(await client.call('nodes.get', { id: 1 })).toMatchObject({ tags: [], services: [{ name: 'Banner' }] });
    expect(await labels(client)).toEqual(allLabels);
    expect(await summaryOf(client)).toMatch(
      /Among the nodes, what could not be read is lost\. There is no good backup/,
    );
  });

  it.each([
    ['is all zeros', (file) => writeFileSync(file, Buffer.alloc(statSync(file).size))],
    ['is empty', (file) => truncateSync(file)],
    ['is gone', (file) => rmSync(file)],
  ])('that %s brings the backup back, and gives no id twice', async (_, damageIt) => {
    const { dataFolder, file } = copy({ hasBackup: true });
    damageIt(file);
    const { client } = await open(dataFolder);
    expect(await labels(client)).toHaveLength(NODES);
    expect(await client.call('channels.list')).toContainEqual(expect.objectContaining({ name: 'Hook', problem: null }));
    expect(await summaryOf(client)).toMatch(/Among the nodes, services, paging channels.* taken from the backup/);
    const [{ id }] = await client.call('nodes.add', { targets: ['127.0.0.9'], services: [] });
    expect(id).toBeGreaterThan(NODES + 1);
  });

  it('is found within a value, where SQLite sees none', async () => {
    const { dataFolder, file } = copy({ hasBackup: true });
    overwrite(file, readFileSync(file).indexOf('"tag7"'), Buffer.alloc(20));
    expectSound(file);
    const { client } = await open(dataFolder);
    expect((await client.call('nodes.get', { id: 1 })).tags).toHaveLength(30);
    expect(await summaryOf(client)).toContain('taken from the backup');
  });

  it.each([
    ['header', 0],
    ['first frames', PAGE_BYTES],
  ])('in the %s of its log is said, and the commits after it are kept', async (_, offset) => {
    const { dataFolder, file } = copy({ hasBackup: false });
    const { client, stop } = await serveEngine({ dataFolder });
    for (let edit = 1; edit <= 20; edit++) await client.call('nodes.edit', { ids: [1], notes: `edit ${edit}` });
    await stop('SIGKILL');
    overwrite(`${file}-wal`, offset, ZEROS);
    const after = (await open(dataFolder)).client;
    expect(await after.call('nodes.get', { id: 1 })).toMatchObject({ notes: 'edit 20' });
    expect(await summaryOf(after)).toContain('Some of the last changes before Nightjar stopped may be missing.');
  });

  it('is no torn end of its log', async () => {
    const { dataFolder, file } = copy({ hasBackup: false });
    await (await serveEngine({ dataFolder })).stop('SIGKILL');
    overwrite(`${file}-wal`, statSync(`${file}-wal`).size - 1000, Buffer.alloc(1000, 0xab));
    expect(await summaryOf((await open(dataFolder)).client)).toBeUndefined();
  });

  it('that is met while running is repaired, and monitoring and paging go on', async () => {
    const { dataFolder, file } = copy({ hasBackup: true });
    // Too large to be checked at start, and damaged in a table that is read only when asked for.
    const sqlite = new DatabaseSync(file);
    sqlite.exec('CREATE TABLE filler AS SELECT zeroblob(10e6)');
    sqlite.close();
    destroy(file, ({ name }) => name === 'mib_bookmarks');

    const { client, stop } = await openEngine({ dataFolder });
    const server = await bannerServer();
    await client.call('nodes.add', { targets: [server.address], label: 'core', services: [bannerService(server)] });
    expect(await summaryOf(client)).toBeUndefined();
    await expect(client.call('mibs.bookmarks')).rejects.toThrow('malformed');
    await eventually(() => summaryOf(client)).toContain('MIB bookmarks');
    expect(await labels(client)).toEqual([...allLabels, 'core']);
    const paged = () => JSON.stringify(hook.bodies());
    await eventually(paged).toContain('nightjar.db was damaged');
    server.stop();
    await eventually(paged).toContain('core');
    await stop();
  });
});

describe('damage to the events', () => {
  const jobs = async (client) => (await client.call('events.list', { text: 'job', limit: 10_000 })).length;
  const isLeaf = ({ name, type }, index, pages) =>
    name === 'events' && type === 'leaf' && pages[index - 99]?.name === name;

  it.each([
    ['their header', (file) => overwrite(file, 0, ZEROS)],
    ['their root', (file) => destroy(file, ({ name, isRoot }) => name === 'events' && isRoot)],
    ['the index of their words', (file) => destroy(file, ({ name }) => name === 'event_words_data')],
  ])('costs nothing when it hits %s', async (_, damageIt) => {
    const { dataFolder, file } = copy({ hasBackup: false }, 'events.db');
    damageIt(file);
    const { client } = await open(dataFolder);
    expect(await jobs(client)).toBe(EVENTS);
    expect(await summaryOf(client)).toMatch(/^events.db was damaged.*Nothing was lost/);
  });

  it.each([false, true])('costs those of one page, unless a backup has them (%s)', async (hasBackup) => {
    const { dataFolder, file } = copy({ hasBackup }, 'events.db');
    const stored = rowsOf(file, 'events').length;
    const lost = destroy(file, isLeaf).cells * Number(!hasBackup);
    const { client } = await open(dataFolder);
    expect([await jobs(client), (await client.call('events.status')).storedCount]).toEqual([
      EVENTS - lost,
      stored - lost,
    ]);
    expect(await summaryOf(client)).toMatch(hasBackup ? /events.*from the backup/ : /Among the events.* is lost/);
  });

  it.each(['events.list', 'backups.create'])(
    'that %s meets in a large file does not restart the engine',
    async (call) => {
      const { dataFolder, file } = copy({ hasBackup: false }, 'events.db');
      const first = await open(dataFolder);
      await importEvents(first.client, 1000, '.'.repeat(3900));
      await importEvents(first.client, 1000, '.'.repeat(3900));
      await first.stop();
      const { cells } = destroy(file, isLeaf);

      const { client } = await open(dataFolder);
      const { startedAt } = await client.call('engine.status');
      await client.call('events.list', { limit: 1 });
      expect(await summaryOf(client)).toBeUndefined();
      await client.call(call, call === 'events.list' ? { beforeId: 2000, limit: 2000 } : {});
      expect(await summaryOf(client)).toContain('Among the events');
      expect(await jobs(client)).toBe(EVENTS + 2000 - cells);
      expect(await client.call('engine.status')).toMatchObject({
        startedAt,
        problems: [expect.stringContaining('events.db')],
      });
    },
  );
});

it('damage within a block of history costs that block', async () => {
  const { client, dataFolder, stop } = await openEngine();
  const server = await bannerServer();
  const services = ['One', 'Two'].map((name) => bannerService(server, { name }));
  await client.call('nodes.add', { targets: [server.address], services, wait: true });
  await stop();
  const file = path.join(dataFolder, 'history.db');
  const packing = await openEngine({ dataFolder });
  await eventually(() => new Set(rowsOf(file, 'series_blocks').map((row) => row.series_id)).size).toBe(2);
  await packing.stop();
  const sqlite = new DatabaseSync(file);
  sqlite.exec(
    `UPDATE series_blocks SET samples = zeroblob(9) WHERE series_id = (SELECT id FROM series WHERE key = 'latency:1')`,
  );
  sqlite.close();
  const blocks = rowsOf(file, 'series_blocks');

  const after = await open(dataFolder);
  await after.client.call('history.latency', { serviceId: 1, from: 0, to: Date.now() });
  expect(await summaryOf(after.client)).toMatch(/^history.db was damaged.*stretches of history/);
  await after.stop();
  expect(rowsOf(file, 'series_blocks')).toEqual(blocks.filter(({ samples }) => samples.length > 9));
  expect(readdirSync(dataFolder).filter((name) => name.startsWith('damaged'))).toHaveLength(1);
});

it('damage to any page leaves an engine that runs on sound files', () => sweepPages({ seed: 1, count: 5 }), 180_000);
