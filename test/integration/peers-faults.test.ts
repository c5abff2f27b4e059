import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { jetstream } from '@nats-io/jetstream';
import { expect, it } from 'vitest';
import { eventually, serveEngine } from '#lab/engine.ts';
import { connectHosts, createHost, thisHost } from '#lab/hosts.ts';
import { announcePeer, HEARTBEAT_MS, natsClient, runPeer, startNats } from '#lab/nats.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { pack, unpack } from '#protocols/nats/envelope.ts';
import { resultBatch } from '#shared/peers/reports.ts';
import { senderOf } from '#shared/peers/subjects.ts';

const INTERVAL_MS = 1000;
const DEVICES = 16;
const secondOf = (time) => Math.floor(time / 1000) * 1000;

/** Devices on 192.0.2.0/24, which two peers' hosts reach and this one does not. A file named after one makes it fail. */
async function branchOffice() {
  const [devices, ...hosts] = await Promise.all([createHost(), createHost(), createHost()]);
  const here = await thisHost();
  const faults = scratchFolder();
  devices.run('ip address add 192.0.2.1/24 dev lo');
  const server = `require('net').createServer((socket) => {
    const banner = require('fs').existsSync(process.argv[1] + '/' + socket.localAddress) ? 'broken' : 'ready';
    socket.on('error', () => {}).end(banner + '\\n');
    console.log(socket.localAddress, banner);
  }).listen(7000, '0.0.0.0', () => console.log('listening'))`;
  const { output } = await devices.start([process.execPath, '-e', server, faults], (said) =>
    said.includes('listening'),
  );
  for (const [index, host] of hosts.entries()) {
    connectHosts(`branch${index}`, [here, `198.19.${index}.1/30`], [host, `198.19.${index}.2/30`]);
    connectHosts(`lan${index}`, [devices, `10.9.${index}.1/30`], [host, `10.9.${index}.2/30`]);
    host.run(`ip route add 192.0.2.0/24 via 10.9.${index}.1`);
  }
  return {
    hosts,
    /** What a device has greeted with so far, in order. */
    greetings: (address) =>
      output()
        .split('\n')
        .flatMap((line) => (line.startsWith(`${address} `) ? line.split(' ')[1] : [])),
    setLink: (index, state) => here.run(`ip link set branch${index} ${state}`),
    fail: (address) => writeFileSync(path.join(faults, address), ''),
    mend: (address) => rmSync(path.join(faults, address)),
  };
}

/** Every batch that reaches NATS, by peer and serial. */
async function tapResults(nats) {
  const batches = new Map();
  const callback = (_, { subject, data }) => {
    const batch = { ...senderOf(subject), ...unpack(resultBatch, data) };
    batches.set(`${batch.peerId} ${batch.serial}`, batch);
  };
  (await natsClient(nats)).subscribe('nightjar.*.results.*', { callback });
  return {
    serialsOf: (id) => [...batches.values()].flatMap(({ peerId, serial }) => (peerId === id ? serial : [])),
    attemptsAt: (id) =>
      [...batches.values()].flatMap(({ peerId, results }) =>
        results
          .filter(({ serviceId, result }) => serviceId === id && result.status !== 'unknown')
          .flatMap((poll) => [poll.first ?? [], poll].flat().map(({ time }) => ({ peerId, time }))),
      ),
  };
}

describeWith('nats-server', 'iproute2')('peers in another network', () => {
  it('loses and doubles nothing through a dead peer, cut links and a killed engine', { timeout: 180_000 }, async () => {
    const [nats, office] = await Promise.all([startNats(), branchOffice()]);
    const tap = await tapResults(nats);
    const args = ['--nats', nats.url];
    let engine = await serveEngine({ args });
    const call = (...given) => engine.client.call(...given);
    await call('peers.configure', { heartbeatMs: HEARTBEAT_MS });
    const startPeer = (index, folder) =>
      runPeer(office.hosts[index], `198.19.${index}.1:${nats.port}`, 'leeds', folder);
    const [first, second] = await Promise.all([startPeer(0), startPeer(1)]);
    const polling = async () => (await call('peers.status')).peers.filter(({ state }) => state === 'polling');
    const shares = async () => (await polling()).map(({ load }) => load.nodes);
    const statuses = async () => [...new Set((await call('nodes.list')).map(({ status }) => status))];
    const isShared = async () => {
      const [one, other] = await shares();
      return one > 0 && other > 0 && one + other === DEVICES;
    };
    await eventually(shares).toEqual([0, 0]);

    const config = { kind: 'tcp', port: 7000, banner: 'ready' };
    const service = { name: 'Banner', config, intervalMs: INTERVAL_MS, timeoutMs: 10_000, retries: 0 };
    expect((await call('services.test', { host: '192.0.2.1', service })).status).not.toBe('up');
    const nodes = await call('nodes.add', {
      targets: [`192.0.2.1-${DEVICES}`],
      location: 'leeds',
      services: [service],
    });
    await eventually(statuses).toEqual(['up']);
    await eventually(isShared).toBe(true);

    // One peer is cut off and comes back, and is then killed.
    office.setLink(1, 'down');
    await eventually(shares).toEqual([DEVICES]);
    office.setLink(1, 'up');
    await eventually(isShared).toBe(true);
    await second.stop('SIGKILL');
    await eventually(shares).toEqual([DEVICES]);
    const eachIsReported = (times, since) => {
      const reports = ({ leadServiceId }) => tap.attemptsAt(leadServiceId).filter(({ time }) => time > since);
      return eventually(() => Math.min(...nodes.map((node) => reports(node).length))).toBeGreaterThanOrEqual(times);
    };
    await eachIsReported(1, Date.now());

    // The other is cut off, and meanwhile one device fails for a while.
    const cutAt = Date.now();
    office.setLink(0, 'down');
    office.fail('192.0.2.3');
    await eventually(statuses).toEqual(['unknown']);
    const alarms = async () => (await call('alarms.list')).map(({ uei, node }) => `${uei} ${node}`);
    await eventually(alarms).toEqual(['uei.nightjar/peers/locationLost leeds']);
    const greetings = () => office.greetings('192.0.2.3').join();
    await eventually(greetings).toContain('broken,broken');
    office.mend('192.0.2.3');
    await eventually(greetings).toContain('broken,ready,ready');
    const linkedAt = Date.now();
    office.setLink(0, 'up');
    await eventually(statuses).toEqual(['up']);

    await engine.stop('SIGKILL');
    const killedAt = Date.now();
    await eachIsReported(4, killedAt);
    const restartedAt = Date.now();
    engine = await serveEngine({ args, dataFolder: engine.dataFolder });
    await eventually(statuses).toEqual(['up']);
    await eventually(alarms).toEqual([]);
    await first.stop();

    for (const { id } of [first, second]) expect(tap.serialsOf(id)).toEqual(tap.serialsOf(id).map((_, at) => at + 1));
    for (const { leadServiceId: serviceId } of nodes) {
      const read = () => call('history.latency', { serviceId, from: cutAt - 600_000, to: Date.now(), maxPoints: 2000 });
      await eventually(async () => (await read()).points.at(-1).time).toBe(
        secondOf(tap.attemptsAt(serviceId).at(-1).time),
      );
      const { points, unknown } = await read();
      const attempts = tap.attemptsAt(serviceId);
      const unstored = [...attempts];
      for (const { time } of points) {
        const at = unstored.findIndex((attempt) => secondOf(attempt.time) === time);
        expect(at, 'a sample that no peer measured, or one stored twice').not.toBe(-1);
        unstored.splice(at, 1);
      }
      const wasPolledByBoth = ({ peerId, time }) =>
        attempts.some((other) => other.peerId !== peerId && Math.abs(other.time - time) < 2 * INTERVAL_MS);
      expect(unstored.filter((attempt) => !wasPolledByBoth(attempt))).toEqual([]);
      const isStoredBetween = (from, to) => points.some(({ time }) => time > from && time < to);
      expect([isStoredBetween(cutAt, linkedAt), isStoredBetween(killedAt, restartedAt)]).toEqual([true, true]);
      expect(unknown.filter(({ start, end }) => start > cutAt && end !== null)).toEqual([]);
    }
    expect(await call('outages.list')).toMatchObject([{ address: '192.0.2.3', end: expect.any(Number) }]);
  });

  it('tells two polls of one second apart when it is killed between storing them', async () => {
    const nats = await startNats();
    const args = ['--nats', nats.url];
    const engine = await serveEngine({ args });
    const services = [{ name: 'ICMP', config: { kind: 'icmp' } }];
    const [node] = await engine.client.call('nodes.add', { targets: ['192.0.2.1'], location: 'leeds', services });
    const [serviceId, from] = [node.leadServiceId, secondOf(Date.now()) - 10_000];
    const connection = await natsClient(nats);
    const [stream, peerId] = [jetstream(connection), await announcePeer(connection, engine.client, 'leeds')];
    const report = (serial, time) => {
      const result = { status: 'up', reason: 'As told.', latencyMs: serial };
      const results = [{ kind: 'poll', serviceId, time, result, standsUntil: time + 60_000 }];
      return stream.publish(`nightjar.leeds.results.${peerId}`, pack({ serial, results }));
    };
    await report(1, from + 100);
    const stored = async () => (await engine.client.call('peers.status')).intake.stored;
    await eventually(stored).toBe(1);
    await report(2, from + 900);
    await eventually(stored).toBe(2);
    await engine.stop('SIGKILL');

    await report(3, from + 1900);
    const { client } = await serveEngine({ args, dataFolder: engine.dataFolder });
    const latencies = async () =>
      (await client.call('history.latency', { serviceId, from, to: Date.now() })).points.map(
        ({ medianMs }) => medianMs,
      );
    await eventually(latencies, 15_000).toEqual([1, 2, 3]);
  });
});
