import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Backups } from '#engine/7-transfer/backups/backups.ts';
import { nightjar } from '#lab/cli.ts';
import { History } from '#engine/2-monitoring/history/history.ts';
import { BulkStore } from '#engine/runtime/storage/bulk-store.ts';
import { peek } from '#engine/runtime/damage.ts';
import { bannerServer, bannerService, eventually, openBareRuntime, openEngine, serveEngine } from '#lab/engine.ts';
import { byLength } from '#lab/length.ts';
import { pageBy, watchedNode, webhookServer } from '#lab/paging.ts';
import { atEnd, loopbackBlock } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';
import { drip, flood, startScriptedServer } from '#lab/tcp.ts';
import { DAY, HOUR } from '#shared/duration.ts';

const pollsOf = async (client, { leadServiceId: serviceId }, from = 0) =>
  (await client.call('history.latency', { serviceId, from, to: Date.now() + 1000, maxPoints: 5000 })).points;

async function pageEverything(client) {
  const hook = await webhookServer();
  const { id } = await client.call('channels.save', {
    name: 'Hook',
    config: { kind: 'webhook' },
    secrets: { url: hook.url },
  });
  await pageBy(client, { steps: [{ targets: [{ kind: 'channel', id }] }] });
  return hook;
}

describe('a clock that jumps', () => {
  it.each([5, -5])('by %i hours makes no outage and no page, and polling goes on', async (hours) => {
    const { client, stop } = await openEngine();
    await pageEverything(client);
    const node = await watchedNode(client, `${loopbackBlock()}.1`);
    const realNow = Date.now;
    const jumpedAt = realNow();
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => realNow() + hours * HOUR);
    onTestFinished(() => stop().then(() => clock.mockRestore()));

    const from = Date.now();
    await eventually(async () => (await pollsOf(client, node, from)).length).toBeGreaterThan(2);
    expect(await client.call('nodes.list')).toMatchObject([{ status: 'up' }]);
    expect([...(await client.call('outages.list')), ...(await client.call('paging.outbox'))]).toEqual([]);
    const { unknown } = await client.call('history.latency', {
      serviceId: node.leadServiceId,
      from: 0,
      to: jumpedAt + 9 * HOUR,
    });
    expect(unknown.filter(({ start, end }) => end - start > HOUR)).toHaveLength(hours > 0 ? 1 : 0);
    const [{ percent, coveragePercent }] = (await client.call('availability.categories')).categories;
    expect(percent).toBe(hours > 0 ? 100 : null);
    expect(coveragePercent).toBeLessThan(1);
  });
});

describe('a date that is years ahead, and is then put right', () => {
  function wrongDate() {
    const realNow = Date.now;
    const date = { aheadMs: 0 };
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => realNow() + date.aheadMs);
    onTestFinished(() => clock.mockRestore());
    return date;
  }
  const futureGaps = async (client, { leadServiceId: serviceId }) =>
    (await client.call('history.latency', { serviceId, from: Date.now() + DAY, to: Date.now() + 2 * DAY })).unknown;

  it('deletes no history and no event, and leaves the time to come known', async () => {
    const date = wrongDate();
    const first = await openEngine();
    const node = await watchedNode(first.client, `${loopbackBlock()}.1`);
    const { retention } = await first.client.call('events.configure', {});
    await eventually(async () => (await pollsOf(first.client, node)).length).toBeGreaterThan(1);
    const [polls, { storedCount }] = [await pollsOf(first.client, node), await first.client.call('events.status')];
    expect(storedCount).toBeGreaterThan(0);
    await first.stop();

    date.aheadMs = 800 * DAY;
    const oldestEntry = () => peek(path.join(first.dataFolder, 'history.db'), 'SELECT min(id) FROM series_journal');
    const uncompacted = oldestEntry();
    const second = await openEngine({ dataFolder: first.dataFolder });
    await second.client.call('events.configure', { retention });
    await eventually(() => uncompacted === null || oldestEntry() !== uncompacted).toBe(true);
    await second.stop();

    date.aheadMs = 0;
    const { client } = await openEngine({ dataFolder: first.dataFolder });
    expect(await pollsOf(client, node)).toEqual(
      expect.arrayContaining([expect.objectContaining({ time: polls[0].time })]),
    );
    expect((await client.call('events.status')).storedCount).toBeGreaterThanOrEqual(storedCount);
    expect(await futureGaps(client, node)).toEqual([]);
  });

  it('goes on with saved scans and known time while running', async () => {
    const date = wrongDate();
    const { client, stop } = await openEngine();
    const node = await watchedNode(client, `${loopbackBlock()}.1`);
    date.aheadMs = 800 * DAY;
    await client.call('discovery.saveSchedule', { targets: node.addresses, everyMs: DAY });
    await eventually(async () => (await pollsOf(client, node, Date.now() - HOUR)).length).toBeGreaterThan(0);
    date.aheadMs = 0;
    await eventually(() => futureGaps(client, node)).toEqual([]);
    await eventually(() => client.call('discovery.scans')).toHaveLength(1);
    const rightAt = Date.now();
    const coverage = async () =>
      (await client.call('availability.report', { nodeId: node.id, from: rightAt, to: Date.now() + 1 })).total
        .coveragePercent;
    await eventually(coverage).toBeGreaterThan(0);
    await stop();
  });

  it("keeps today's backup", async () => {
    const runtime = await openBareRuntime();
    const folder = path.join(runtime.options.dataFolder, 'backups');
    mkdirSync(folder);
    for (const days of [800, 801, 802]) {
      const [file, time] = [path.join(folder, `automatic-${days}.db`), new Date(Date.now() + days * DAY)];
      writeFileSync(file, '');
      utimesSync(file, time, time);
    }
    const every = vi.spyOn(runtime, 'every');
    const [history, events] = [new History(runtime), { file: new BulkStore(runtime, 'events') }];
    new Backups({ runtime, history, events, inventory: { nodes: new Map([[1, {}]]) } });
    await every.mock.lastCall[2]();
    expect(readdirSync(folder).filter((name) => !/-80[01]\./.test(name))).toEqual([
      expect.stringMatching(/^automatic-\d+T/),
    ]);
  });
});

describe('servers that drip, never answer or never stop', () => {
  it('are each down with a reason, keep no connection, and hold no other check up', async () => {
    const { client } = await openEngine();
    const scripts = {
      drip: (socket) => drip(socket, 'x', 50),
      silence: () => undefined,
      flood: (socket) => socket.write('HTTP/1.1 200 OK\r\n\r\n', () => flood(socket, '220-more\r\n'.repeat(100))),
    };
    const servers = await Promise.all(Object.values(scripts).map((script) => startScriptedServer(script)));
    const configs = [{ kind: 'smtp' }, { kind: 'http', textMatch: 'absent' }, { kind: 'tcp', banner: 'absent' }];
    const services = servers.flatMap(({ port }) =>
      configs.map((config) => ({
        name: `${config.kind} ${port}`,
        config: { ...config, port },
        intervalMs: HOUR,
        timeoutMs: 1500,
        retries: 0,
      })),
    );
    const healthy = await watchedNode(client, `${loopbackBlock()}.1`);
    const [{ id }] = await client.call('nodes.add', { targets: ['127.0.0.1'], services });

    const verdicts = async () =>
      (await client.call('nodes.get', { id })).services.map(({ status, reason }) => [status, reason !== '']);
    await eventually(verdicts).toEqual(services.map(() => ['down', true]));
    await eventually(() => servers.map(({ open }) => open.size)).toEqual([0, 0, 0]);
    await eventually(async () => (await pollsOf(client, healthy)).length).toBeGreaterThan(2);
    const polls = await pollsOf(client, healthy);
    expect(polls.filter(({ lossPercent }) => lossPercent > 0)).toEqual([]);
  });
});

const dark = byLength({ short: { count: 500, intervalMs: 4000 }, full: { count: 5000, intervalMs: 10_000 } });

describeWith('nftables')(`${dark.count} nodes going dark behind one parent`, () => {
  it('are one alarm and one page, and the other nodes are still polled', async () => {
    // A /16 of its own, below those of `loopbackBlock`.
    const net = '127.50';
    const { count, intervalMs } = dark;
    const ping = { name: 'ICMP', config: { kind: 'icmp', pings: 1 }, intervalMs, timeoutMs: 1000, retries: 0 };
    const { client, stop } = await serveEngine();
    const hook = await pageEverything(client);
    await client.call('settings.edit', { scanRate: 1 });
    const other = await watchedNode(client, `${loopbackBlock()}.1`);
    const [parent] = await client.call('nodes.add', { targets: [`${net}.255.1`], label: 'uplink', services: [ping] });
    await client.call('nodes.add', {
      targets: [`${net}.0.1-${net}.${count >> 8}.${count & 255}`],
      parentId: parent.id,
      services: [ping],
    });
    const counted = async (status) =>
      Number(new RegExp(`services\\{status="${status}"\\} (\\d+)`).exec(await client.call('metrics.read'))[1]);
    await vi.waitFor(async () => expect(await counted('up')).toBe(count + 2), { timeout: 90_000, interval: 2000 });

    const darkAt = Date.now();
    execFileSync('nft', [
      `table ip dark { chain arriving { type filter hook input priority 0; ip daddr ${net}.0.0/16 drop; }; }`,
    ]);
    atEnd(() => execFileSync('nft', ['delete table ip dark']));
    await vi.waitFor(async () => expect(await counted('down')).toBe(count + 1), { timeout: 90_000, interval: 2000 });
    await eventually(() => client.call('alarms.list')).toMatchObject([{ node: 'uplink', listedCount: count }]);
    await eventually(() => hook.requests).toHaveLength(1);
    expect(await client.call('paging.outbox')).toHaveLength(1);

    await eventually(async () => (await pollsOf(client, other, darkAt)).length).toBeGreaterThan(10);
    const polls = await pollsOf(client, other, darkAt);
    expect(polls.filter(({ lossPercent }) => lossPercent > 0)).toEqual([]);
    await stop();
  }, 240_000);
});

describeWith('snmpd')("a device's hostile text", () => {
  it('reaches the terminal as text, from a sysName and from a banner', async () => {
    const address = `${loopbackBlock()}.1`;
    const hostile = '\x1b]0;owned\x07\x1b[2J';
    await startSnmpd({ address, sysName: `sw${hostile}` });
    const server = await bannerServer(address, (socket) => socket.end(`${hostile}\r\n`));
    const { client, dataFolder } = await serveEngine();
    await client.call('nodes.add', { targets: [address], services: [bannerService(server)], wait: true });
    await eventually(() => client.call('alarms.list')).toHaveLength(1);

    for (const list of ['node', 'outage', 'alarm', 'event']) {
      const { stdout } = await nightjar([list, 'list', '--data', dataFolder]);
      expect(stdout, list).toContain(']0;owned');
      expect(stdout.replaceAll('\n', ''), list).not.toMatch(/\p{Cc}/u);
    }
  });
});
