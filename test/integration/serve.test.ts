import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { peek } from '#engine/runtime/damage.ts';
import { cliPath, nightjar } from '#lab/cli.ts';
import { bannerServer, bannerService, eventually, serveEngine } from '#lab/engine.ts';
import { atEnd, scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { calls } from '#shared/api/contract.ts';

const firstService = async (client) => (await client.call('nodes.list'))[0].services[0];
const latency = async (client) =>
  client.call('history.latency', { serviceId: (await firstService(client)).id, from: 0, to: Date.now() + 1000 });

describe('the HTTP door', () => {
  let engine;
  beforeAll(async () => void (engine = await serveEngine()));

  const post = (name, headers, body = '{}') => fetch(`${engine.url}api/${name}`, { method: 'POST', headers, body });
  const signedIn = () => ({ authorization: `Bearer ${engine.token}` });

  it('refuses every call, and the events, without the token', async () => {
    for (const name of Object.keys(calls))
      expect((await post(name, { authorization: 'Bearer wrong' })).status, name).toBe(401);
    for (const route of ['api/events', 'demo/api/events']) expect((await fetch(engine.url + route)).status).toBe(401);
    expect(statSync(path.join(engine.dataFolder, 'engine.json')).mode & 0o777).toBe(0o600);
  });

  it("refuses another site's origin or host name, even with the token", async () => {
    expect((await post('settings.get', { ...signedIn(), origin: 'http://elsewhere.example' })).status).toBe(403);
    const rebound = await new Promise((resolve) =>
      get(engine.url, { headers: { host: 'elsewhere.example' } }, resolve),
    );
    expect(rebound.resume().statusCode).toBe(403);
  });

  it('answers plain JSON to a script, with a status that fits the error', async () => {
    expect(await (await post('nodes.list', signedIn())).json()).toEqual({ result: [] });
    const answers = [await post('nodes.get', signedIn(), '{"id":7}'), await post('nodes.get', signedIn(), '{')];
    expect(answers.map(({ status }) => status)).toEqual([404, 400]);
    expect(await answers[1].json()).toEqual({ error: { code: 'invalid', message: 'The request body is not JSON.' } });
  });

  it('pushes events, reports progress, and stops a call that is cancelled', async () => {
    const { client } = engine;
    const heard = [];
    atEnd(client.onLink(({ state }) => heard.push(state)));
    atEnd(client.on('settings.changed', ({ scanRate }) => heard.push(scanRate)));
    await eventually(() => heard).toEqual(['connected']);
    await client.call('settings.edit', { scanRate: 1 });
    await eventually(() => heard).toEqual(['connected', 1]);

    const controller = new AbortController();
    const scanning = client.call(
      'discovery.run',
      { targets: ['127.99.0.0/24'] },
      { signal: controller.signal, onProgress: () => controller.abort() },
    );
    await expect(scanning).rejects.toMatchObject({ code: 'cancelled' });
    await eventually(() => client.call('discovery.scans')).toMatchObject([{ state: 'cancelled' }]);
  });

  it('leaves a data folder to the engine that has it, and commands go through that one', async () => {
    const second = await nightjar(['serve', '--data', engine.dataFolder]);
    expect(second).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`already running on ${engine.dataFolder}`),
    });
    const { rows } = await nightjar(['status', '--json'], { env: { NIGHTJAR_DATA: engine.dataFolder } });
    expect(rows).toMatchObject([{ running: true, checksTotal: expect.any(Number), latenessP99Ms: expect.any(Number) }]);
    expect(rows[0].queues.map(({ name }) => name)).toEqual(['user', 'confirm', 'routine', 'down', 'discovery']);
  });
});

describe.concurrent('an engine that is interrupted', () => {
  it('keeps its edits and samples through kill -9', async () => {
    const first = await serveEngine();
    const server = await bannerServer();
    const [{ id }] = await first.client.call('nodes.add', {
      targets: [server.address],
      services: [bannerService(server)],
    });
    await eventually(async () => (await firstService(first.client)).status).toBe('up');
    const [earliest] = (await first.client.call('nodes.list'))[0].sparkline;
    // Read from the file, since a question to the engine would have it store the sample.
    const history = path.join(first.dataFolder, 'history.db');
    await eventually(() => peek(history, 'SELECT count(*) FROM series_journal')).toBeGreaterThan(0);
    await first.client.call('nodes.edit', { ids: [id], label: 'last words' });
    await first.stop('SIGKILL');

    const second = await serveEngine({ dataFolder: first.dataFolder });
    expect(second.token).toBe(first.token);
    const [node] = await second.client.call('nodes.list');
    expect(node.label).toBe('last words');
    // It may have been packed into a block by now, which keeps it to within 0.4%; a sparkline shows microseconds.
    expect(Math.abs(node.sparkline[0].latencyMs - earliest.latencyMs)).toBeLessThan(0.004 * earliest.latencyMs + 0.001);
  });

  it('calls the time that it was suspended unknown, and opens no outage', async () => {
    const { client, child } = await serveEngine();
    const slow = await bannerServer('127.0.0.1', (socket) => setTimeout(400).then(() => socket.end('ready\r\n')));
    await client.call('nodes.add', { targets: [slow.address], services: [bannerService(slow)] });
    await eventually(async () => (await firstService(client)).status).toBe('up');
    child.kill('SIGSTOP');
    const asleepAt = Date.now();
    await setTimeout(5500);
    child.kill('SIGCONT');

    await eventually(async () => (await latency(client)).unknown.at(-1)?.reason).toBe('Nightjar was suspended.');
    await eventually(async () => (await firstService(client)).status).toBe('up');
    const { unknown, outages, points } = await latency(client);
    expect(unknown.at(-1).end).toBeGreaterThan(asleepAt + 5000);
    expect(outages).toEqual([]);
    expect(points.filter(({ maxMs, lossPercent }) => maxMs > 5000 || lossPercent > 0)).toEqual([]);
  });
});

describe('commands with no engine running', () => {
  it('add, list, edit and delete nodes, and list outages', async () => {
    const env = { NIGHTJAR_DATA: scratchFolder() };
    const run = (line) => nightjar(line.split(' '), { env });
    const { port } = await bannerServer();
    const added = await run(
      `node add 127.0.0.1 --label box --service TCP:${port} --service tcp:9 --community not-for-print --json`,
    );
    expect(added.rows).toMatchObject([
      {
        label: 'box',
        labelSource: 'user',
        addresses: ['127.0.0.1'],
        status: 'down',
        services: [{ status: 'up' }, { name: 'TCP-9', status: 'down' }],
      },
    ]);
    expect((await run('outage list --json')).rows).toMatchObject([
      { node: 'box', service: 'TCP-9', start: expect.stringMatching(/T.*[+-]\d\d:\d\d$/), end: null },
    ]);
    expect((await run('node edit box --tag lab')).stdout).toMatch(/unknown +box +127.0.0.1 .*Nightjar is not running/);

    const stored = readdirSync(env.NIGHTJAR_DATA, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    expect(
      stored.filter((entry) => readFileSync(path.join(entry.parentPath, entry.name)).includes('not-for-print')),
    ).toEqual([]);

    expect(await run('node delete box')).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
    expect((await run('node delete 127.0.0.1 --yes')).status).toBe(0);
    expect((await run('node list --json')).rows).toEqual([]);
  });

  it.concurrent.each([
    ['discover 127.0.0.0/8', 'the limit is 262,144'],
    ['node add 127.0.0.300', 'not an IPv4 address'],
    ['node add 127.0.0.2 --interval 30', 'needs a unit'],
    ['node add 127.0.0.2 --service GOPHER', '"GOPHER" is not a service'],
    ['node add 127.0.0.2 --parent nobody', 'No node has the id, label or address "nobody"'],
    ['serve --listen nowhere', 'HOST:PORT'],
  ])('refuse `%s`', async (line, cause) => {
    const result = await nightjar([...line.split(' '), '--data', scratchFolder()]);
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describeWith('gnome-keyring', 'dbus')('the key', () => {
  it('goes to a real keychain, and is missed when that is away', async () => {
    const [home, data] = [scratchFolder(), scratchFolder()];
    const env = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home };
    const unlocked = 'printf password | gnome-keyring-daemon --unlock --components=secrets >/dev/null; exec "$@"';
    const status = [process.execPath, cliPath, 'status', '--json', '--data', data];
    const statusFrom = (command, args) =>
      JSON.parse(execFileSync(command, args, { env, stdio: ['ignore', 'pipe', 'ignore'] }));
    const withKeyring = () => statusFrom('dbus-run-session', ['--', 'sh', '-c', unlocked, 'sh', ...status]);

    expect(withKeyring()).toMatchObject({ keyStorage: 'keychain' });
    expect(statusFrom('env', status)).toMatchObject({
      keyStorage: 'locked',
      problems: [expect.stringContaining('Unlock the keychain')],
    });
    expect(withKeyring()).toMatchObject({ keyStorage: 'keychain', problems: [] });
    expect(readdirSync(data)).not.toContain('master.key');
  });
});
