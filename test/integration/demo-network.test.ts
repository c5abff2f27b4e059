import dgram from 'node:dgram';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { jetstreamManager } from '@nats-io/jetstream';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { Behaviour } from '#demo/behaviour.ts';
import { startDemoNetwork } from '#demo/network.ts';
import { demoDevices } from '#demo/devices.ts';
import { serveNats } from '#demo/nats/server.ts';
import { httpMonitor } from '#engine/2-monitoring/polling/monitors/http.ts';
import { smtpMonitor } from '#engine/2-monitoring/polling/monitors/smtp.ts';
import { snmpMonitor } from '#engine/2-monitoring/polling/monitors/snmp.ts';
import { exported, importFiles } from '#lab/importing.ts';
import { natsClient } from '#lab/nats.ts';
import { atEnd, scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { SnmpClient } from '#protocols/snmp/client.ts';
import { readSystemGroup } from '#protocols/snmp/system.ts';
import { readColumns } from '#protocols/snmp/table.ts';
import { startDemoEngine } from '#server/demo-engine.ts';
import { calls } from '#shared/api/contract.ts';
import { sampleEtcFolder } from '#shared/importing/sample.ts';
import { bigintOf, octetString, textOf } from '#shared/snmp/value.ts';
import { Client } from '#shared/transport/connection.ts';

const snmp = new SnmpClient();
atEnd(() => snmp.close());
afterEach(() => vi.restoreAllMocks());

/** Starts a demo, and gives what it asks of an engine, checked against the contract. */
async function seededDemo() {
  const network = await startDemoNetwork();
  atEnd(() => network.stop());
  const [profiles, nodes] = [[], []];
  const call = async (name, input) => {
    const checked = calls[name].input.parse(input);
    return name === 'nodes.add' ? [{ id: nodes.push(checked) }] : { id: profiles.push(checked) };
  };
  await network.seed(new Client({ call, listen: () => () => undefined }));
  const accessTo = (node) => ({
    port: profiles[node.snmpProfileId - 1].port,
    credentials: { version: '2c', community: profiles[node.snmpProfileId - 1].community },
  });
  const node = (label) => nodes.find((each) => each.label === label);
  const session = (label) =>
    snmp.session(node(label).targets[0], accessTo(node(label)), { timeoutMs: 2000, retries: 5 });
  return { profiles, nodes, node, accessTo, session };
}

let demo;
beforeAll(async () => {
  demo = await seededDemo();
});

function probe(label, serviceName, timeoutMs = 10_000) {
  const node = demo.node(label);
  const { config } = node.services.find(({ name }) => name === serviceName);
  const context = { address: node.targets[0], hostname: null, timeoutMs, signal: new AbortController().signal };
  const monitor = { HTTP: httpMonitor, SMTP: smtpMonitor, SNMP: snmpMonitor }[serviceName];
  return monitor(config, { ...context, network: { snmp }, snmpAccess: () => demo.accessTo(node) });
}

test('two dozen tagged nodes form one tree', () => {
  expect(demo.nodes).toHaveLength(24);
  expect(demo.nodes.every(({ tags }) => tags.includes('demo'))).toBe(true);
  expect(demo.nodes.filter(({ parentId }) => !parentId).map(({ label }) => label)).toEqual(['core-switch']);
  expect(demo.nodes[demo.node('web-1').parentId - 1].label).toBe('dc-switch');
});

test('the real monitors find the services up, and the device that is off down', async () => {
  const results = await Promise.all([
    probe('web-1', 'HTTP'),
    probe('mail-1', 'SMTP'),
    probe('core-switch', 'SNMP'),
    probe('printer-floor-2', 'SNMP', 300),
  ]);
  expect(results.map(({ status }) => status)).toEqual(['up', 'up', 'up', 'down']);
});

/** What the demo shows of each file of the contract: all of each list must come to be true. */
const showings = {
  async inventory({ call }) {
    const statusOf = async (node) => (await call('nodes.find', { node })).status;
    const statuses = await Promise.all(['core-switch', 'mail-1', 'web-1', 'printer-floor-2'].map(statusOf));
    expect(statuses).toEqual(['up', 'up', 'up', 'down']);
  },
  async 'snmp-profiles'({ call }) {
    expect(await call('snmpProfiles.list')).toContainEqual(expect.objectContaining({ name: 'Demo network' }));
  },
  async discovery({ call }) {
    expect(await call('discovery.scans')).toMatchObject([{ state: 'done', added: 1 }]);
    expect(await call('discovery.schedules')).toHaveLength(1);
    expect((await call('nodes.find', { node: 'lab-switch' })).tags).toContain('demo');
  },
  async history({ call }) {
    expect(await call('outages.list')).not.toEqual([]);
  },
  async mibs({ call }) {
    expect(await call('mibs.bookmarks')).not.toEqual([]);
    const names = (await call('events.list')).map(({ notification }) => notification?.name);
    expect(names).toContainEqual(expect.stringContaining('demoOnBattery'));
  },
  async collection({ call }) {
    expect(await call('interfaces.busiest')).not.toEqual([]);
  },
  async health({ call }) {
    const messages = (await call('alarms.list')).filter(({ kind }) => kind === 'health').map(({ message }) => message);
    expect(messages.sort()).toEqual([
      expect.stringMatching(/^Black toner on printer-floor-1: 7%/),
      expect.stringMatching(/^Disk \/srv on database: 9\d%/),
      'Mains on dc-ups: on battery.',
      expect.stringMatching(/^Optic Gi1\/0\/\d+ Receive Power on core-switch: -15\.\d dBm, below your limit/),
    ]);
    const uplink = { node: 'floor-1-switch', localPort: 'Gi1/0/1', remoteName: 'core-switch', remotePort: 'Gi1/0/3' };
    expect(await call('neighbours.list')).toContainEqual(expect.objectContaining(uplink));
    expect(await call('health.list')).toContainEqual(
      expect.objectContaining({ node: 'branch-router', kind: 'cpu', state: 'ok' }),
    );
  },
  async 'device-profiles'({ call }) {
    const [{ nodeId = 0 } = {}] = await call('health.list');
    expect((await call('deviceProfiles.try', { on: { nodeId } })).figures).not.toEqual([]);
  },
  async 'node-list'({ call }) {
    const { rows } = await call('nodes.page', { view: { filter: 'lab-switch' } });
    expect(rows.map(({ label }) => label)).toEqual(['lab-switch']);
    expect((await call('nodes.page', { view: { status: 'away' } })).rows).toMatchObject([{ role: 'client' }]);
  },
  async heartbeat({ call }) {
    expect(await call('heartbeat.status')).toMatchObject({ calledAt: expect.any(Number), problem: null });
  },
  async events({ call }) {
    const ueis = (await call('events.list')).map(({ uei }) => uei);
    expect(ueis).toEqual(expect.arrayContaining(['uei.demo/ups/onBattery', 'uei.demo/backup/finished']));
  },
  async alarms({ call }) {
    const alarms = await call('alarms.list');
    expect(alarms.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['node', 'event', 'threshold']));
    expect(alarms.find(({ node }) => node === 'printer-floor-2').acknowledgedAt).toBeGreaterThan(0);
    expect(await call('maintenance.list')).not.toEqual([]);
  },
  async availability({ call }) {
    const { categories } = await call('availability.categories');
    expect(categories.find(({ name }) => name === 'Switches and routers').percent).toBeGreaterThan(0);
    expect(await call('subscribers.list')).toMatchObject([{ lastSentAt: expect.any(Number), failures: 0 }]);
  },
  async 'on-call'({ call }) {
    expect(JSON.stringify(await call('onCall.now'))).toMatch(/"name":"Demo (Routing|Servers|Wireless|Desk|Lead)"/);
  },
  async paging({ call }) {
    const sent = (await call('paging.outbox')).filter(({ state }) => state === 'sent');
    expect(sent.map(({ channel }) => channel)).toEqual(expect.arrayContaining(['Demo mail', 'Demo webhook']));
  },
  async templates({ call }) {
    const { services } = await call('nodes.find', { node: 'web-1' });
    expect(services).toContainEqual(expect.objectContaining({ name: 'Shop sign-in', status: 'up' }));
  },
  async peers({ call }) {
    const { connected, peers, intake } = await call('peers.status');
    expect(peers.map(({ host, state }) => `${host} ${state}`)).toEqual([
      'demo-poller-1 polling',
      'demo-poller-2 polling',
    ]);
    expect([connected, intake.refusedMessages]).toEqual([true, 0]);
    expect(await call('nodes.find', { node: 'branch-router' })).toMatchObject({
      location: 'demo-branch',
      status: 'up',
    });
  },
  async tools({ call }) {
    const outcomes = [];
    const onProgress = (report) => outcomes.push(report.outcome);
    await call('tools.ping', { host: '127.20.3.1', location: 'demo-branch', count: 1 }, { onProgress });
    expect(outcomes).toContain('reply');
  },
  async importing(client) {
    const { files } = await importFiles(client, sampleEtcFolder, { dryRun: true });
    expect(files.flatMap(({ problems }) => problems)).toEqual([]);
    expect(files.filter(({ items }) => items.length === 0 || items.some(({ outcome }) => outcome !== 'added'))).toEqual(
      [],
    );
    expect(files.flatMap(({ skipped }) => skipped).map(({ name }) => name.slice(0, 3))).toEqual(['JMX', 'JMX']);
    expect((await exported(client)).nodes.length).toBeGreaterThanOrEqual(24);
  },
  async backups({ call }) {
    expect((await call('backups.list')).backups).toHaveLength(1);
  },
  async engine({ call }) {
    expect(await call('engine.status')).toMatchObject({ demo: true });
    expect((await call('log.recent')).filter(({ level }) => level === 'error')).toEqual([]);
  },
};

describeWith()('the whole demo', () => {
  test('shows every feature of the contract within a minute', async () => {
    const features = readdirSync(path.resolve(import.meta.dirname, '../../shared/api'))
      .map((file) => path.basename(file, '.ts'))
      .filter((name) => !['contract', 'define', 'openapi'].includes(name));
    expect(Object.keys(showings).sort()).toEqual(features.sort());

    const { connect, stop } = await startDemoEngine({ dataFolder: scratchFolder(), demo: true });
    atEnd(stop);
    const client = new Client(connect('write'));
    const call = client.call.bind(client);
    const patience = { timeout: 60_000, interval: 500 };
    await Promise.all(Object.values(showings).map((isShown) => vi.waitFor(() => isShown({ call }), patience)));
    await stop();
  }, 90_000);
});

test('the simulated NATS server feeds a reader that has asked after itself, and admits nobody without its token', async () => {
  const server = await serveNats();
  atEnd(server.close);
  await expect(natsClient(server)).rejects.toThrow();
  const manager = await jetstreamManager(await natsClient(server, { token: server.token }));
  await manager.streams.add({ name: 'RESULTS', subjects: ['results.*'] });
  const reader = await manager.jetstream().consumers.get('RESULTS');
  await reader.info();
  await manager.jetstream().publish('results.one', 'up');
  const { value: message } = await (await reader.consume())[Symbol.asyncIterator]().next();
  expect([message.seq, message.string()]).toEqual([1, 'up']);
});

test('a mail server outlives a caller that resets the connection after QUIT', async () => {
  const { targets, services } = demo.node('mail-1');
  const socket = net.connect({ host: targets[0], port: services[0].config.port, allowHalfOpen: true });
  socket.write('QUIT\r\n');
  await once(socket.resume(), 'end');
  socket.resetAndDestroy();
  expect((await probe('mail-1', 'SMTP')).status).toBe('up');
});

test('a flapping service fails alone, and recovers', async () => {
  const elapsed = vi.spyOn(Behaviour.prototype, 'elapsedMs', 'get');
  const { everyMs } = demoDevices.find(({ name }) => name === 'web-2').outage;
  elapsed.mockReturnValue(everyMs - 1);
  expect(await probe('web-2', 'HTTP')).toMatchObject({ status: 'down', reason: expect.stringContaining('503') });
  expect((await probe('web-2', 'SNMP')).status).toBe('up');
  elapsed.mockReturnValue(everyMs + 1);
  expect((await probe('web-2', 'HTTP')).status).toBe('up');
});

test('an agent says that it is demo data, and takes a new location', async () => {
  const session = demo.session('database');
  await session.set([{ oid: '1.3.6.1.2.1.1.6.0', ...octetString('Rack 4') }]);
  expect(await readSystemGroup(session)).toMatchObject({
    name: 'database',
    location: 'Rack 4',
    description: expect.stringContaining('demo data'),
    contact: expect.stringContaining('demo data'),
  });
  await expect(session.set([{ oid: '1.3.6.1.2.1.1.1.0', ...octetString('x') }])).rejects.toThrow('notWritable');
});

test('counters move until the port is shut', async () => {
  const session = demo.session('dc-switch');
  const columns = { alias: '1.3.6.1.2.1.31.1.1.1.18', octets: '1.3.6.1.2.1.31.1.1.1.6' };
  const uplink = async () => (await readColumns(session, columns)).rows[0].cells;
  const before = await uplink();
  expect(textOf(before.alias)).toBe('Uplink to dc-router');
  expect(bigintOf((await uplink()).octets)).toBeGreaterThan(bigintOf(before.octets));
  await session.set([{ oid: '1.3.6.1.2.1.2.2.1.7.1', type: 'Integer', value: '2' }]);
  expect((await uplink()).octets).toEqual((await uplink()).octets);
});

test('a second demo runs beside the first, even where 127.0.0.1 is the only loopback address', async () => {
  expect((await seededDemo()).profiles[0].port).not.toBe(demo.profiles[0].port);

  // Binding an address that this machine lacks fails as 127.20.1.2 does on macOS.
  const { bind } = dgram.Socket.prototype;
  vi.spyOn(dgram.Socket.prototype, 'bind').mockImplementation(function (port, address) {
    return bind.call(this, port, address?.startsWith('127.20.') ? '192.0.2.1' : address);
  });
  const shared = await seededDemo();
  expect(shared.nodes.every(({ targets, shareAddress }) => targets[0] === '127.0.0.1' && shareAddress)).toBe(true);
  for (const name of ['firewall', 'storage']) expect((await readSystemGroup(shared.session(name))).name).toBe(name);
});
