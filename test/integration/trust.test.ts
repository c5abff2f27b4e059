import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Heartbeat } from '#engine/4-alerting/heartbeat.ts';
import { bannerServer, bannerService, eventually, openBareRuntime, openEngine } from '#lab/engine.ts';
import { addHook, eventSender, pageBy, watchedNode, webhookServer } from '#lab/paging.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { DAY } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';

const block = loopbackBlock();
let hosts = 0;
const newAddress = () => `${block}.${++hosts}`;
const ALWAYS = { name: 'Work', zone: 'UTC', times: [{ repeat: 'daily', start: '00:00', end: '24:00' }] };

const pagesTo = (hook) => () => hook.bodies().flatMap(({ kind, title }) => (kind === 'recovery' ? [] : title));
const openAlarms = (client) => async () =>
  (await client.call('alarms.list'))
    .map(({ node, listedCount }) => `${node}${listedCount ? ` +${listedCount}` : ''}`)
    .sort();
const timelineOf = async (client, id) => (await client.call('alarms.get', { id })).timeline.map(({ text }) => text);

async function pageByHook(client, name, rule) {
  const hook = await addHook(client, name);
  await pageBy(client, { name, steps: [{ targets: [hook.target] }] }, { name, ...rule });
  return hook;
}

/** A switch with a server behind it. */
async function rack(client, settings) {
  const parent = await watchedNode(client, newAddress(), { label: 'switch' });
  const child = await watchedNode(client, newAddress(), { label: 'server', parentId: parent.id, ...settings });
  return { parent, child, fail: () => [parent, child].forEach(({ server }) => server.stop()) };
}

async function polledAgain(client, { id }) {
  const since = Date.now();
  await eventually(async () => (await client.call('nodes.get', { id })).services[0].polledAt).toBeGreaterThan(since);
}

describe.concurrent('an alarm that someone has dealt with', () => {
  it.each(['alarms.clear', 'alarms.acknowledge'])('hides no node that dies after %s', async (call) => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'All');
    const { parent, child } = await rack(client);
    parent.server.stop();
    await eventually(pagesTo(hook)).toHaveLength(1);
    await client.call(call, { ids: [1] });
    await polledAgain(client, child);
    child.server.stop();
    await eventually(pagesTo(hook)).toEqual([
      expect.stringContaining('switch'),
      expect.stringContaining('server is down'),
    ]);
  });

  it('takes what is listed along when it is cleared, and that comes back if it outlasts its cause', async () => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'All');
    const { parent, fail } = await rack(client);
    fail();
    await eventually(openAlarms(client)).toEqual(['switch +1']);
    await eventually(pagesTo(hook)).toHaveLength(1);
    await client.call('alarms.clear', { ids: [1] });
    await eventually(() => client.call('alarms.list', { withListed: true })).toEqual([]);
    await parent.server.start();
    await eventually(openAlarms(client)).toEqual(['server']);
    await eventually(pagesTo(hook)).toEqual([
      expect.stringContaining('switch'),
      expect.stringContaining('server is down'),
    ]);
  });

  it('pages other people for what is found behind it later, and not those who acknowledged it', async () => {
    const { client } = await openEngine();
    const [network, database] = [
      await pageByHook(client, 'Network'),
      await pageByHook(client, 'Database', { tags: ['db'] }),
    ];
    const parent = await watchedNode(client, newAddress(), { label: 'switch' });
    parent.server.stop();
    await eventually(pagesTo(network)).toHaveLength(1);
    await client.call('alarms.acknowledge', { ids: [1] });
    const dead = { targets: [newAddress()], services: [bannerService({ port: 9 })], parentId: parent.id };
    await client.call('nodes.add', { ...dead, label: 'db', tags: ['db'] });
    await eventually(pagesTo(database)).toEqual([expect.stringMatching(/switch is down.* Cut off: db\.$/)]);
    expect(await client.call('alarms.get', { id: 1 })).toMatchObject({ acknowledgedAt: null });
    expect(await client.call('paging.outbox')).toHaveLength(2);
  });

  it('opens a new PagerDuty incident when it gets worse, and says so when a repeat opens none', async () => {
    const { client } = await openEngine();
    const [service, send] = [await webhookServer(), await eventSender(client)];
    const config = { kind: 'pagerduty', endpoint: service.url };
    const { id } = await client.call('channels.save', { name: 'PD', config, secrets: { routingKey: 'k'.repeat(32) } });
    const step = { targets: [{ kind: 'channel', id }] };
    await pageBy(client, { steps: [step, { ...step, delayMs: 1000 }] });
    const outcomes = async () => (await timelineOf(client, 1)).filter((text) => text.startsWith('PD was'));
    await send({ key: 'ups' });
    await eventually(outcomes).toContain('PD was paged.');
    await eventually(() => timelineOf(client, 1)).toContain('The policy "Main" has no more steps.');
    await eventually(outcomes).toEqual([
      'PD was paged.',
      expect.stringContaining('notifies nobody while the incident is open'),
    ]);
    await client.call('alarms.acknowledge', { ids: [1] });
    await send({ key: 'ups', severity: 'Critical' });

    await eventually(async () => (await outcomes()).filter((text) => text === 'PD was paged.')).toHaveLength(2);
    const keysOf = (action) => [
      ...new Set(service.bodies().flatMap((body) => (body.event_action === action ? body.dedup_key : []))),
    ];
    expect(keysOf('trigger')).toHaveLength(2);
    expect(keysOf('resolve')).toEqual([keysOf('trigger')[0]]);
  });
});

describe.concurrent('the rules', () => {
  it('take a node for down when one service is down and the other unknown', async () => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'Major', { minSeverity: 'major' });
    const server = await bannerServer(newAddress());
    const locked = { name: 'FTP', config: { kind: 'ftp', user: 'ops', password: { secretId: 'not-exported' } } };
    const [core] = await client.call('nodes.add', {
      targets: [server.address],
      label: 'core',
      services: [bannerService(server), locked],
    });
    const child = await watchedNode(client, newAddress(), { parentId: core.id });
    for (const each of [server, child.server]) each.stop();
    await eventually(openAlarms(client)).toEqual(['core +1']);
    await eventually(pagesTo(hook)).toEqual([expect.stringMatching(/^Major: core is down/)]);
  });

  it('see what a cause hides, and page once in its name', async () => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'Critical', { tags: ['critical'] });
    const { parent, child, fail } = await rack(client, { tags: ['critical'] });
    const other = await watchedNode(client, newAddress(), { label: 'phone', parentId: parent.id });
    expect(await client.call('paging.forecast', { nodeId: parent.id })).toMatchObject({
      cutOffCount: 2,
      chosen: [{ rule: 'Critical', behind: { count: 1, labels: ['server'] } }],
      passedOver: [],
    });
    fail();
    other.server.stop();
    await eventually(openAlarms(client)).toEqual(['switch +2']);
    await eventually(pagesTo(hook)).toEqual([expect.stringMatching(/^Major: switch is down.* Cut off: server/)]);
    expect(hook.bodies()[0].behind.alarms[0]).toMatchObject({ node: 'server' });

    const [{ id }] = await client.call('alarms.list', { nodeId: child.id, withListed: true });
    const paged = { outcome: 'paged', text: expect.stringMatching(/its cause, pages for it\. Critical was paged on /) };
    await eventually(() => client.call('paging.explain', { alarmId: id })).toMatchObject(paged);
    const { listed } = await client.call('paging.explain', { alarmId: 1 });
    expect(listed).toMatchObject([
      { outcome: 'not-paged', text: 'No rule chooses this alarm.\nCritical: The node has none of its tags.' },
      { ...paged, alarmIds: [id] },
    ]);
    expect(await client.call('paging.outbox')).toHaveLength(1);
  });

  it("see a dead node's services", async () => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'Banner', { ueis: [UEI.nodeLostService], filter: 'isBanner' });
    (await watchedNode(client, newAddress(), { label: 'web' })).server.stop();
    await eventually(pagesTo(hook)).toEqual([expect.stringContaining('web is down')]);
  });

  it('see the nodes of a location that has no peer', async () => {
    const { client } = await openEngine();
    await client.call('peers.configure', { heartbeatMs: 1000 });
    const hook = await pageByHook(client, 'Critical', { tags: ['critical'] });
    await client.call('nodes.add', { targets: [newAddress()], location: 'branch', tags: ['critical'] });
    await eventually(pagesTo(hook)).toEqual([expect.stringContaining('No peer has polled at branch')]);
  });

  it('see an open alarm again when they, or its tags, change', async () => {
    const { client } = await openEngine();
    const node = await watchedNode(client, newAddress());
    node.server.stop();
    await eventually(openAlarms(client)).toHaveLength(1);
    expect(await client.call('paging.explain', { alarmId: 1 })).toMatchObject({
      text: expect.stringContaining('no paging rules'),
    });
    const tagged = await pageByHook(client, 'Tagged', { tags: ['core'] });
    await eventually(pagesTo(await pageByHook(client, 'All'))).toHaveLength(1);
    expect(tagged.requests).toEqual([]);
    await client.call('nodes.edit', { ids: [node.id], addTags: ['core'] });
    await eventually(pagesTo(tagged)).toHaveLength(1);
    expect(await client.call('paging.outbox')).toHaveLength(2);
  });
});

describe.concurrent('maintenance', () => {
  it('on a cause silences its own policies, and not those of a node that it cuts off', async () => {
    const { client } = await openEngine();
    const [all, critical] = [
      await pageByHook(client, 'All'),
      await pageByHook(client, 'Critical', { tags: ['critical'] }),
    ];
    const { parent, fail } = await rack(client, { tags: ['critical'] });
    const window = await client.call('maintenance.save', { ...ALWAYS, nodeIds: [parent.id] });
    expect(await client.call('paging.forecast', { nodeId: parent.id })).toMatchObject({
      inMaintenance: true,
      chosen: [{ rule: 'Critical' }],
    });
    fail();
    await eventually(pagesTo(critical)).toEqual([expect.stringMatching(/switch is down.* Cut off: server\.$/)]);
    await eventually(() => timelineOf(client, 1)).toContain('Paging is held while the node is in maintenance.');
    expect(all.requests).toEqual([]);
    await client.call('maintenance.delete', window);
    await eventually(pagesTo(all)).toHaveLength(1);
  });

  it("holds an event's alarm back, across a restart, and raises it only if nothing has ended it", async () => {
    const first = await openEngine();
    const [{ id: nodeId }] = await first.client.call('nodes.add', { targets: [newAddress()], services: [] });
    const window = await first.client.call('maintenance.save', { ...ALWAYS, nodeIds: [nodeId] });
    const send = await eventSender(first.client);
    for (const event of [{ key: 'eth1' }, { key: 'eth2' }, { key: 'up', clearKey: 'eth1' }])
      await send({ ...event, nodeId });
    expect(await first.client.call('alarms.list', { state: 'any' })).toEqual([]);
    await first.stop();

    const { client } = await openEngine({ dataFolder: first.dataFolder });
    await client.call('maintenance.delete', window);
    await eventually(() => client.call('alarms.list', { state: 'any' })).toMatchObject([
      { message: 'eth2', clearedAt: null },
    ]);
  });
});

describe.concurrent("Nightjar's own trouble", () => {
  it('pages through another channel when one fails, and says what that did not deliver', async () => {
    const { client } = await openEngine();
    const broken = await pageByHook(client, 'Broken', { tags: ['core'] });
    const spare = await addHook(client, 'Spare');
    broken.answer = (response) => response.writeHead(410).end();
    (await watchedNode(client, newAddress(), { label: 'core', tags: ['core'] })).server.stop();
    await eventually(spare.bodies).toMatchObject([
      {
        kind: 'alarm',
        text: expect.stringMatching(/^Pages do not get through "Broken".* Undelivered: Major: core is down/),
      },
    ]);
    expect(broken.requests).toHaveLength(1);

    broken.answer = (response) => response.end();
    await client.call('channels.test', { id: broken.target.id, name: 'Broken', config: { kind: 'webhook' } });
    await eventually(spare.bodies).toMatchObject([{ kind: 'alarm' }, { kind: 'recovery' }]);
  });

  it('pages whatever nodes the rules are for', async () => {
    const { client } = await openEngine();
    const hook = await pageByHook(client, 'Core', { tags: ['core'] });
    const { port } = await bannerServer();
    const { senders } = await client.call('events.settings');
    await client.call('events.configure', { senders: { ...senders, enabled: true, host: '127.0.0.1', port } });
    await eventually(hook.bodies).toMatchObject([
      { alarms: [{ node: 'Nightjar', uei: 'uei.nightjar/engine/event-listener' }] },
    ]);
  });

  it('is an alarm while the keychain is locked, which a channel without secrets is sent', async () => {
    const runtime = await openBareRuntime();
    runtime.database.writeFact('keychainAccount', 'out of reach');
    await runtime.stop();
    const { client } = await openEngine({ dataFolder: runtime.options.dataFolder });
    const shown = [];
    client.on('paging.desktop', ({ title }) => shown.push(title));
    const { id } = await client.call('channels.save', { name: 'Screen', config: { kind: 'desktop' } });
    await pageBy(client, { steps: [{ targets: [{ kind: 'channel', id }] }] });
    await eventually(() => shown[0]).toMatch(/^Major: The key cannot be read from the keychain/);
  });

  it('stops the heartbeat, as a pause does', async () => {
    const [runtime, outside] = [await openBareRuntime(), await webhookServer()];
    let trouble = null;
    runtime.health.watch(
      { name: 'shown', problem: () => 'A trifle.' },
      { name: 'grave', severity: 'major', problem: () => trouble },
    );
    const heartbeat = new Heartbeat(runtime);
    const status = heartbeat.handlers['heartbeat.status'];
    const beats = () => heartbeat.beat().then(() => outside.requests.splice(0).map(({ url }) => url));
    await heartbeat.handlers['heartbeat.save']({ url: `${outside.url}/secret` }, { signal: runtime.stopping });
    expect(await beats()).toEqual(['/secret', '/secret']);
    expect(JSON.stringify([status(), runtime.database.readFact('heartbeat')])).not.toContain('secret');

    trouble = 'Polls are late.';
    expect([await beats(), status().withheld]).toEqual([[], trouble]);
    trouble = null;
    runtime.settings.edit({ pollingPaused: true });
    expect(await beats()).toEqual([]);
    runtime.settings.edit({ pollingPaused: false });
    outside.answer = (response) => response.writeHead(404).end();
    expect(await beats()).toEqual(['/secret']);
    expect(runtime.health.problems()).toContainEqual(
      expect.stringMatching(/^The heartbeat does not get through.* 404/),
    );
  });

  it('has a heartbeat that beats by itself after a restart, and takes no URL that fails', async () => {
    const [first, outside] = [await openEngine({ oneOff: true }), await webhookServer()];
    await expect(first.client.call('heartbeat.save', { url: 'http://127.0.0.1:1/' })).rejects.toThrow('was not saved');
    await first.client.call('heartbeat.save', { url: outside.url });
    await first.stop();
    const { client } = await openEngine({ dataFolder: first.dataFolder });
    await eventually(() => outside.requests).toHaveLength(2);
    expect(await client.call('heartbeat.save', { url: null })).toMatchObject({ host: null });
  });
});

it('a page that was timed by a clock which was ahead goes out once that is put right', async () => {
  const realNow = Date.now;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => realNow() + 800 * DAY);
  onTestFinished(() => clock.mockRestore());
  const { client } = await openEngine();
  const hook = await addHook(client, 'Hook', (response) => response.writeHead(429, { 'retry-after': '1' }).end());
  await pageBy(client, { steps: [{ targets: [hook.target] }] });
  (await watchedNode(client, newAddress())).server.stop();
  await eventually(async () => (await client.call('paging.outbox'))[0]?.attempts).toBeGreaterThan(0);
  clock.mockRestore();
  hook.answer = (response) => response.end();
  await eventually(async () => (await client.call('paging.outbox')).at(-1).state).toBe('sent');
});
