import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { UEI } from '#shared/events/uei.ts';
import { EVERY_NODE_EVENTS } from '#shared/transport/connection.ts';
import { bannerServer, bannerService, eventually, openEngine } from '#lab/engine.ts';
import { atEnd, loopbackBlock } from '#lab/scratch.ts';

const HOUR = 3_600_000;
const block = loopbackBlock();
let hosts = 0;

/** A node with a server for each of its services. Those that are `rare` are polled only when something asks. */
async function addDevice(client, label, { services = ['Web'], rare = [], ...settings } = {}) {
  const address = `${block}.${++hosts}`;
  const servers = await Promise.all(services.map(() => bannerServer(address)));
  const [node] = await client.call('nodes.add', {
    targets: [address],
    label,
    services: services.map((name, index) =>
      bannerService(servers[index], { name, intervalMs: rare.includes(name) ? HOUR : 500 }),
    ),
    wait: true,
    ...settings,
  });
  return {
    id: node.id,
    ...Object.fromEntries(services.map((name, index) => [name, servers[index]])),
    stop: () => servers.forEach((server) => server.stop()),
    start: () => Promise.all(servers.map((server) => server.start())),
    poll: () => client.call('nodes.poll', { ids: [node.id] }),
    status: async () => (await client.call('nodes.get', { id: node.id })).status,
    /** Resolves once it has been polled twice more, so that anything that its polls lead to has happened. */
    async polledAgain() {
      const since = Date.now();
      const polledAt = async () => (await client.call('nodes.get', { id: node.id })).services[0].polledAt;
      await eventually(polledAt).toBeGreaterThan(since);
      await eventually(polledAt).toBeGreaterThan(await polledAt());
    },
  };
}

const brief = ({ node, kind, listedCount }) => `${node} ${kind}${listedCount ? ` +${listedCount}` : ''}`;
const listed = (client, filter) => async () => (await client.call('alarms.list', filter)).map(brief).sort();
const ever = (client) => listed(client, { state: 'any', withListed: true })();
const ueisOf = async (client) => (await client.call('events.list', {})).map(({ uei }) => uei);
const wall = (time) => new Date(time).toISOString().slice(0, 19);
const fromNow = (lengthMs) => ({
  name: 'Work',
  zone: 'UTC',
  times: [{ repeat: 'once', start: wall(Date.now() - HOUR), end: wall(Date.now() + lengthMs) }],
});

describe.concurrent('outage alarms', () => {
  it('are raised for one service, acknowledged with a note, and cleared by recovery', async () => {
    const { client } = await openEngine();
    const announced = [];
    client.on('alarms.announced', (alarms) => announced.push(...alarms));
    const device = await addDevice(client, 'web', { services: ['Web', 'Mail'] });
    device.Web.stop();
    await eventually(() => announced).toMatchObject([
      { uei: UEI.nodeLostService, severity: 'minor', message: expect.stringMatching(/^Web on web is down\. ./) },
    ]);
    const [{ id }] = announced;
    await expect(client.call('alarms.acknowledge', { ids: [id, 999] })).rejects.toThrow('There is no alarm 999.');
    expect(await client.call('alarms.summary')).toEqual({ open: 1, unacknowledged: 1, worst: 'minor' });
    await client.call('alarms.acknowledge', { ids: [id], by: 'ops', note: 'Restarting it' });
    expect(await client.call('alarms.summary')).toEqual({ open: 1, unacknowledged: 0, worst: 'minor' });

    await device.Web.start();
    await eventually(listed(client)).toEqual([]);
    const { timeline } = await client.call('alarms.get', { id });
    expect(timeline.slice(1).map(({ text }) => text)).toEqual(['By ops: Restarting it', 'Web is up again.']);
    await expect(client.call('alarms.clear', { ids: [id] })).rejects.toThrow('has already cleared');
  });

  it('are one for a node whose services all fail, with no service alarm before or after', async () => {
    const { client } = await openEngine();
    const device = await addDevice(client, 'server', { services: ['Web', 'Mail'], rare: ['Mail'] });
    device.stop();
    await eventually(listed(client)).toEqual(['server node']);
    await device.start();
    await eventually(device.status).toBe('up');
    await device.polledAgain();
    expect(await listed(client)()).toEqual([]);
    expect(await ever(client)).toEqual(['server node']);
    expect(await ueisOf(client)).toEqual(expect.arrayContaining([UEI.nodeDown, UEI.nodeUp]));
  });

  it('take an earlier service alarm under the node alarm, and give it back', async () => {
    const { client } = await openEngine();
    const device = await addDevice(client, 'server', { services: ['Web', 'Mail'] });
    device.Web.stop();
    await eventually(listed(client)).toEqual(['server service']);
    device.Mail.stop();
    await eventually(listed(client)).toEqual(['server node +1']);
    await device.Mail.start();
    await eventually(listed(client)).toEqual(['server service']);
    expect(await ever(client)).toHaveLength(2);
  });

  it('poll the ancestors at once, and list everything under the topmost that is down', async () => {
    const { client } = await openEngine();
    const router = await addDevice(client, 'router', { rare: ['Web'] });
    const unmanaged = await addDevice(client, 'unmanaged', { services: [], parentId: router.id });
    const edge = await addDevice(client, 'edge', { rare: ['Web'], parentId: unmanaged.id });
    const leaf = await addDevice(client, 'leaf', { parentId: edge.id });
    const everAlone = new Set();
    client.on('alarms.changed', ({ open }) => open.forEach(({ node }) => everAlone.add(node)));
    for (const device of [router, edge, leaf]) device.stop();
    await eventually(listed(client)).toEqual(['router node +2']);
    await eventually(() => [...everAlone]).toEqual(['router']);

    await router.start();
    await router.poll();
    await eventually(listed(client)).toEqual(['edge node +1']);
  });

  it('look past a parent that is unknown, which holds nothing back by itself', async () => {
    const { client } = await openEngine();
    const router = await addDevice(client, 'router', { rare: ['Web'] });
    const unknown = await addDevice(client, 'unknown', { location: 'no-peer', wait: false, parentId: router.id });
    const leaf = await addDevice(client, 'leaf', { parentId: unknown.id });
    const outages = async () => (await listed(client)()).filter((alarm) => !alarm.startsWith('no-peer'));
    for (const device of [router, leaf]) device.stop();
    await eventually(outages).toEqual(['router node +1']);

    await router.start();
    await router.poll();
    await eventually(outages).toEqual(['leaf node']);
  });

  it('list a child that failed first, and poll children again before they get their own alarm', async () => {
    const { client } = await openEngine();
    const parent = await addDevice(client, 'parent');
    const broken = await addDevice(client, 'broken', { parentId: parent.id });
    const hidden = await addDevice(client, 'hidden', { rare: ['Web'], parentId: parent.id });
    broken.stop();
    await eventually(listed(client)).toEqual(['broken node']);
    parent.stop();
    hidden.stop();
    await hidden.poll();
    await eventually(listed(client)).toEqual(['parent node +2']);

    await hidden.start();
    await parent.start();
    await eventually(listed(client, { withListed: true })).toEqual(['broken node']);
    await eventually(listed(client)).toEqual(['broken node']);
    const [{ id }] = await client.call('alarms.list', { nodeId: hidden.id, state: 'cleared', withListed: true });
    expect((await client.call('alarms.get', { id })).timeline.map(({ kind }) => kind)).toEqual([
      'raised',
      'listed',
      'cleared',
    ]);
  });

  it('stay cleared by hand, across a restart, until the next outage', async () => {
    const first = await openEngine();
    const device = await addDevice(first.client, 'printer');
    device.stop();
    await eventually(listed(first.client)).toEqual(['printer node']);
    await first.client.call('alarms.clear', { ids: [1] });
    await first.stop();

    const { client } = await openEngine({ dataFolder: first.dataFolder });
    const status = async () => (await client.call('nodes.get', { id: device.id })).status;
    await eventually(status).toBe('down');
    await device.start();
    await eventually(async () => (await client.call('alarms.get', { id: 1 })).recoveredAt).toBeTypeOf('number');
    expect(await ever(client)).toHaveLength(1);
    device.stop();
    await eventually(listed(client)).toEqual(['printer node']);
  });

  it('are neither cleared nor raised while the status is unknown', async () => {
    const { client } = await openEngine();
    const [mended, failing] = [await addDevice(client, 'mended'), await addDevice(client, 'failing')];
    mended.stop();
    await eventually(listed(client)).toEqual(['mended node']);
    await client.call('settings.edit', { pollingPaused: true });
    await eventually(mended.status).toBe('unknown');
    await new Promise((resolve) => setTimeout(resolve, 1000));
    expect(await listed(client)()).toEqual(['mended node']);
    await mended.start();
    failing.stop();
    await client.call('settings.edit', { pollingPaused: false });
    await eventually(listed(client)).toEqual(['failing node']);
  });

  it.each([
    ['nodes.edit', { paused: true }, 'The node was paused.'],
    ['nodes.delete', {}, 'The node was deleted.'],
  ])('go after %s, also with no engine running', async (call, input, reason) => {
    const first = await openEngine();
    const device = await addDevice(first.client, 'old');
    device.stop();
    await eventually(listed(first.client)).toEqual(['old node']);
    await first.stop();
    const { client } = await openEngine({ dataFolder: first.dataFolder, oneOff: true });
    expect(await listed(client)()).toEqual(['old node']);
    await client.call(call, { ids: [device.id], ...input });
    expect(await listed(client)()).toEqual([]);
    expect((await client.call('alarms.get', { id: 1 })).timeline.at(-1).text).toBe(reason);
  });

  it('are held open while they flap, and clear once steady', async () => {
    const { client } = await openEngine();
    await client.call('alarms.editSettings', { flapCount: 2 });
    const device = await addDevice(client, 'flappy');
    const latest = async () => (await client.call('alarms.list', { state: 'any' }))[0];
    for (const count of [1, 2, 3]) {
      device.stop();
      await eventually(latest).toMatchObject({ count, recoveredAt: null });
      await device.start();
      await eventually(latest).toMatchObject({ recoveredAt: expect.any(Number) });
    }
    expect(await latest()).toMatchObject({ id: 2, flapping: true, clearedAt: null });
    expect((await ueisOf(client)).filter((uei) => uei.endsWith('flapping'))).toHaveLength(1);
    await client.call('alarms.editSettings', { flapSteadyMs: 1000 });
    await eventually(listed(client)).toEqual([]);
  });

  it("take their severity from the user's event definition", async () => {
    const { client } = await openEngine();
    await client.call('events.saveDefinition', {
      uei: UEI.nodeDown,
      label: 'Down',
      severity: 'critical',
      instructions: 'Call about %nodelabel%.',
    });
    (await addDevice(client, 'core')).stop();
    await eventually(() => client.call('alarms.list', {})).toMatchObject([
      { severity: 'critical', instructions: 'Call about core.' },
    ]);
  });
});

describe.concurrent('maintenance', () => {
  it('records the outage, raises nothing for it or behind it, and raises what outlasts it', async () => {
    const { client } = await openEngine();
    const parent = await addDevice(client, 'switch', { tags: ['access'] });
    const child = await addDevice(client, 'phone', { parentId: parent.id });
    const { id } = await client.call('maintenance.save', { ...fromNow(HOUR), tags: ['access'] });
    parent.stop();
    child.stop();
    await eventually(() => client.call('outages.list', { openOnly: true })).toHaveLength(2);
    await child.polledAgain();
    expect(await ever(client)).toEqual([]);

    await client.call('maintenance.save', { ...fromNow(2000), id, tags: ['access'] });
    await eventually(listed(client)).toEqual(['switch node +1']);
    expect(await client.call('maintenance.list')).toMatchObject([{ id, nodeCount: 1, next: null }]);
  });

  it('refuses a window for nothing, or for a node that is not there', async () => {
    const { client } = await openEngine({ oneOff: true });
    await expect(client.call('maintenance.save', fromNow(HOUR))).rejects.toThrow('Choose the nodes or the tags');
    await expect(client.call('maintenance.save', { ...fromNow(HOUR), nodeIds: [7] })).rejects.toThrow(
      'There is no node 7.',
    );
    expect(await client.call('maintenance.list')).toEqual([]);
  });
});

describe.concurrent('a threshold alarm', () => {
  it('is raised past the trigger, outlives a restart, and clears only at the rearm value', async () => {
    let delayMs = 0;
    const server = await bannerServer(`${block}.${++hosts}`, (socket) =>
      setTimeout(() => socket.end('ready\r\n'), delayMs),
    );
    const first = await openEngine();
    const thresholds = [{ metric: 'response', severity: 'minor', trigger: 900, rearm: 250, polls: 2 }];
    await first.client.call('alarms.editSettings', { thresholds });
    delayMs = 950;
    await first.client.call('nodes.add', {
      targets: [server.address],
      label: 'slow',
      services: [bannerService(server, { timeoutMs: 20_000 })],
    });
    await eventually(listed(first.client)).toEqual(['slow threshold']);
    await first.stop();

    delayMs = 300;
    const { client } = await openEngine({ dataFolder: first.dataFolder });
    await eventually(async () => (await client.call('engine.status')).checksTotal).toBeGreaterThan(3);
    expect(await listed(client)()).toEqual(['slow threshold']);
    delayMs = 0;
    await eventually(listed(client)).toEqual([]);
    expect(await ever(client)).toHaveLength(1);
    expect(await ueisOf(client)).toEqual(expect.arrayContaining([UEI.highThresholdExceeded, UEI.highThresholdRearmed]));
  });
});

describe('a parent with many children', () => {
  it('is polled once and has the only alarm', async () => {
    const { client } = await openEngine();
    const connections = [];
    const uplink = createServer((socket) =>
      socket.on('error', () => undefined).end(connections.push(1) > 1 ? 'broken\r\n' : 'ready\r\n'),
    );
    await once(uplink.listen(0, `${block}.${++hosts}`), 'listening');
    atEnd(() => uplink.close());
    const service = bannerService(uplink.address(), { intervalMs: HOUR });
    const [parent] = await client.call('nodes.add', {
      targets: [uplink.address().address],
      label: 'uplink',
      services: [service],
    });
    await eventually(async () => (await client.call('nodes.get', { id: parent.id })).status).toBe('up');

    await client.call('nodes.add', { targets: [`${loopbackBlock()}.0/24`], parentId: parent.id, services: [service] });
    await eventually(listed(client)).toEqual(['uplink node +254']);
    // Its first poll, the one that the children asked for, and that one's confirmation.
    expect(connections).toHaveLength(3);
  });
});

describe('the list of open alarms', () => {
  it('is filtered, sorted and cut in the engine, and knows of a change as soon as that is confirmed', async () => {
    const { client } = await openEngine();
    const toWindow = [];
    client.connection.listen(({ event }) => toWindow.push(event), EVERY_NODE_EVENTS);
    const nodesOf = async (request) => (await client.call('alarms.page', request)).rows.map(({ node }) => node);
    expect(await nodesOf()).toEqual([]);
    const devices = await Promise.all(['sw10', 'sw9', 'router'].map((label) => addDevice(client, label)));
    for (const device of devices) device.stop();
    await eventually(() => nodesOf({ view: { sort: { by: 'node' } } })).toEqual(['router', 'sw9', 'sw10']);
    await eventually(() => toWindow).toContain('alarms.revised');
    expect(toWindow).not.toContain('alarms.changed');

    const view = { filter: 'SW', sort: { by: 'node', descending: true } };
    const page = await client.call('alarms.page', { view, start: 1 });
    expect(page).toMatchObject({ total: 2, unfilteredTotal: 3, start: 1, rows: [{ node: 'sw9' }] });

    const [newest, middle, oldest] = (await client.call('alarms.list')).map(({ id }) => id);
    await client.call('alarms.acknowledge', { ids: [newest], by: 'Night shift' });
    expect((await client.call('alarms.selection')).map(({ id }) => id)).toEqual([middle, oldest, newest]);
    const csv = await client.call('alarms.table', { view: { filter: 'night' } });
    expect(csv).toMatch(/^Severity,Node,Alarm,State,Count,Raised\r\n.*,Acknowledged by Night shift,1,.*Z\r\n$/);
    await client.call('alarms.clear', { ids: [middle] });
    expect(await client.call('alarms.selection', { ids: [middle, oldest] })).toMatchObject([{ id: oldest }]);
  });
});
