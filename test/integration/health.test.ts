import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { integer, row } from '#demo/objects.ts';
import { Figures } from '#engine/2-monitoring/figures/figures.ts';
import { DiskTrends } from '#engine/2-monitoring/health/disk-trends.ts';
import { History } from '#engine/2-monitoring/history/history.ts';
import { nightjar } from '#lab/cli.ts';
import { eventually, openBareRuntime, openEngine } from '#lab/engine.ts';
import { exported, importFiles } from '#lab/importing.ts';
import { addHook, eventSender, pageBy } from '#lab/paging.ts';
import { unpackRelease } from '#lab/released-database.ts';
import { addAgentNode, scriptedPort, startScriptedDevice } from '#lab/scripted-device.ts';
import { HOUR } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';
import { Part } from '#shared/health/part.ts';
import { resultBatch } from '#shared/peers/reports.ts';
import { octetString } from '#shared/snmp/value.ts';

const [DOWN, NOT_PRESENT] = [2, 6];

const [VIRTUAL_MEMORY, FIXED_DISK] = [3, 4];

const disk = (index, name, percent, type = FIXED_DISK) =>
  row('1.3.6.1.2.1.25.2.3.1', index, {
    2: { type: 'ObjectIdentifier', value: `1.3.6.1.2.1.25.2.1.${type}` },
    3: octetString(name),
    4: integer(1024),
    5: integer(100),
    6: integer(percent),
  });

const messagesOf = (client) => async () => (await client.call('alarms.list')).map(({ message }) => message).sort();
const endingOf = async (client, id) => (await client.call('alarms.get', { id })).timeline.at(-1).text;
const partsOf = async (client, nodeId) => (await client.call('health.get', { nodeId })).parts;

/** An engine that watches a device. `readings` resolves after that many more of them. */
async function watchDevice(script, engine) {
  const { client, ...rest } = engine ?? (await openEngine());
  const device = await startScriptedDevice(script);
  const nodeId = await addAgentNode(client, device);
  async function readings(count) {
    for (let done = 0; done < count; done++) await client.call('health.discover', { nodeId });
  }
  return { ...rest, client, device, nodeId, readings };
}

/** A device with a full disk and, if asked for, a full port. Resolves once each has its alarm. */
async function fullDevice({ ports = [] } = {}) {
  const engine = await openEngine();
  const thresholds = [{ metric: 'utilisation', severity: 'minor', trigger: 90, rearm: 80 }];
  await engine.client.call('alarms.editSettings', { thresholds });
  const watched = await watchDevice({ ports, objects: [...disk(1, '/', 10), ...disk(2, '/var', 95)] }, engine);
  await eventually(messagesOf(engine.client), 50_000).toHaveLength(1 + ports.length);
  return watched;
}

const fullPort = () => ({ ports: [scriptedPort('uplink', 1, { bps: 97e6 })] });

describe.concurrent("a device's part", () => {
  it('has a state, a history, an alarm and metrics, with nothing set up', async () => {
    const { client, device, nodeId } = await fullDevice();
    expect(await client.call('alarms.list')).toMatchObject([
      {
        kind: 'health',
        severity: 'major',
        uei: 'uei.nightjar/health/disk',
        message: expect.stringMatching(/^Disk \/var on .*: 95%, above the usual limit of 94%\.$/),
      },
    ]);
    expect((await client.call('health.get', { nodeId, sparklines: true })).parts).toMatchObject([
      { part: '/var', kind: 'disk', value: 95, state: 'critical', size: 102_400, limitsFrom: 'default' },
      { part: '/', value: 10, state: 'ok', reason: '', sparkline: expect.arrayContaining([10]) },
    ]);
    const window = { from: 0, to: Date.now() + 1000 };
    expect(
      (await client.call('health.history', { nodeId, kind: 'disk', part: '/var', ...window })).points[0].value,
    ).toBe(95);
    const metrics = await client.call('metrics.read');
    expect(metrics).toMatch(/^nightjar_figure\{.*kind="disk",part="\/var"\} 95$/m);
    expect(metrics).toMatch(/^nightjar_figure_state\{.*part="\/var"\} 2$/m);
    expect(await client.call('health.unwell')).toMatchObject({
      devices: [{ nodeId, state: 'critical', summary: expect.stringMatching(/^Disk \/var: 95%/) }],
      counts: { unwell: 1, reporting: 1, alarmsOff: 0 },
    });

    device.change({ objects: [...disk(1, '/', 10), ...disk(2, '/var', 91)] });
    await eventually(() => client.call('alarms.list')).toMatchObject([{ id: 1, severity: 'warning' }]);
    device.change({ objects: [...disk(1, '/', 10), ...disk(2, '/var', 80)] });
    await eventually(messagesOf(client)).toEqual([]);
    expect(await endingOf(client, 1)).toMatch(/^Disk \/var on .* is well again, at 80%\.$/);
  });

  it('takes its alarm along when it goes, also while the engine is off', async () => {
    const { device, dataFolder, stop } = await fullDevice(fullPort());
    await stop();
    device.change({ ports: [scriptedPort('other', 2)], objects: disk(1, '/', 10) });
    const { client } = await openEngine({ dataFolder });
    await eventually(messagesOf(client)).toEqual([]);
    for (const id of [1, 2]) expect(await endingOf(client, id)).toMatch(/^What it was about is no longer there/);
  });

  it('keeps its alarm through a restart and a silence, though it is just under its limit by then', async () => {
    const { device, dataFolder, stop, nodeId } = await fullDevice();
    await stop();
    device.change({ silent: true, objects: disk(2, '/var', 93) });
    const { client } = await openEngine({ dataFolder });
    const health = async () =>
      (await client.call('alarms.list', { state: 'any' })).filter(({ kind }) => kind === 'health');
    expect(await partsOf(client, nodeId)).toMatchObject([
      { part: '/', state: 'unknown' },
      { part: '/var', value: null },
    ]);
    device.change({ silent: false });
    await eventually(health).toMatchObject([
      { id: 1, clearedAt: null, severity: 'major', message: expect.stringContaining('93%, still near') },
    ]);
  });

  it('loses its alarm with the service that collects it', async () => {
    const { client, nodeId } = await fullDevice(fullPort());
    await client.call('services.delete', (await client.call('nodes.get', { id: nodeId })).services[0]);
    expect(await messagesOf(client)()).toEqual([]);
  });

  it('is tuned by tag and by part, though the device has fallen silent, and the rules are exported', async () => {
    const { client, device, nodeId } = await fullDevice();
    await client.call('health.saveRule', { tags: ['archive'], kind: 'disk', limits: { criticalAbove: 99 } });
    await client.call('nodes.edit', { ids: [nodeId], addTags: ['archive'] });
    await eventually(messagesOf(client)).toEqual([]);

    const own = { nodeId, kind: 'disk', part: '/V*', limits: { criticalAbove: 50 }, severity: 'critical' };
    const { id } = await client.call('health.saveRule', own);
    await eventually(() => client.call('alarms.list')).toMatchObject([
      { id: 2, severity: 'critical', message: expect.stringContaining('above your limit of 50%') },
    ]);
    device.change({ silent: true });
    await client.call('health.saveRule', { ...own, id, severity: 'none' });
    await eventually(() => endingOf(client, 2)).toBe('A health rule now says that it raises no alarm.');
    await expect(client.call('health.saveRule', { limits: { warningAbove: 5 } })).rejects.toThrow('choose the kind');

    const other = await openEngine({ oneOff: true });
    await importFiles(other.client, { 'nightjar.json': JSON.stringify(await exported(client)) });
    expect(await other.client.call('health.rules')).toEqual(await client.call('health.rules'));
  });

  it('raises no alarm in maintenance, and one after it', async () => {
    const engine = await openEngine();
    const times = [{ repeat: 'once', start: '2000-01-01T00:00', end: '2100-01-01T00:00' }];
    const window = await engine.client.call('maintenance.save', { name: 'Work', zone: 'UTC', allNodes: true, times });
    const { client, readings } = await watchDevice({ objects: disk(1, '/', 99) }, engine);
    await readings(3);
    expect(await messagesOf(client)()).toEqual([]);
    await client.call('maintenance.delete', window);
    await eventually(messagesOf(client)).toHaveLength(1);
  });

  it('that is swap goes on in the series that it had as memory', async () => {
    const { client, nodeId, readings } = await watchDevice({ objects: disk(1, 'Swap space', 25, VIRTUAL_MEMORY) });
    await readings(1);
    expect(await partsOf(client, nodeId)).toMatchObject([{ kind: 'swap' }]);
    const asked = { nodeId, kind: 'memory', part: 'Swap space', name: 'Swap space', from: 0, to: Date.now() + 1000 };
    expect((await client.call('health.history', asked)).points[0].value).toBe(25);
    expect((await client.call('resources.history', asked)).points[0].percent).toBe(25);
  });

  it('is read for `health list` with no engine running', async () => {
    const { dataFolder, stop } = await fullDevice();
    await stop();
    const { rows } = await nightjar(['health', 'list', '--unwell', '--json', '--data', dataFolder]);
    expect(rows).toMatchObject([{ nodeId: 1, kind: 'disk', name: '/var', value: 95, unit: '%', state: 'critical' }]);
  });
});

it('a device that passes its poll and fails its readings has an alarm until it is read again', async () => {
  const { client, device, readings } = await watchDevice({ objects: disk(1, '/', 10) });
  await readings(1);
  device.change({ refused: '1.3.6.1.2.1.2' });
  await readings(10);
  await eventually(() => client.call('alarms.list')).toMatchObject([
    { uei: UEI.deviceUnread, message: expect.stringMatching(/its health can no longer be read\. .*genErr/) },
  ]);
  device.change({ refused: null });
  await eventually(messagesOf(client)).toEqual([]);
});

it("a disk's forecast comes from its stored history", async () => {
  const runtime = await openBareRuntime();
  const figures = new Figures(new History(runtime));
  const [now, figureAt] = [
    Date.now(),
    (hoursAgo) => ({ kind: 'disk', part: '/', value: 80 - hoursAgo / 6, state: 'ok' }),
  ];
  for (let hoursAgo = 72; hoursAgo >= 0; hoursAgo--)
    figures.report({ nodeId: 1, time: now - hoursAgo * HOUR, source: 'device', figures: [figureAt(hoursAgo)] });
  const [trends, part] = [new DiskTrends({ runtime, figures }), new Part(figureAt(0))];
  trends.follow(1, part, now);
  await eventually(() => trends.of(part)).toEqual({ days: expect.closeTo(5, 0), isSteady: true });
});

describe.concurrent('one fault', () => {
  const UPS = '1.3.6.1.2.1.33.1';
  const ups = ({ source, minutes }) => [
    ...row(`${UPS}.2`, 0, { 1: integer(2), 3: integer(minutes) }),
    ...row(`${UPS}.4`, 0, { 1: integer(source) }),
  ];

  const full = (address) => row('1.3.6.1.2.1.14.10.1', `${address}.0`, { 6: integer(8) });

  it('pages once for a power cut, and again for a battery that stays low after it', async () => {
    const { client, device, readings } = await watchDevice({ objects: ups({ source: 3, minutes: 30 }) });
    await pageBy(client, { steps: [{ targets: [(await addHook(client, 'Hook')).target] }] });
    const pages = async () => (await client.call('paging.outbox')).filter(({ kind }) => kind === 'alarm');
    await readings(1);
    device.change({ objects: ups({ source: 5, minutes: 2 }) });
    await eventually(() => client.call('alarms.list')).toMatchObject([
      { severity: 'major', message: expect.stringMatching(/: on battery\.$/), listedCount: 1 },
    ]);
    await eventually(pages).toMatchObject([{ alarmId: 1, state: 'sent' }]);

    device.change({ objects: ups({ source: 3, minutes: 2 }) });
    await eventually(() => client.call('alarms.list')).toMatchObject([{ id: 2, severity: 'warning', causeId: null }]);
    await eventually(pages).toHaveLength(2);
  });

  it('is a neighbour whose row is dropped, until it is back or forgotten', async () => {
    const { client, device, nodeId, readings } = await watchDevice({
      objects: [...full('192.0.2.1'), ...full('192.0.2.2')],
    });
    const lost = [expect.stringMatching(/^OSPF neighbour 192\.0\.2\.2 on .*: the device no longer lists it\.$/)];
    const forget = () => client.call('health.forget', { nodeId, parts: [{ kind: 'ospf', part: '192.0.2.2' }] });
    await readings(1);
    await expect(forget()).rejects.toThrow('still reports');
    device.change({ objects: full('192.0.2.1') });
    await eventually(messagesOf(client)).toEqual(lost);
    device.change({ objects: [...full('192.0.2.1'), ...full('192.0.2.2')] });
    await readings(1);
    expect(await messagesOf(client)()).toEqual([]);
    device.change({ objects: full('192.0.2.1') });
    await eventually(messagesOf(client)).toEqual(lost);
    await forget();
    expect(await messagesOf(client)()).toEqual([]);
  });

  it('is a lost neighbour also on a device with another table that always fails', async () => {
    const { client, device, nodeId, readings } = await watchDevice({
      objects: [...full('192.0.2.1'), ...disk(1, '/', 10)],
      refused: '1.3.6.1.2.1.25.2.3.1.6',
    });
    await readings(1);
    expect((await client.call('health.get', { nodeId })).problem).toMatch(/could not be read/);
    device.change({ objects: disk(1, '/', 10) });
    await eventually(messagesOf(client)).toEqual([expect.stringMatching(/^OSPF neighbour 192\.0\.2\.1 /)]);
  });

  /** `setDown` takes down the named ones of three watched ports, and resolves with the alarms that are then listed. */
  async function watchPorts() {
    const names = ['a', 'b', 'c'];
    const ports = (down) =>
      names.map((name, at) => scriptedPort(name, at + 1, { status: down.includes(name) ? DOWN : 1 }));
    const { client, device, nodeId, readings } = await watchDevice({ ports: ports('') });
    await readings(1);
    await client.call('interfaces.watch', { nodeId, names, isWatched: true });
    async function setDown(down) {
      device.change({ ports: ports(down) });
      await readings(1);
      return client.call('alarms.list');
    }
    return { client, setDown };
  }

  it('stays the cause of others while it flaps', async () => {
    const { client, setDown } = await watchPorts();
    await client.call('alarms.editSettings', { flapCount: 2 });
    for (const down of ['a', '', 'a', 'ab', 'b']) await setDown(down);
    expect(await setDown('ab')).toMatchObject([{ id: 2, flapping: true, causeId: null, listedCount: 1 }]);
  });

  it('that was cleared by hand hides no new one', async () => {
    const { client, setDown } = await watchPorts();
    await client.call('alarms.clear', { ids: (await setDown('ab')).map(({ id }) => id) });
    expect(await setDown('abc')).toMatchObject([{ message: expect.stringMatching(/^Port c /) }]);
  });

  it('is none where a sensor answers nonsense, which leaves a gap and a reason', async () => {
    const thermometer = (value) =>
      row('1.3.6.1.2.1.99.1.1.1', 1, { 1: integer(8), 2: integer(9), 3: integer(0), 4: value, 5: integer(1) });
    const { client, device, nodeId, readings } = await watchDevice({ objects: thermometer(integer(40)) });
    await readings(1);
    for (const nonsense of [integer(65_535), octetString('overheat')]) {
      device.change({ objects: thermometer(nonsense) });
      await readings(3);
      expect(await partsOf(client, nodeId)).toMatchObject([
        { value: null, state: 'unknown', reason: expect.stringMatching(/65535|overheat/) },
      ]);
    }
    const { part } = (await partsOf(client, nodeId))[0];
    const { points } = await client.call('health.history', {
      nodeId,
      kind: 'temperature',
      part,
      from: 0,
      to: Date.now() + 1000,
    });
    expect([...new Set(points.map(({ value }) => value))]).toEqual([40]);
    expect(await client.call('alarms.list', { state: 'any' })).toEqual([]);
  });
});

describe.concurrent('a port', () => {
  const ports = (status) => [
    scriptedPort('uplink', 1, { status, alias: 'To the core' }),
    scriptedPort('spare', 2, { status: DOWN }),
  ];

  it('alarms when a poll finds it down, if it is watched', async () => {
    const { client, device, nodeId, readings } = await watchDevice({ ports: ports() });
    await readings(1);
    await client.call('interfaces.watch', { nodeId, names: ['uplink'], isWatched: true });
    device.change({ ports: ports(DOWN) });
    await eventually(messagesOf(client)).toEqual([
      expect.stringMatching(/^Port uplink on .*: down \(To the core\)\.$/),
    ]);
    await (
      await eventSender(client)
    )({ key: `${UEI.linkDown}:127.0.0.1:1`, nodeId });
    expect(await client.call('alarms.list', { withListed: true })).toHaveLength(1);
    device.change({ ports: ports() });
    await eventually(messagesOf(client)).toEqual([]);

    device.change({ ports: ports(DOWN) });
    await eventually(messagesOf(client)).toHaveLength(1);
    await client.call('interfaces.watch', { nodeId, names: ['uplink'], isWatched: false });
    expect(await messagesOf(client)()).toEqual([]);
  });

  it('pages once when a trap tells of it before the poll does', async () => {
    const { client, nodeId, readings } = await watchDevice({ ports: ports(DOWN) });
    const hook = await addHook(client, 'Hook');
    await pageBy(client, { steps: [{ targets: [hook.target] }] });
    await readings(1);
    await (
      await eventSender(client)
    )({ key: `${UEI.linkDown}:127.0.0.1:1`, nodeId });
    await client.call('interfaces.watch', { nodeId, names: ['uplink'], isWatched: true });
    await eventually(() => client.call('alarms.list')).toMatchObject([{ kind: 'event', listedCount: 1 }]);
    await eventually(() => client.call('paging.outbox')).toMatchObject([{ alarmId: 1, state: 'sent' }]);
    expect(await endingOf(client, 2)).toMatch(/^It needs no page of its own/);
  });

  it('is read though the agent will not say what it is', async () => {
    const { client, nodeId, readings } = await watchDevice({ ports: ports(), refused: '1.3.6.1.2.1.1.1' });
    await readings(1);
    expect(await client.call('interfaces.list', { nodeId })).toMatchObject({ problem: null, ports: { length: 2 } });
    expect((await client.call('health.get', { nodeId })).problem).toMatch(/^Its parts could not be read/);
  });

  it('alarms for errors that go on', async () => {
    const engine = await openEngine();
    await engine.client.call('health.saveRule', { kind: 'errors', lastsMs: 0 });
    const { client } = await watchDevice({ ports: [scriptedPort('ge1', 1), scriptedPort('wlan0', 2)] }, engine);
    await eventually(messagesOf(client)).toEqual([expect.stringMatching(/^Errors of ge1 on .*: \d+ a minute, above/)]);
  });

  it('is neither listed nor polled while it is not fitted', async () => {
    const absent = Array.from({ length: 40 }, (_, at) => scriptedPort(`2/${at}`, 10 + at, { status: NOT_PRESENT }));
    const { client, device, nodeId, readings } = await watchDevice({ ports: [...ports(), ...absent] });
    await readings(2);
    expect(await client.call('interfaces.list', { nodeId })).toMatchObject({ ports: { length: 2 }, absentCount: 40 });
    expect((await client.call('interfaces.list', { nodeId, withAbsent: true })).ports).toHaveLength(42);
    const statusesAsked = device.requests
      .filter(({ type }) => type === 'get')
      .flatMap(({ varbinds }) => varbinds.map(({ oid }) => oid))
      .filter((oid) => oid.startsWith('1.3.6.1.2.1.2.2.1.8.'));
    expect([...new Set(statusesAsked)]).toEqual(['1.3.6.1.2.1.2.2.1.8.1', '1.3.6.1.2.1.2.2.1.8.2']);
  });
});

it('a node from before the upgrade shows what is wrong, and alarms only once that is switched on', async () => {
  const { dataFolder } = unpackRelease(path.resolve(import.meta.dirname, '../fixtures/released/format-11'));
  const { client, device, nodeId, readings } = await watchDevice(
    { objects: disk(1, '/', 99) },
    await openEngine({ dataFolder, oneOff: true }),
  );
  const old = await client.call('nodes.find', { node: 'camera-entrance' });
  const { snmpProfileId } = await client.call('nodes.get', { id: nodeId });
  await client.call('nodes.edit', { ids: [old.id], snmpProfileId });
  await client.call('services.add', {
    nodeId: old.id,
    address: device.address,
    service: { name: 'SNMP', config: { kind: 'snmp' } },
  });
  const alarmed = async () =>
    (await client.call('alarms.list'))
      .flatMap((alarm) => (alarm.kind === 'health' ? alarm.nodeId : []))
      .sort((a, b) => a - b);

  for (let count = 0; count < 3; count++) await client.call('health.discover', { nodeId: old.id });
  await readings(2);
  expect(await client.call('health.get', { nodeId: old.id })).toMatchObject({
    alarmsOff: true,
    parts: [{ state: 'critical' }],
  });
  expect(await client.call('health.unwell')).toMatchObject({ alarmsOff: true, counts: { unwell: 2, alarmsOff: 1 } });
  expect(await alarmed()).toEqual([nodeId]);
  await client.call('health.switchOnAlarms');
  await eventually(alarmed).toEqual([old.id, nodeId]);
});

it('a version that a changed profile reads otherwise is no event', async () => {
  const engine = await openEngine();
  const profile = (version) =>
    JSON.stringify({ name: 'Acme', match: { objectId: '1.3.6.1.4.1.32473' }, identity: { version } });
  const from = '1.3.6.1.4.1.32473.1.1.0';
  const firmware = (text) => ({ objects: row('1.3.6.1.4.1.32473.1', 0, { 1: octetString(text) }) });
  const { id } = await engine.client.call('deviceProfiles.save', { text: profile(from) });
  const { client, device, nodeId, readings } = await watchDevice(firmware('Firmware 1.2'), engine);
  const node = () => client.call('nodes.get', { id: nodeId });
  await readings(1);
  await eventually(node).toMatchObject({ version: 'Firmware 1.2', scannedAt: expect.any(Number) });
  await client.call('deviceProfiles.save', { id, text: profile({ from, pattern: '([0-9.]+)' }) });
  await eventually(node).toMatchObject({ version: '1.2' });
  device.change(firmware('Firmware 1.3'));
  await readings(1);
  const changes = async () => (await client.call('events.list')).filter(({ uei }) => uei === UEI.versionChanged);
  await eventually(changes).toMatchObject([{ message: expect.stringMatching(/1\.3\. It ran 1\.2\.$/) }]);
});

it('a linkDown whose linkUp was lost ends when its port is read as up', async () => {
  const { client } = await openEngine();
  const nodeId = await addAgentNode(client, await startScriptedDevice({ ports: [scriptedPort('eth3', 3)] }));
  const send = await eventSender(client);
  for (const ifIndex of [3, 4]) await send({ key: `${UEI.linkDown}:127.0.0.1:${ifIndex}`, nodeId });
  await eventually(messagesOf(client)).toEqual([expect.stringMatching(/:4$/)]);
  expect(await endingOf(client, 1)).toMatch(/^eth3 on .* was read as up/);
});

it("a peer's reading may lack figures, or have kinds that this engine does not know", () => {
  const known = { kind: 'disk', part: '/', value: 1, state: 'ok' };
  const heading = { kind: 'reading', nodeId: 1, time: 1, steadyMs: 1, upTicks: null, hostUpTicks: null };
  const reading = { ...heading, counters: [], resources: [], resourceProblem: null, survey: null };
  const results = [reading, { ...reading, figures: [{ ...known, kind: 'radiation' }, known] }];
  expect(resultBatch.parse({ serial: 1, results }).results.map(({ figures }) => figures)).toEqual([undefined, [known]]);
});
