import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { bannerServer, bannerService, eventually, openEngine } from '#lab/engine.ts';
import { Client } from '#shared/transport/connection.ts';

async function watch(server, settings) {
  const engine = await openEngine();
  const [node] = await engine.client.call('nodes.add', {
    targets: [server.address],
    services: [bannerService(server, settings)],
  });
  return { ...engine, ...readers(engine.client, node), node };
}

function readers(client, node) {
  const service = async () => (await client.call('nodes.get', { id: node.id })).services[0];
  return {
    service,
    becomes: (status) => eventually(async () => (await service()).status).toBe(status),
    history: () => client.call('history.latency', { serviceId: node.services[0].id, from: 0, to: Date.now() + 1000 }),
    outages: () => client.call('outages.list'),
  };
}

describe.concurrent('polling', () => {
  it('opens an outage with its reason, pushes the change, and closes it on recovery', async () => {
    const server = await bannerServer();
    const { client, becomes, outages, history } = await watch(server);
    const pushed = [];
    client.on('nodes.changed', ({ changed }) => pushed.push(changed[0].status));
    await becomes('up');

    server.stop();
    await becomes('down');
    expect(await outages()).toMatchObject([
      { service: 'Banner', end: null, reason: expect.stringContaining('refused') },
    ]);
    await eventually(() => pushed).toContain('down');

    await server.start();
    await becomes('up');
    const [outage, ...others] = await outages();
    expect(others).toEqual([]);
    expect(outage.end).toBeGreaterThan(outage.start);
    const { points } = await history();
    expect(points.some(({ medianMs, lossPercent }) => medianMs === null && lossPercent === 100)).toBe(true);
    expect(points.some(({ medianMs, lossPercent }) => medianMs > 0 && lossPercent === 0)).toBe(true);
  });

  it('opens no outage for a failure that is not confirmed, but charts the loss', async () => {
    let connections = 0;
    const server = await bannerServer('127.0.0.1', (socket) =>
      socket.end(++connections === 2 ? 'busy\r\n' : 'ready\r\n'),
    );
    const { outages, history } = await watch(server);
    await eventually(() => connections).toBeGreaterThan(3);
    expect(await outages()).toEqual([]);
    expect((await history()).points.filter(({ lossPercent }) => lossPercent > 0)).toHaveLength(1);
  });

  it('polls a service that has just gone down before its interval is over', async () => {
    const server = await bannerServer();
    const { client, node, becomes, service } = await watch(server, { intervalMs: 3_600_000 });
    await becomes('up');
    server.stop();
    await client.call('nodes.poll', { ids: [node.id] });
    expect((await service()).status).toBe('down');
    await server.start();
    await eventually(async () => (await service()).status, 50_000).toBe('up');
  });

  it('counts the time between two runs as unknown, and ends an outage where the watching ended', async () => {
    const server = await bannerServer();
    server.stop();
    const first = await watch(server);
    await first.becomes('down');
    await first.stop();
    const stoppedAt = Date.now();
    await server.start();
    const restartedAt = Date.now();

    const { client } = await openEngine({ dataFolder: first.dataFolder });
    const { becomes, outages, history } = readers(client, first.node);
    await becomes('up');
    const gap = (await history()).unknown.find(({ reason }) => reason === 'Nightjar was not running.');
    expect(gap.start).toBeLessThanOrEqual(stoppedAt);
    expect(gap.end).toBeGreaterThanOrEqual(restartedAt);
    expect(await outages()).toMatchObject([{ end: gap.start }]);
  });

  it('keeps one outage across a restart while the service stays down', async () => {
    const server = await bannerServer();
    server.stop();
    const first = await watch(server);
    await first.becomes('down');
    const before = await first.outages();
    await first.stop();

    const { becomes, outages, service } = readers(
      (await openEngine({ dataFolder: first.dataFolder })).client,
      first.node,
    );
    await becomes('down');
    expect(await outages()).toEqual(before);
    expect((await service()).since).toBe(before[0].start);
  });

  it.each([
    ['a node', (client, id, paused) => client.call('nodes.edit', { ids: [id], paused }), 'Paused.'],
    [
      'all polling',
      (client, _, pollingPaused) => client.call('settings.edit', { pollingPaused }),
      'Polling is paused.',
    ],
  ])('sends nothing while %s is paused, and calls that time unknown', async (_, setPaused, reason) => {
    let connections = 0;
    const server = await bannerServer('127.0.0.1', (socket) => socket.end(`ready ${++connections}\r\n`));
    const { client, node, becomes, service, history } = await watch(server);
    await becomes('up');
    await setPaused(client, node.id, true);
    const queues = async () => (await client.call('engine.status')).queues;
    await eventually(queues).toSatisfy((all) => all.every(({ running, depth }) => running + depth === 0));
    const whenPaused = connections;
    // Two intervals in which nothing may happen: a slow machine cannot fail this.
    await setTimeout(1200);
    expect(connections).toBe(whenPaused);
    expect(await service()).toMatchObject({ status: 'unknown', reason });

    await setPaused(client, node.id, false);
    await becomes('up');
    expect((await history()).unknown).toContainEqual({ reason, start: expect.any(Number), end: expect.any(Number) });
  });
});

describe('an engine that is blocked', () => {
  it('does not blame the service for the wait', async () => {
    let block = false;
    const server = await bannerServer('127.0.0.1', (socket) => {
      if (!block) return socket.end('ready\r\n');
      block = false;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1300);
      void setTimeout(50).then(() => socket.end('ready\r\n'));
    });
    const { client, node, becomes, history } = await watch(server, { timeoutMs: 1200, intervalMs: 3_600_000 });
    await becomes('up');
    block = true;
    await client.call('nodes.poll', { ids: [node.id] });
    expect(block).toBe(false);
    expect((await history()).points.map(({ lossPercent }) => lossPercent)).toEqual([0, 0]);
  });
});

describe('editing', () => {
  const quiet = { services: [{ name: 'Quiet', config: { kind: 'tcp', port: 9 }, paused: true }] };

  it('adds all nodes or none', async () => {
    const { client } = await openEngine({ oneOff: true });
    await client.call('nodes.add', { targets: ['127.0.0.5'], label: 'five', ...quiet });
    await expect(client.call('nodes.add', { targets: ['127.0.0.2-9'], community: 'x', ...quiet })).rejects.toThrow(
      '127.0.0.5 is already monitored, as "five"',
    );
    expect(await client.call('nodes.list')).toHaveLength(1);
    expect(await client.call('snmpProfiles.list')).toHaveLength(1);
  });

  it('tags, relabels and deletes in bulk, and refuses a cycle of parents', async () => {
    const { client } = await openEngine({ oneOff: true });
    const [a, b, c] = (await client.call('nodes.add', { targets: ['127.0.0.2-4'], tags: ['old'], ...quiet })).map(
      ({ id }) => id,
    );
    await client.call('nodes.edit', {
      ids: [b, c],
      addTags: ['lab'],
      removeTags: ['old'],
      parentId: a,
      intervalMs: 7000,
    });
    await client.call('nodes.edit', { ids: [c], label: 'leaf', parentId: b });
    await expect(client.call('nodes.edit', { ids: [a], parentId: c, notes: 'lost' })).rejects.toThrow('cycle');
    await expect(client.call('nodes.delete', { ids: [a, 99] })).rejects.toThrow('There is no node 99');
    expect(await client.call('nodes.get', { id: a })).toMatchObject({ notes: '', parentId: null, tags: ['old'] });

    await client.call('nodes.delete', { ids: [a, b] });
    expect(await client.call('nodes.get', { id: c })).toMatchObject({
      label: 'leaf',
      labelSource: 'user',
      tags: ['lab'],
      parentId: null,
      services: [{ intervalMs: 7000 }],
    });
    await client.call('nodes.edit', { ids: [c], label: null });
    expect(await client.call('nodes.list')).toMatchObject([{ label: '127.0.0.4', labelSource: 'address' }]);
  });

  it('polls an edited service as it now is, and tests one without storing it', async () => {
    const [wrong, right] = [
      await bannerServer('127.0.0.1', (socket) => socket.end('other\r\n')),
      await bannerServer('127.0.0.2'),
    ];
    const { client, node, becomes, outages } = await watch(wrong);
    await becomes('down');
    expect(await client.call('services.test', { host: right.address, service: bannerService(right) })).toMatchObject({
      status: 'up',
    });
    await client.call('services.edit', {
      id: node.services[0].id,
      address: right.address,
      service: bannerService(right),
    });
    await becomes('up');
    expect((await client.call('nodes.list'))[0].addresses).toEqual([right.address]);

    await client.call('services.delete', { id: node.services[0].id });
    expect(await outages()).toEqual([]);
    expect(await client.call('nodes.list')).toMatchObject([{ status: 'unknown', services: [] }]);
  });

  it("keeps a profile's secrets in, and through an edit that leaves them out", async () => {
    const { client } = await openEngine({ oneOff: true });
    const draft = { name: 'v3', version: '3', user: 'ops', authProtocol: 'SHA' };
    await expect(client.call('snmpProfiles.save', { ...draft, authPassphrase: 'short' })).rejects.toThrow(
      'at least 8 characters',
    );
    const { id } = await client.call('snmpProfiles.save', { ...draft, authPassphrase: 'a long secret' });
    await client.call('snmpProfiles.save', { ...draft, id, name: 'renamed' });
    const listed = await client.call('snmpProfiles.list');
    expect(listed[1]).toMatchObject({ name: 'renamed', problem: null });
    expect(JSON.stringify(listed)).not.toContain('a long secret');

    await client.call('nodes.add', { targets: ['127.0.0.2'], snmpProfileId: id, ...quiet });
    await expect(client.call('snmpProfiles.delete', { id })).rejects.toThrow('in use by 1 node');
  });

  it('checks the input and the rights of each call', async () => {
    const engine = await openEngine({ oneOff: true });
    await expect(engine.client.call('settings.edit', { defaultIntervalMs: 1 })).rejects.toThrow(
      'defaultIntervalMs: must be at least 500ms',
    );
    await expect(engine.client.call('constructor')).rejects.toThrow('There is no call named "constructor"');
    const reader = new Client(engine.connect('read'));
    await expect(reader.call('settings.edit', { scanRate: 1 })).rejects.toThrow('read-only');
    expect(await reader.call('settings.get')).toMatchObject({ scanRate: 100, defaultIntervalMs: 30_000 });
  });
});
