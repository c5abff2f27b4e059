import { beforeAll, describe, expect, test, vi } from 'vitest';
import { counter32, integer, objectId, row } from '#demo/objects.ts';
import { nightjar } from '#lab/cli.ts';
import { eventually, openEngine } from '#lab/engine.ts';
import { connectHosts, createHost } from '#lab/hosts.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { addAgentNode, scriptedPort, startScriptedDevice } from '#lab/scripted-device.ts';
import { describeWith } from '#lab/system.ts';
import { octetString } from '#shared/snmp/value.ts';

vi.setConfig({ maxConcurrency: 12 });

let client;
beforeAll(async () => ({ client } = await openEngine()));

const lately = () => ({ from: Date.now() - 600_000, to: Date.now() + 1000 });
const portOf = async (nodeId, name) =>
  (await client.call('interfaces.list', { nodeId })).ports.find((port) => port.name === name);
const chartOf = async (nodeId, name) =>
  (await client.call('interfaces.history', { nodeId, name, ...lately() })).points.map(({ inBps }) => inBps);
const near = (expected) => (actual) => Math.abs(actual / expected - 1) < 0.25;
/** A reading is timed as it arrives. So if this process stands still after a device answers, two rates are off by as much. */
const isNoSpike =
  (expected, { longestLagMs }) =>
  (actual) =>
    near(expected)(actual) || Math.abs(expected / actual - 1) * 1000 < longestLagMs;
const carries = (nodeId, name, bps) => eventually(async () => (await portOf(nodeId, name))?.inBps).toSatisfy(near(bps));
const rebootsOf = async (nodeId) => {
  const { label } = await client.call('nodes.get', { id: nodeId });
  return (await client.call('events.list', { nodeId })).filter(({ message }) => message === `${label} has rebooted.`);
};

async function watch(state, options) {
  const device = await startScriptedDevice(state);
  const nodeId = await addAgentNode(client, device, options);
  await client.call('nodes.edit', { ids: [nodeId], label: `device-${nodeId}` });
  return { device, nodeId };
}

describe.concurrent('a scripted device', () => {
  test.for([
    ['2c', 64, 'getBulk'],
    ['1', 32, 'get'],
  ])('gives rates over v%s', async ([version, counterBits, type]) => {
    const alias = Uint8Array.from([0x42, 0xfc, 0x72, 0x6f]);
    const ports = Array.from({ length: 30 }, (_, at) => scriptedPort(`ge${at}`, at + 1, { alias }));
    const { device, nodeId } = await watch({ ports }, { version });
    await carries(nodeId, 'ge29', 8e6);
    const port = await portOf(nodeId, 'ge29');
    expect(port).toMatchObject({ ifIndex: 30, status: 'up', alias: 'Büro', speedBps: 1e8, counterBits, note: null });
    await eventually(() => portOf(nodeId, 'ge29')).toSatisfy(({ outBps, inPercent, inErrors }) =>
      [outBps / 4e6, inPercent / 8, inErrors / 10].every(near(1)),
    );

    const ofCounters = device.requests.filter(({ varbinds }) => varbinds.some(({ oid }) => oid.includes('.2.2.1.14')));
    expect(ofCounters.at(-1).type).toBe(type);
    expect(Math.max(...device.requests.map(({ varbinds }) => varbinds.length))).toBeLessThanOrEqual(48);
  });

  test('whose counter and uptime both wrap has neither a spike nor a reboot', async () => {
    const ports = [scriptedPort('ge0', 1, { narrow: true, octets: 2 ** 32 - 8e6 })];
    const { device, nodeId } = await watch({ ports, bootedAt: performance.now() - 2 ** 32 * 10 + 8000 });
    await eventually(async () => (await chartOf(nodeId, 'ge0')).length).toBeGreaterThan(6);
    expect((await chartOf(nodeId, 'ge0')).every(isNoSpike(8e6, device))).toBe(true);
    expect(await rebootsOf(nodeId)).toEqual([]);
  });

  test.for([
    ['a reboot', () => ({ bootedAt: performance.now() }), 0, 1],
    ['no sign from the agent', () => ({}), 1e9, 0],
  ])('keeps each history with its name when indexes swap with %s', async ([, sign, octets, reboots]) => {
    const [slow, fast] = [scriptedPort('slow', 1), scriptedPort('fast', 2, { bps: 80e6 })];
    const { device, nodeId } = await watch({ ports: [slow, fast] });
    await carries(nodeId, 'fast', 80e6);
    const restart = octets ? {} : { octets, since: performance.now() };
    device.change({
      ...sign(),
      ports: [
        { ...slow, ...restart, ifIndex: 2 },
        { ...fast, ...restart, ifIndex: 1 },
      ],
    });
    await eventually(() => portOf(nodeId, 'fast')).toMatchObject({ ifIndex: 1 });
    await carries(nodeId, 'fast', 80e6);
    expect((await chartOf(nodeId, 'slow')).every(isNoSpike(8e6, device))).toBe(true);
    expect((await chartOf(nodeId, 'fast')).every(isNoSpike(80e6, device))).toBe(true);
    await eventually(() => rebootsOf(nodeId)).toHaveLength(reboots);
  });

  test('keeps a port that vanishes, with its speed, and starts it again when it is back', async () => {
    const ports = [scriptedPort('stays', 1), scriptedPort('wan', 2)];
    const { device, nodeId } = await watch({ ports });
    await carries(nodeId, 'wan', 8e6);
    await client.call('interfaces.setSpeed', { nodeId, names: ['wan'], speedBps: 4e6 });
    await expect(client.call('interfaces.setSpeed', { nodeId, names: ['wan', 'x'], speedBps: 1 })).rejects.toThrow(
      '"x"',
    );
    expect(await client.call('interfaces.busiest', { limit: 1 })).toMatchObject([{ nodeId, name: 'wan' }]);
    device.change({ ports: ports.slice(0, 1) });
    await eventually(() => portOf(nodeId, 'wan')).toMatchObject({ status: 'gone', inBps: null });
    device.change({ ports: [ports[0], { ...ports[1], octets: 1.05e9 }] });
    await carries(nodeId, 'wan', 8e6);
    expect(await portOf(nodeId, 'wan')).toMatchObject({ speedBps: 4e6, reportedSpeedBps: 1e8 });
    expect((await chartOf(nodeId, 'wan')).every(isNoSpike(8e6, device))).toBe(true);
  });

  test('shows no rates, and says why, while it is silent or paused', async () => {
    const { device, nodeId } = await watch({ ports: [scriptedPort('ge0', 1)] });
    const list = () => client.call('interfaces.list', { nodeId });
    await carries(nodeId, 'ge0', 8e6);
    device.change({ silent: true });
    await eventually(list).toMatchObject({ problem: expect.any(String), ports: [{ status: 'unknown', inBps: null }] });
    await client.call('nodes.edit', { ids: [nodeId], paused: true });
    const asked = device.requests.length;
    expect(await client.call('interfaces.collect', { nodeId })).toMatchObject({ problem: 'Polling is paused.' });
    expect(device.requests.length).toBeLessThanOrEqual(asked + 2);
  });

  test('gives processors, memory without its caches, and disks too large for 31 bits', async () => {
    const storage = (index, type, name, size, used) =>
      row('1.3.6.1.2.1.25.2.3.1', index, {
        2: objectId(`1.3.6.1.2.1.25.2.1.${type}`),
        3: octetString(name),
        4: integer(1024),
        5: { type: 'Integer', value: String(size) },
        6: integer(used),
      });
    const objects = [
      ...[10, 30].flatMap((load) => row('1.3.6.1.2.1.25.3.3.1', load, { 2: integer(load) })),
      ...storage(1, 2, 'Physical memory', 1000, 900),
      ...storage(7, 1, 'Cached memory', 500, 500),
      ...storage(8, 4, 'D:\\ Label:Data  Serial Number 1a2b', -(2 ** 31), 2 ** 30),
      ...storage(9, 4, '/empty', 0, 0),
    ];
    const { nodeId } = await watch({ objects });
    await eventually(async () => (await client.call('resources.list', { nodeId })).resources).toEqual([
      { kind: 'cpu', name: 'CPU', percent: 20, size: 2 },
      { kind: 'memory', name: 'Physical memory', percent: 40, size: 1_024_000 },
      { kind: 'disk', name: 'D:\\', percent: 50, size: 2 ** 41 },
    ]);
    const { points } = await client.call('resources.history', { nodeId, kind: 'cpu', name: 'CPU', ...lately() });
    expect(points[0].percent).toBe(20);
  });

  const VENDOR = '1.3.6.1.4.1.32473.9';
  async function watchValue(cell, settings) {
    const config = { kind: 'snmp-value', oid: `${VENDOR}.1.0`, ...settings };
    const services = [{ name: 'Value', config, intervalMs: 1000 }];
    const { device, nodeId } = await watch({ objects: row(VENDOR, 0, { 1: cell }) }, { services });
    const service = async () => (await client.call('nodes.get', { id: nodeId })).services[0];
    const values = async () => {
      const { series } = await client.call('history.values', { serviceId: (await service()).id, ...lately() });
      return series.flatMap(({ points }) => points.map(({ value }) => value));
    };
    return {
      device,
      service,
      values,
      serve: (next) => device.change({ objects: next ? row(VENDOR, 0, { 1: next }) : [] }),
    };
  }

  test('has a value that is up while its condition holds, and kept either way', async () => {
    const condition = { operator: '<', operand: '30' };
    const { service, values, serve } = await watchValue(integer(21), { label: 'Inlet', units: '°C', condition });
    await eventually(service).toMatchObject({ status: 'up', reason: 'Inlet is 21 °C.' });
    serve(octetString('35.5'));
    await eventually(service).toMatchObject({ status: 'down', reason: 'Inlet is 35.5 °C. It must be below 30 °C.' });
    serve(octetString('n/a'));
    await eventually(async () => (await service()).reason).toContain('"n/a", which is not a number');
    serve(null);
    await eventually(async () => (await service()).reason).toContain('has no value for Inlet');
    expect(new Set(await values())).toEqual(new Set([21, 35.5]));
  });

  test('has a counter that is judged per second, and unknown when it is cleared', async () => {
    const counting = (from) => () => counter32(from + performance.now());
    const condition = { operator: '<', operand: '500' };
    const { device, service, values, serve } = await watchValue(counting(2e9), { rate: true, condition });
    await eventually(service).toMatchObject({ status: 'down', reason: expect.stringContaining('below 500/s') });
    serve(counting(0));
    await eventually(service).toMatchObject({ status: 'unknown' });
    expect((await values()).every(isNoSpike(1000, device))).toBe(true);
  });
});

describeWith('snmpd', 'iproute2')('snmpd', () => {
  test('shows real traffic to `interface list`, with no engine running', async () => {
    const [agent, far] = [await createHost(), await createHost()];
    connectHosts('wan0', [agent, '10.9.0.1/24'], [far, '10.9.0.2/24']);
    const env = { ...process.env, MIBS: '', SNMP_PERSISTENT_DIR: scratchFolder() };
    const snmpd = ['/usr/sbin/snmpd', '-f', '-Lo', '-C', '-I', '-smux', '--rocommunity=public', 'udp:127.0.0.1:161'];
    await agent.start(snmpd, (output) => output.includes('NET-SNMP version'), { env });
    // A megabyte a second, by the clock, for a minute at most.
    const sender = `const socket = require('dgram').createSocket('udp4'); let sent = 0; console.log('ready');
      setInterval(() => { for (; sent < performance.now(); sent++) socket.send(Buffer.alloc(958), 9, '10.9.0.1'); }, 10);
      setTimeout(process.exit, 60000);`;
    await far.start([process.execPath, '-e', sender], (output) => output.includes('ready'));
    const data = scratchFolder();
    const run = (...args) => nightjar([...args, '--data', data], { launcher: agent.launcher });
    await run('node', 'add', '127.0.0.1', '--service', 'SNMP', '--community', 'public');

    const { status, rows } = await run('interface', 'list', '127.0.0.1', '--json');
    const wan = rows.find(({ name }) => name === 'wan0');
    expect([status, wan]).toMatchObject([0, { status: 'up', speedBps: 1e10, counterBits: 64 }]);
    // snmpd refreshes its counters every three seconds, and the readings are six apart.
    expect(wan.inBps).toSatisfy((bps) => bps > 3e6 && bps < 13e6);
    expect(wan.outBps).toBeLessThan(1e5);
  });
});
