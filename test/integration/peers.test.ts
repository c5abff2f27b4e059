import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { DatabaseSync } from '@photostructure/sqlite';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { certificateAuthority } from '#lab/certificates.ts';
import { bannerServer, bannerService, eventually, openEngine } from '#lab/engine.ts';
import { importFiles } from '#lab/importing.ts';
import { announcePeer, documentedConfig, natsClient, openHub, openPeer, runPeer, startNats } from '#lab/nats.ts';
import { loopbackBlock, reservedPort } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith, startProcess } from '#lab/system.ts';
import { trapDatagram, udpSender } from '#lab/traps.ts';
import { pack } from '#protocols/nats/envelope.ts';
import { HOUR, MINUTE, SECOND } from '#shared/duration.ts';
import { peerPermissions, planRequestOf, PLANS_STREAM } from '#shared/peers/subjects.ts';

const COMMUNITY = 'never-in-a-stream';
const SYS_NAME = '1.3.6.1.2.1.1.5.0';
const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const ICMP = { name: 'ICMP', config: { kind: 'icmp' } };

const peerStates = async (client) => (await client.call('peers.status')).peers.map(({ state }) => state);
const statusOf = async (client, { id }) => (await client.call('nodes.get', { id })).status;
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(path.join(entry.parentPath, entry.name)));

describeWith('nats-server', 'snmpd')('work at a location', () => {
  const address = `${loopbackBlock()}.1`;
  const trapPort = reservedPort();
  let nats, client, peer, node;
  beforeAll(async () => {
    [nats] = await Promise.all([startNats(), startSnmpd({ address, communities: [], writeCommunities: [COMMUNITY] })]);
    ({ client } = await openHub({ url: nats.url }));
    peer = await openPeer({ url: nats.url }, 'leeds', { trapListen: { host: '127.0.0.1', port: trapPort } });
    await eventually(() => peerStates(client)).toEqual(['polling']);
    const found = await client.call('discovery.run', {
      targets: [address],
      location: 'Leeds',
      communities: [COMMUNITY],
    });
    [node] = found.nodes;
  });

  it('discovers, polls and collects, and lists the peer', async () => {
    expect(node).toMatchObject({ location: 'leeds', status: 'up', services: [{ name: 'ICMP' }, { name: 'SNMP' }] });
    const { ports } = await client.call('interfaces.collect', { nodeId: node.id });
    expect(ports).toContainEqual(expect.objectContaining({ name: 'lo', inBps: expect.any(Number) }));
    expect((await client.call('engine.status')).checksTotal).toBe(0);
    await eventually(async () => (await client.call('peers.status')).peers).toMatchObject([
      { id: peer.id, location: 'leeds', version: '1.2.3', load: { nodes: 1 }, clockOffsetMs: expect.any(Number) },
    ]);
  });

  it("tries a user's device profile, and reads by it once it is saved", async () => {
    const text = `{ name: Own, identity: { model: sysDescr, vendor: Acme },
      tables: [{ oid: 1.3.6.1.2.1.2, figures: [{ kind: power, label: Ports, value: 1 }] }] }`;
    const ports = expect.objectContaining({ kind: 'power', part: 'Ports', value: expect.any(Number) });
    const { identity, figures } = await client.call('deviceProfiles.try', { text, on: { nodeId: node.id } });
    expect(identity).toMatchObject({ vendor: 'Acme', os: 'Linux' });
    expect(figures).toEqual(expect.arrayContaining([ports, expect.objectContaining({ part: 'Physical memory' })]));

    const { id } = await client.call('deviceProfiles.save', { text });
    await client.call('interfaces.collect', { nodeId: node.id });
    await eventually(async () => (await client.call('health.get', { nodeId: node.id })).parts).toContainEqual(ports);
    await client.call('deviceProfiles.delete', { id });
  });

  it('tests a service, and sets and walks by SNMP', async () => {
    const service = { name: 'SNMP', config: { kind: 'snmp' } };
    expect(await client.call('services.test', { host: address, nodeId: node.id, service })).toMatchObject({
      status: 'up',
    });
    const value = { oid: SYS_NAME, type: 'OctetString', value: '6c65656473' };
    await client.call('snmp.set', { target: { agent: node.id }, value });
    const values = [];
    const request = { target: { agent: address, location: 'leeds' }, operation: 'walk', oids: ['1.3.6.1.2.1.1'] };
    const onProgress = (described) => values.push(...described.values);
    expect(await client.call('snmp.read', request, { onProgress })).toEqual({ partial: null });
    expect(values).toContainEqual(expect.objectContaining(value));
    await expect(client.call('nodes.add', { targets: ['no-such.invalid'], location: 'leeds' })).rejects.toThrow(
      'no-such.invalid',
    );
  });

  it('traces, and stops a ping on the peer when it is cancelled', async () => {
    const probes = [];
    await client.call(
      'tools.trace',
      { host: address, location: 'leeds', count: 1 },
      { onProgress: (each) => probes.push(each) },
    );
    expect(probes).toContainEqual(
      expect.objectContaining({ hop: 1, answer: expect.objectContaining({ final: true }) }),
    );

    const canceller = new AbortController();
    const onProgress = ({ sequence }) => sequence === 3 && canceller.abort();
    const pinging = client.call(
      'tools.ping',
      { host: address, location: 'leeds', intervalMs: 20 },
      { signal: canceller.signal, onProgress },
    );
    await expect(pinging).rejects.toMatchObject({ code: 'cancelled' });
    const answers = (await natsClient(nats)).subscribe('nightjar.leeds.answer.*', { callback: () => undefined });
    const answersInAWhile = async () => {
      const before = answers.getReceived();
      await new Promise((resolve) => setTimeout(resolve, 300));
      return answers.getReceived() - before;
    };
    await eventually(answersInAWhile).toBe(0);
    await expect(client.call('tools.ping', { host: address, location: 'york' })).rejects.toThrow(
      'No peer at york is polling.',
    );
  });

  it('keeps one address apart at two locations, and gives a forwarded trap to the right one', async () => {
    await expect(client.call('nodes.add', { targets: [address], location: 'leeds' })).rejects.toThrow(
      'already monitored',
    );
    const [twin] = await client.call('nodes.add', { targets: [address], services: [ICMP] });
    expect(twin).toMatchObject({ location: 'local' });
    const { send } = await udpSender(trapPort, address);
    await send(trapDatagram(LINK_DOWN, [], { community: COMMUNITY }));
    await eventually(() => client.call('alarms.list')).toMatchObject([
      { nodeId: node.id, uei: expect.stringContaining('Link_Down') },
    ]);
  });

  it("leaves no secret readable in a stream, or on the peer's disk", async () => {
    const { streams } = await jetstreamManager(await natsClient(nats));
    const read = async (part) =>
      Buffer.from((await streams.getMessage(PLANS_STREAM, { last_by_subj: `nightjar.leeds.plan.${part}` })).data);
    const [index, part] = [gunzipSync((await read('index')).subarray(1)), await read(node.id)];
    expect(Object.keys(JSON.parse(index).keys)).toEqual([peer.id]);
    expect(() => gunzipSync(part.subarray(1))).toThrow();
    const stored = [index, part, ...filesIn(nats.store), ...filesIn(peer.dataFolder)];
    expect(stored.filter((bytes) => bytes.includes(COMMUNITY))).toEqual([]);
  });
});

describeWith('nats-server')('remote pollers', () => {
  it('raises an alarm for an outage, and one for a location without a peer', async () => {
    const [{ url }, server] = await Promise.all([startNats(), bannerServer()]);
    const { client } = await openHub({ url });
    await client.call('peers.configure', { admitsNewPeers: false });
    const services = [bannerService(server)];
    const [node] = await client.call('nodes.add', { targets: [server.address], location: 'leeds', services });
    const peer = await openPeer({ url }, 'leeds');
    const alarms = async () => (await client.call('alarms.list')).map(({ uei }) => uei.split('/').at(-1));
    await eventually(() => peerStates(client)).toEqual(['waiting']);
    await eventually(alarms).toEqual(['locationLost']);
    expect(await statusOf(client, node)).toBe('unknown');

    await client.call('peers.admit', { id: peer.id });
    await eventually(() => statusOf(client, node)).toBe('up');
    server.stop();
    await eventually(alarms).toEqual(['nodeDown']);
    await server.start();
    await eventually(alarms).toEqual([]);
    await expect(client.call('locations.delete', { name: 'leeds' })).rejects.toThrow('leeds has 1 node.');

    await client.call('peers.forget', { id: peer.id });
    await eventually(() => statusOf(client, node)).toBe('unknown');
    await client.call('nodes.edit', { ids: [node.id], location: 'local' });
    await eventually(() => statusOf(client, node)).toBe('up');
    await eventually(alarms).toEqual([]);
  });

  it('polls by its kept plan after a restart without NATS, and hands the results over later', async () => {
    const polls = [];
    const greet = (socket) => socket.end('ready\r\n', () => polls.push(Date.now()));
    const [{ url }, server, notNats] = await Promise.all([
      startNats(),
      bannerServer('127.0.0.1', greet),
      bannerServer(),
    ]);
    const engine = await openHub({ url });
    const peer = await openPeer({ url }, 'leeds');
    const services = [bannerService(server)];
    const [node] = await engine.client.call('nodes.add', { targets: [server.address], location: 'leeds', services });
    await eventually(() => statusOf(engine.client, node)).toBe('up');
    await Promise.all([engine.stop(), peer.stop()]);

    const from = Date.now() + SECOND;
    const alone = await openPeer({ url: `nats://127.0.0.1:${notNats.port}` }, 'leeds', { dataFolder: peer.dataFolder });
    const pollAfter = (time) => polls.find((each) => each > time);
    await eventually(() => pollAfter(pollAfter(from + SECOND) + SECOND)).toBeDefined();
    await alone.stop();
    const window = { serviceId: node.leadServiceId, from, to: Date.now() - SECOND };
    expect((await openPeer({ url }, 'leeds', { dataFolder: peer.dataFolder })).id).toBe(peer.id);
    const { client } = await openEngine({ dataFolder: engine.dataFolder });
    await eventually(async () => (await client.call('history.latency', window)).points.length).toBeGreaterThan(0);
    expect(JSON.stringify((await client.call('history.latency', window)).unknown)).not.toContain('not running');
  });

  it("measures how wrong a peer's clock is, and corrects its times", async () => {
    const { url } = await startNats();
    const { client } = await openHub({ url });
    const slowClock = `data:text/javascript,const { now } = Date; Date.now = () => now() - ${HOUR};`;
    const start = ([node, ...args], isReady) => startProcess(node, ['--import', slowClock, ...args], isReady);
    await runPeer({ start }, url, 'leeds');
    const offsets = async () =>
      (await client.call('peers.status')).peers.map(({ clockOffsetMs }) => Math.round(clockOffsetMs / MINUTE));
    await eventually(offsets).toEqual([-60]);
    const request = { targets: ['127.0.0.1'], location: 'leeds', services: [ICMP], wait: true };
    const [{ id }] = await client.call('nodes.add', request);
    const [{ status, polledAt }] = (await client.call('nodes.get', { id })).services;
    expect([status, Date.now() - polledAt < 10 * MINUTE]).toEqual(['up', true]);
  });

  it('exports and imports locations, with one address at two of them', async () => {
    const [from, to] = (await Promise.all([openEngine({ oneOff: true }), openEngine({ oneOff: true })])).map(
      ({ client }) => client,
    );
    for (const location of ['local', 'leeds'])
      await from.call('nodes.add', { targets: ['127.0.0.1'], location, services: [ICMP] });
    await from.call('locations.add', { name: 'york' });
    const { text } = await from.call('export.run');
    await importFiles(to, { 'nightjar.json': text });
    expect((await to.call('nodes.list')).map(({ location }) => location)).toEqual(['local', 'leeds']);
    expect((await to.call('locations.list')).map(({ name }) => name)).toEqual(['leeds', 'york']);
  });

  describe('given results by hand', () => {
    let client, dataFolder, stop, publish;
    const start = Math.floor(Date.now() / SECOND) * SECOND - HOUR;
    const minute = (count) => start + count * MINUTE;
    const poll = ({ leadServiceId: serviceId }, at, status = 'up') => ({
      kind: 'poll',
      serviceId,
      time: minute(at),
      result: { status, reason: 'As told.', latencyMs: status === 'up' ? 1 : null },
      standsUntil: minute(at + 1.5),
    });
    const trap = ({ addresses: [sender] }, generic) => ({
      kind: 'trap',
      time: start,
      sender,
      trap: {
        version: 'v2c',
        oid: `1.3.6.1.6.3.1.1.5.${generic + 1}`,
        enterprise: '1.3',
        generic,
        specific: 0,
        uptimeTicks: 0,
        agentAddress: null,
        varbinds: [],
      },
    });
    const addNode = async (location) =>
      (
        await client.call('nodes.add', {
          targets: [`${loopbackBlock()}.1`],
          location,
          services: [{ ...ICMP, intervalMs: MINUTE }],
        })
      )[0];
    const historyOf = ({ leadServiceId: serviceId }) =>
      client.call('history.latency', { serviceId, from: start, to: Date.now() });
    const minutesOf = async (node) => (await historyOf(node)).points.map(({ time }) => (time - start) / MINUTE);
    const alarmsOf = async ({ id }) => (await client.call('alarms.list', { nodeId: id, state: 'any' })).length;

    beforeEach(async () => {
      const nats = await startNats();
      ({ client, dataFolder, stop } = await openHub({ url: nats.url }));
      const connection = await natsClient(nats);
      const ids = {};
      publish = async (from, message) => {
        const [location] = from.split('.');
        ids[from] ??= await announcePeer(connection, client, location);
        const bytes = Buffer.isBuffer(message) ? message : pack(message);
        await jetstream(connection).publish(`nightjar.${location}.results.${ids[from]}`, bytes);
      };
    });

    it('puts an outage that is long over into history once, with no alarm', async () => {
      const node = await addNode('leeds');
      const failing = { serial: 1, results: [poll(node, 0), poll(node, 1, 'down'), poll(node, 2, 'down')] };
      for (const batch of [failing, failing]) await publish('leeds.results.a', batch);
      await eventually(() => minutesOf(node)).toEqual([0, 1, 2]);
      expect(await statusOf(client, node)).toBe('unknown');
      for (const batch of [{ serial: 2, results: [poll(node, 3)] }, failing, { serial: 3, results: [poll(node, 4)] }])
        await publish('leeds.results.a', batch);
      await eventually(() => minutesOf(node)).toEqual([0, 1, 2, 3, 4]);
      expect((await historyOf(node)).outages).toMatchObject([{ start: minute(1), end: minute(3) }]);
      expect(await alarmsOf(node)).toBe(0);
    });

    it('fills the time before a takeover from the peer that was cut off, and no time after it', async () => {
      const node = await addNode('hull');
      await publish('hull.results.a', { serial: 1, results: [poll(node, 0)] });
      await publish('hull.results.b', { serial: 1, results: [poll(node, 5.5, 'down'), poll(node, 6.5)] });
      const late = ['up', 'down', 'up', 'down', 'down', 'down'].map((status, index) => poll(node, index + 1, status));
      await publish('hull.results.a', { serial: 2, results: late });
      await eventually(() => minutesOf(node)).toEqual([0, 1, 2, 3, 4, 5, 5.5, 6.5]);
      expect((await historyOf(node)).outages).toMatchObject([
        { start: minute(2), end: minute(3) },
        { start: minute(4), end: minute(6.5) },
      ]);
    });

    it('raises no alarm for an old trap that a later one has cleared', async () => {
      const [cleared, standing] = [await addNode('bath'), await addNode('bath')];
      await publish('bath.results.a', { serial: 1, results: [trap(cleared, 2), trap(standing, 2)] });
      await publish('bath.results.a', { serial: 2, results: [trap(cleared, 3)] });
      const openOf = async ({ id }) => (await client.call('alarms.list')).filter(({ nodeId }) => nodeId === id).length;
      await eventually(() => openOf(standing)).toBe(1);
      expect([await openOf(cleared), await alarmsOf(cleared)]).toEqual([0, 0]);
    });

    it('stores a batch once, with its trap, when the engine ends just before its commit', async () => {
      const node = await addNode('ely');
      const sqlite = new DatabaseSync(path.join(dataFolder, 'nightjar.db'), { timeout: 5000 });
      sqlite.exec("CREATE TRIGGER cut BEFORE INSERT ON peer_serials BEGIN SELECT raise(ABORT, 'cut short'); END");
      await publish('ely.results.a', { serial: 1, results: [trap(node, 4), poll(node, 0)] });
      await eventually(async () => (await client.call('peers.status')).problem).toContain('cut short');
      const traps = () => client.call('events.list', { nodeId: node.id, text: 'trapd' });
      expect([await traps(), await minutesOf(node)]).toEqual([[], []]);
      await stop();
      sqlite.exec('DROP TRIGGER cut');
      sqlite.close();
      ({ client } = await openEngine({ dataFolder }));
      await eventually(traps).toHaveLength(1);
      await publish('ely.results.a', { serial: 2, results: [poll(node, 1)] });
      await eventually(() => minutesOf(node)).toEqual([0, 1]);
      expect(await traps()).toHaveLength(1);
    });

    it("passes over what is damaged, of another version, or about another location's node", async () => {
      const node = await addNode('york');
      const batch = (at) => ({ serial: at, results: [poll(node, at)] });
      await publish('york.results.a', Buffer.from([1, 2, 3]));
      await publish('york.results.a', Buffer.concat([Buffer.of(2), pack(batch(1)).subarray(1)]));
      await publish('york.results.a', { serial: 2, results: [{ ...poll(node, 2), time: 'noon' }] });
      await publish('leeds.results.c', batch(3));
      await publish('york.results.a', batch(4));
      await eventually(() => minutesOf(node)).toEqual([4]);
      expect((await client.call('peers.status')).intake.refusedMessages).toBe(3);
    });
  });
});

describeWith('nats-server', 'openssl')("the manual's NATS configuration", () => {
  const passwords = { ENGINE_PASSWORD: 'engine-secret', LEEDS_PASSWORD: 'leeds-secret' };
  let nats, authority, client, server;
  beforeAll(async () => {
    const issuer = certificateAuthority();
    authority = readFileSync(issuer.certificatePath, 'utf8');
    nats = await startNats({ config: documentedConfig(issuer.issue(['127.0.0.1', 'localhost'])), env: passwords });
    server = { url: `tls://127.0.0.1:${nats.port}`, authority };
    ({ client } = await openHub({ ...server, user: 'engine', password: passwords.ENGINE_PASSWORD }));
  });

  it('is enough for a peer, over TLS', async () => {
    await openPeer({ ...server, user: 'leeds', password: passwords.LEEDS_PASSWORD }, 'leeds');
    await eventually(() => peerStates(client)).toEqual(['polling']);
    const added = await client.call('nodes.add', {
      targets: ['127.0.0.1'],
      location: 'leeds',
      services: [ICMP],
      wait: true,
    });
    expect(added).toMatchObject([{ status: 'up' }]);
    expect(JSON.stringify(await client.call('peers.status'))).not.toContain(passwords.ENGINE_PASSWORD);
  });

  it('confines a peer to its own location', async () => {
    const refusalOf = async (act) => {
      const leeds = await natsClient(nats, { user: 'leeds', pass: passwords.LEEDS_PASSWORD, tls: { ca: authority } });
      const statuses = leeds.status();
      act(leeds);
      await leeds.flush();
      void leeds.close();
      for await (const { type, error } of statuses) if (type === 'error') return error.message;
      return 'allowed';
    };
    const publishing = (subject) => refusalOf((leeds) => leeds.publish(subject.replace('*', 'x')));
    const subscribing = (subject) => refusalOf((leeds) => leeds.subscribe(subject, { callback: () => undefined }));
    for (const subject of peerPermissions('leeds').publish) expect(await publishing(subject)).toBe('allowed');
    expect(await subscribing(peerPermissions('leeds').subscribe[0])).toBe('allowed');

    const engineOnly = ['nightjar.leeds.plan.index', 'nightjar.leeds.order.x', `$JS.API.STREAM.INFO.${PLANS_STREAM}`];
    for (const subject of [...peerPermissions('york').publish, planRequestOf('york', 'index'), ...engineOnly])
      expect(await publishing(subject), subject).toMatch(/Permissions Violation/);
    for (const subject of ['nightjar.york.>', 'nightjar.*.results.*', '_INBOX.>'])
      expect(await subscribing(subject), subject).toMatch(/Permissions Violation/);
  });

  it('says why a connection fails', async () => {
    const other = (await openEngine()).client;
    const problemWith = async (given) => (await other.call('peers.connect', given)).problem;
    expect(await problemWith({ ...server, user: 'engine', password: 'wrong' })).toMatch(/Authorization Violation/);
    await expect(problemWith({ url: server.url })).rejects.toThrow('enter the password or credentials again');
    expect(await problemWith({ url: server.url, password: 'wrong' })).toMatch(/certificate/);
    const plain = await startNats({ config: () => 'listen: "127.0.0.1:-1"' });
    expect(await problemWith({ url: `tls://127.0.0.1:${plain.port}` })).toMatch(/tls/i);
    expect(await problemWith({ url: plain.url })).toMatch(/JetStream is switched off/);
    await expect(problemWith({ url: 'http://example.org' })).rejects.toThrow('Write the NATS address as');
  });
});
