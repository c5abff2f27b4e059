import { readdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { History } from '#engine/2-monitoring/history/history.ts';
import { Backups } from '#engine/7-transfer/backups/backups.ts';
import { BulkStore } from '#engine/runtime/storage/bulk-store.ts';
import { nightjar } from '#lab/cli.ts';
import { overwrite } from '#lab/damage.ts';
import { bannerServer, bannerService, eventually, openBareRuntime, openEngine, serveEngine } from '#lab/engine.ts';
import { addHook, pageBy } from '#lab/paging.ts';
import { atEnd, scratchFolder, smallDisk } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

const labels = async (client) => (await client.call('nodes.list')).map(({ label }) => label);
const addQuiet = (client, label, address) => client.call('nodes.add', { targets: [address], label, services: [] });

describe.concurrent('a backup', () => {
  it('is made and restored under a running engine, which keeps what it replaces', async () => {
    const { client, dataFolder } = await serveEngine();
    const server = await bannerServer();
    await client.call('nodes.add', {
      targets: [server.address],
      label: 'kept',
      community: 'hush',
      services: [bannerService(server)],
    });
    const polls = async () => (await client.call('history.latency', { serviceId: 1, from: 0, to: Date.now() })).points;
    const added = async () =>
      (await client.call('events.list', { text: 'nodeAdded' })).map(({ nodeLabel }) => nodeLabel);
    await eventually(async () => (await polls()).length).toBeGreaterThan(0);
    const [firstPoll] = await polls();
    const file = path.join(scratchFolder(), 'copy.db');
    expect((await nightjar(['backup', 'create', file, '--data', dataFolder])).status).toBe(0);
    await addQuiet(client, 'later', '127.0.0.2');
    const links = [];
    atEnd(client.onLink(({ state }) => links.push(state)));

    expect((await nightjar(['backup', 'restore', file, '--data', dataFolder])).status).toBe(0);
    await eventually(() => client.call('nodes.list')).toMatchObject([{ label: 'kept', status: 'up' }]);
    expect(links.filter((state, index) => state !== links[index - 1])).toEqual(['connected', 'lost', 'connected']);
    expect([(await polls())[0].time, await added()]).toEqual([firstPoll.time, ['kept']]);
    expect(await client.call('snmpProfiles.list')).toMatchObject([{ problem: null }, { problem: null }]);

    const { backups } = await client.call('backups.list');
    expect(backups).toMatchObject([{ kind: 'before-restore' }]);
    await client.call('backups.restore', backups[0]);
    expect(await labels(client)).toEqual(['kept', 'later']);
    expect(await added()).toEqual(['later', 'kept']);
  });

  it('is refused when it is damaged, and nothing changes', async () => {
    const { client } = await openEngine();
    await addQuiet(client, 'kept', '127.0.0.2');
    const { name } = await client.call('backups.create');
    overwrite(path.join((await client.call('backups.list')).folder, name), 8192, Buffer.alloc(20_000, 0xab));
    await expect(client.call('backups.restore', { name })).rejects.toThrow(/cannot be restored: .*Nothing was changed/);
    await expect(client.call('backups.restore', { name: '../nightjar.db' })).rejects.toThrow('There is no backup');
    expect(await labels(client)).toEqual(['kept']);
  });
});

describe('the daily backup', () => {
  async function openBackups(dataFolder) {
    const runtime = await openBareRuntime({ dataFolder });
    const [history, events] = [new History(runtime), { file: new BulkStore(runtime, 'events') }];
    const { daily, handlers } = new Backups({ runtime, history, events, inventory: { nodes: new Map([[1, {}]]) } });
    const paging = () => runtime.health.troubles().map(({ message }) => message);
    return { runtime, daily, paging, list: handlers['backups.list'] };
  }

  it('is a problem that pages when it fails, also after a restart, until one succeeds', async () => {
    const dataFolder = scratchFolder();
    writeFileSync(path.join(dataFolder, 'backups'), 'a file in the place of the folder');
    const first = await openBackups(dataFolder);
    await first.daily.keepUp();
    expect(first.paging()).toEqual([expect.stringMatching(/^The daily backup has failed.*EEXIST/)]);
    await first.runtime.stop();

    rmSync(path.join(dataFolder, 'backups'));
    const { daily, paging, list } = await openBackups(dataFolder);
    expect([(await list()).problem]).toEqual(paging());
    await daily.keepUp();
    expect(paging()).toEqual([]);
    expect(await list()).toMatchObject({ problem: null, backups: [{ kind: 'automatic' }] });
  });

  describeWith()('on a small disk', () => {
    it('says that there is no room, and how much is missing', async () => {
      const { daily, paging } = await openBackups(smallDisk('24m'));
      await daily.keepUp();
      expect(paging()).toEqual([expect.stringMatching(/has no room for a backup\. Free \d+ MB/)]);
    });
  });
});

describe('a worker that dies', () => {
  it('is started again, and each event and sample is stored once', async () => {
    const workers = [];
    const keep = (worker) => workers.push(worker);
    process.on('worker', keep);
    onTestFinished(() => void process.off('worker', keep));
    const runtime = await openBareRuntime();
    const [history, events] = [new History(runtime), new BulkStore(runtime, 'events')];
    const [name, always] = [
      { nodeId: 1, key: 'test' },
      { from: 0, to: Date.now(), maxPoints: 5000 },
    ];
    const numbers = Array.from({ length: 40 }, (_, number) => number);

    // A null message throws in the worker. terminate() inside a call to SQLite would abort this whole process.
    const crash = (worker) => new Promise((resolve) => worker.once('exit', resolve).postMessage(null));
    const crashAll = () =>
      Promise.all(workers.splice(0).flatMap((worker) => (worker.threadId < 0 ? [] : crash(worker))));
    const deaths = { 5: 'before', 15: 'unconfirmed', 25: 'after', 35: 'unconfirmed' };

    for (const number of numbers) {
      const death = deaths[number];
      const crashing = death === 'before' && crashAll();
      if (death === 'unconfirmed') for (const worker of workers) worker.removeAllListeners('message');
      history.record(name, { fields: ['mean'], precisionBits: 23 }, number * 1000, [number]);
      history.flush();
      const event = { message: `${number}`, severity: 'normal', parameters: [] };
      events.send({ document: JSON.stringify({ receivedAt: 0, events: [event] }), bytes: null }, { keep: true });
      const delivered = Promise.all([history.file.deliver(), events.deliver()]);
      if (death === 'after') await delivered;
      // The parcels are posted first.
      if (death) await (crashing || setImmediate().then(crashAll));
      await delivered;
    }
    expect((await history.read(name, always)).points.map(({ values: [value] }) => value)).toEqual(numbers);
    const stored = await events.call('search', { filter: { text: '' }, limit: 100 });
    expect(stored.map(({ message }) => Number(message)).reverse()).toEqual(numbers);
    expect(runtime.database.all('SELECT * FROM parcels')).toEqual([]);
    expect(runtime.log.recent()).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('The history worker stopped') }),
    );
  });

  it('stores nothing twice that the main file still holds for it', async () => {
    const first = await openBareRuntime();
    const events = new BulkStore(first, 'events');
    const document = JSON.stringify({ receivedAt: 0, events: [{ severity: 'normal', parameters: [] }] });
    events.send({ document, bytes: null }, { keep: true });
    const row = first.database.get('SELECT * FROM parcels');
    expect(await events.call('count')).toBe(1);
    first.database.run('INSERT INTO parcels VALUES (?, ?, ?, ?, ?, ?)', ...Object.values(row));
    await first.stop();
    expect(await new BulkStore(await openBareRuntime(first.options), 'events').call('count')).toBe(1);
  });
});

describeWith()('a full disk', () => {
  it('stops neither monitoring nor paging, is paged for, and loses nothing once there is room', async () => {
    const disk = smallDisk('64m');
    const { client, stop, dataFolder } = await serveEngine({ dataFolder: path.join(disk, 'data') });
    const [server, hook] = [await bannerServer(), await addHook(client, 'Hook')];
    await pageBy(client, { steps: [{ targets: [hook.target] }] });
    await client.call('nodes.add', { targets: [server.address], services: [bannerService(server)] });
    await eventually(() => client.call('nodes.list')).toMatchObject([{ status: 'up' }]);

    const filler = path.join(disk, 'filler');
    // Not in one blocking call, since this thread also answers the polls.
    await expect(writeFile(filler, Buffer.alloc(65 << 20))).rejects.toThrow('ENOSPC');
    expect(statfsSync(disk).bavail).toBe(0);
    await eventually(() => client.call('engine.status')).toMatchObject({
      diskFull: true,
      problems: [expect.stringContaining('The disk is full')],
    });
    await eventually(hook.bodies).toMatchObject([{ title: expect.stringMatching(/^Major: The disk is full/) }]);
    const fullAt = Date.now();
    server.stop();
    await eventually(hook.bodies).toMatchObject([{}, { title: expect.stringContaining('is down') }]);
    await client.call('nodes.edit', { ids: [1], label: 'edited meanwhile' });
    await expect(client.call('backups.create')).rejects.toThrow('no room');
    const renamings = (each) => each.call('events.list', { text: 'nodeLabelChanged meanwhile' });
    const lossesSince = async (each) =>
      (await each.call('history.latency', { serviceId: 1, from: fullAt, to: Date.now() })).points.filter(
        ({ lossPercent }) => lossPercent === 100,
      ).length;
    expect(await renamings(client)).toHaveLength(1);
    await eventually(() => lossesSince(client)).toBeGreaterThanOrEqual(2);

    rmSync(filler);
    await eventually(() => client.call('engine.status')).toMatchObject({ diskFull: false, problems: [] });
    await eventually(() => client.call('alarms.list')).toMatchObject([{ kind: 'node' }]);
    await stop();
    const after = (await openEngine({ dataFolder, oneOff: true })).client;
    expect(await labels(after)).toEqual(['edited meanwhile']);
    expect(await after.call('alarms.list')).toHaveLength(1);
    expect(await renamings(after)).toHaveLength(1);
    expect(await lossesSince(after)).toBeGreaterThanOrEqual(2);
    expect(readdirSync(dataFolder).filter((name) => name.startsWith('damaged'))).toEqual([]);
  });
});
