import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { nightjar } from '#lab/cli.ts';
import { eventually, openEngine } from '#lab/engine.ts';
import { etcFolder, exported, importFiles } from '#lab/importing.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';
import { trapDatagram, udpSender } from '#lab/traps.ts';

const net = loopbackBlock();
const etc = etcFolder(net);
const idle = async () => (await openEngine({ oneOff: true })).client;
const nodeCalled = async (client, node) =>
  client.call('nodes.get', { id: (await client.call('nodes.find', { node })).id });
const serviceOf = (node, name) => node.services.find((service) => service.name === name);
const all = ({ files }, part) => files.flatMap((file) => file[part]);
const onCallAt = async (client, time) =>
  (await client.call('onCall.now', { at: Date.parse(time) }))[0].people.map(({ userId }) => userId);

async function withEtc(files = etc) {
  const client = await idle();
  const result = await importFiles(client, files);
  expect(result.committed).toBe(true);
  return { client, result };
}

describe('an etc folder', () => {
  it('gives each service the settings of the last package that covers it, and its own metadata', async () => {
    const { client, result } = await withEtc();
    const [core, web] = [await nodeCalled(client, 'core'), await nodeCalled(client, 'web')];
    expect(serviceOf(core, 'ICMP').intervalMs).toBe(15_000);
    expect(serviceOf(core, 'SNMP').intervalMs).toBe(120_000);
    expect(serviceOf(web, 'ICMP')).toMatchObject({ intervalMs: 300_000, retries: 2 });
    expect(serviceOf(web, 'HTTP').config.port).toBe(8081);
    expect(serviceOf(web, 'Shop').config.kind).toBe('page-sequence');
    expect(web).toMatchObject({ parentId: core.id, tags: ['Lab'], notes: 'building: Süd' });
    const templates = await client.call('templates.list');
    expect(templates.find(({ id }) => id === serviceOf(web, 'ICMP').templateId).downtime).toEqual([
      { afterMs: 0, intervalMs: 30_000 },
    ]);

    expect(serviceOf(web, 'NRPE')).toBeUndefined();
    expect(all(result, 'skipped').filter(({ kind }) => kind !== 'files')).toEqual([
      { kind: 'nodeServices', name: 'NRPE at 1 address', why: 'Nightjar has no counterpart of NrpeMonitor.' },
      { kind: 'services', name: 'NRPE (usual)', why: 'Nightjar has no counterpart of NrpeMonitor.' },
    ]);
    expect(all(result, 'warnings').join()).toContain('MoFr2200-600 run overnight here');
    expect(JSON.stringify(result)).not.toContain('-secret');
  });

  it("puts a role's people on call to the last second, in the server's zone", async () => {
    const { client } = await withEtc();
    expect(await onCallAt(client, '2027-01-04T08:59:59+01:00')).toEqual(['night']);
    expect(await onCallAt(client, '2027-01-04T17:00:00.999+01:00')).toEqual(['day']);
    expect(await onCallAt(client, '2027-01-04T17:00:01+01:00')).toEqual(['night']);
  });

  it('brings paging, maintenance, categories and ranges, and starts no scan', async () => {
    const { client } = await withEtc();
    const file = await exported(client);
    expect(file.escalationPolicies[0].steps).toEqual([
      { delayMs: 30_000, targets: [{ kind: 'schedule', id: 1 }] },
      {
        delayMs: 900_000,
        targets: [
          { kind: 'group', id: 1 },
          { kind: 'address', address: 'boss@example.com' },
        ],
      },
    ]);
    expect(file.notificationRules).toMatchObject([{ policyId: 1, filter: 'catincRouters', enabled: true }]);
    expect(await client.call('maintenance.list')).toMatchObject([{ nodeIds: [(await nodeCalled(client, 'web')).id] }]);
    const { windowMs, categories } = await client.call('availability.categories', {});
    expect([windowMs, categories.at(-1)]).toMatchObject([12 * 3_600_000, { name: 'Routers', serviceCount: 1 }]);
    expect(await client.call('discovery.schedules')).toMatchObject([
      { targets: [`${net}.1-${net}.30`], exclusions: [`${net}.7-${net}.8`], nextRunAt: null },
      { targets: [`${net}.40`], nextRunAt: null },
    ]);
    expect(await client.call('discovery.scans')).toEqual([]);
  });

  it('changes nothing in a dry run, when a file is broken, or the second time', async () => {
    const client = await idle();
    const empty = await exported(client);
    const preview = await importFiles(client, etc, { dryRun: true });
    const broken = await importFiles(client, { ...etc, 'etc/users.xml': '<userinfo>\n<users></userinfo>' });
    expect(all(broken, 'problems')).toEqual([expect.stringMatching(/^Line 2, column \d+/)]);
    expect([preview.committed, broken.committed, await exported(client)]).toEqual([false, false, empty]);

    expect((await importFiles(client, etc)).files).toEqual(preview.files);
    const once = await exported(client);
    await importFiles(client, etc);
    expect(await exported(client)).toEqual(once);
  });

  /** Without the numbers, which depend on the order in which things came. */
  async function outline(client) {
    const { nodes, services, snmpProfiles, ...rest } = await exported(client);
    const named = nodes.map((node) => ({
      ...node,
      snmpProfileId: snmpProfiles[node.snmpProfileId - 1].name,
      services: node.services.sort((a, b) => a.name.localeCompare(b.name)),
    }));
    return { ...rest, nodes: named, services, users: rest.users.map(({ colour, ...user }) => user) };
  }

  it('comes to the same when the files are imported one by one, each before those that it needs', async () => {
    const client = await idle();
    const steps = ['notifications', 'destinationPaths', 'poll-outages', 'groups', 'users', 'Lab', 'poller-', 'snmp-'];
    const pick = (test) => Object.fromEntries(Object.entries(etc).filter(([name]) => test(name)));
    const waiting = await importFiles(
      client,
      pick((name) => name.includes('notifications')),
      { dryRun: true },
    );
    expect(waiting.files[0].counts).toEqual({ notificationRules: 1 });
    expect(waiting.files[0].warnings.join()).toContain('lacks the destination path Usual');
    for (const step of steps)
      await importFiles(
        client,
        pick((name) => name.includes(step)),
      );
    await importFiles(
      client,
      pick((name) => !steps.some((step) => name.includes(step))),
    );
    expect(await outline(client)).toEqual(await outline((await withEtc()).client));
  });

  it('is the same zipped, in UTF-16 with CRLF, and among files that OpenNMS does not use', async () => {
    const strays = {
      'etc/examples/users.xml': '<userinfo><users><user><user-id>example</user-id></user></users></userinfo>',
      'etc/users.xml.rpmnew': '<userinfo><users><user><user-id>stock</user-id></user></users></userinfo>',
      'etc/events/Unlisted.xml': '<events><event><uei>unlisted</uei></event></events>',
      'etc/jetty.xml': '<!DOCTYPE Configure PUBLIC "a" "b"><Configure/>',
      'etc/opennms.properties': 'host=192.0.2.1\n',
    };
    const entries = Object.entries({ ...etc, ...strays }).map(([name, text]) => [
      name,
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]);
    const { client } = await withEtc({ 'etc.zip': zipSync(Object.fromEntries(entries)) });
    expect(await exported(client)).toEqual(await exported((await withEtc()).client));
  });

  it('puts nodes and ranges at their location once Nightjar has it, and says what to do until then', async () => {
    const node = (name, location) =>
      `<node foreign-id="${name}" node-label="${name}" location="${location}"><interface ip-addr="${net}.9"/></node>`;
    const range = `<include-range><begin>${net}.1</begin><end>${net}.9</end></include-range>`;
    const files = {
      'far.xml': `<model-import foreign-source="Far">${node('here', 'Default')}${node('there', 'Leeds Office')}</model-import>`,
      'discovery-configuration.xml': `<discovery-configuration><definition location="Leeds Office">${range}</definition></discovery-configuration>`,
    };
    const { client, result } = await withEtc(files);
    const locations = async (call) => (await client.call(call, {})).map(({ location }) => location);
    expect(all(result, 'warnings').join()).toContain('add the location leeds-office');
    expect(await locations('nodes.list')).toEqual(['local', 'local']);

    await client.call('locations.add', { name: 'leeds-office' });
    expect(all(await importFiles(client, files), 'warnings').join()).not.toContain('location');
    expect(await locations('nodes.list')).toEqual(['local', 'leeds-office']);
    expect(await locations('discovery.schedules')).toEqual(['leeds-office']);
  });

  it('matches traps in the order of eventconf.xml', async () => {
    const { client } = await openEngine({ trapListen: { host: '127.0.0.1', port: 0 }, trapCommunities: ['public'] });
    await importFiles(client, Object.fromEntries(Object.entries(etc).filter(([name]) => name.includes('event'))));
    await eventually(async () => (await client.call('events.status')).traps.listening).toBeTruthy();
    const { send } = await udpSender((await client.call('events.status')).traps.listening.port);
    for (const value of ['2', '1'])
      await send(trapDatagram('1.3.6.1.4.1.32473.0.1', [{ oid: '1.3.6.1.4.1.32473.1.0', type: 'Gauge32', value }]));
    await eventually(async () => (await client.call('events.list', {})).map(({ message }) => message).sort()).toEqual([
      'Something else.',
      'The oven is hot(2).',
    ]);
    expect(await client.call('alarms.list', {})).toMatchObject([{ uei: 'uei.example/hot', severity: 'major' }]);
  });
});

describeWith('snmpd')('credentials by range', () => {
  it('choose the community for imported nodes and for scans, and are sent nowhere else', async () => {
    const block = loopbackBlock();
    const agents = {
      1: ['range-secret'],
      5: ['public', 'range-secret', 'single-secret'],
      12: ['range-secret'],
      13: ['elsewhere-secret'],
    };
    await Promise.all(
      Object.entries(agents).map(([host, communities]) => startSnmpd({ address: `${block}.${host}`, communities })),
    );
    const { client } = await openEngine();
    const { 'etc/imports/Lab.xml': requisition, 'etc/snmp-config.xml': config } = etcFolder(block);
    await importFiles(client, { 'Lab.xml': requisition, 'snmp-config.xml': config });
    await client.call('nodes.poll', { ids: [(await nodeCalled(client, 'core')).id] });
    expect(serviceOf(await nodeCalled(client, 'core'), 'SNMP').status).toBe('up');

    await client.call('discovery.run', { targets: [5, 12, 13].map((host) => `${block}.${host}`) });
    const profiles = await client.call('snmpProfiles.list');
    async function profileAt(host) {
      const { snmpProfileId } = await nodeCalled(client, `${block}.${host}`);
      return profiles.find(({ id }) => id === snmpProfileId)?.name;
    }
    expect(await Promise.all([5, 12, 13].map(profileAt))).toEqual([`OpenNMS ${block}.5`, undefined, 'OpenNMS default']);
  });
});

describe('a list', () => {
  const list = `Name;IP;Parent;Tags;Community;Services;Interval
edge;${net}.2/24;core;a, b;;ICMP, TCP:22;1m
core;${net}.1;;;list-secret;;
again;${net}.1;;;;;
`;

  it('becomes nodes with parents, tags, services and credentials, once', async () => {
    const client = await idle();
    const result = await importFiles(client, { 'list.csv': list });
    expect(result.files[0]).toMatchObject({ counts: { nodes: 2 }, skipped: [{ name: 'Line 4' }] });
    expect(JSON.stringify(result)).not.toContain('list-secret');
    const [core, edge] = [await nodeCalled(client, 'core'), await nodeCalled(client, 'edge')];
    expect(edge).toMatchObject({ parentId: core.id, tags: ['a', 'b'], addresses: [`${net}.2`] });
    expect(edge.services).toMatchObject([{ name: 'ICMP' }, { name: 'TCP-22', intervalMs: 60_000 }]);
    expect(core).toMatchObject({ snmpProfileId: 2, services: [{ name: 'ICMP' }, { name: 'SNMP' }] });
    const once = await exported(client);
    await importFiles(client, { 'list.csv': list });
    expect(await exported(client)).toEqual(once);
  });

  it('names each bad row by its line, and imports nothing unless told to leave them out', async () => {
    const client = await idle();
    const files = { 'list.csv': `${list}\nx;10.0.0.256;;;;;\ny;10.0.0.0/24;;;;;\nz;;;;;;\nw;${net}.9;nobody;;;;\n` };
    expect(all(await importFiles(client, files), 'problems')).toEqual([
      expect.stringMatching(/^Line 6: "10.0.0.256" is not an IPv4 address/),
      expect.stringMatching(/^Line 7: .* is a range/),
      'Line 8: It has no address or host name.',
      expect.stringMatching(/^Line 9: Its parent "nobody"/),
    ]);
    expect(await client.call('nodes.list')).toEqual([]);
    await importFiles(client, files, { skipBadRows: true });
    expect(await client.call('nodes.list')).toHaveLength(3);
  });

  it('says where a file seems to be in another code page', async () => {
    const bytes = Buffer.concat([Buffer.from(`name,ip\nBüro,${net}.1\ncaf`), Buffer.from(`é,${net}.2\n`, 'latin1')]);
    const result = await importFiles(await idle(), { 'mixed.csv': bytes }, { dryRun: true });
    expect(all(result, 'warnings')).toEqual([expect.stringContaining('Line 2 looks garbled')]);
  });

  it('takes a hosts file, names alone, and corrected columns', async () => {
    const client = await idle();
    const hosts = `# The lab\n127.0.0.1 localhost\n::1 ip6-localhost\n${net}.3\tnas.example.org nas # in the cellar, left\n`;
    const files = { hosts, 'odd.csv': `IP,Where,Name\n${net}.4,attic,cam\n`, 'names.txt': 'localhost\n' };
    await importFiles(client, files, { columns: { 'odd.csv': [null, 'label'] } });
    expect((await client.call('nodes.list')).map(({ label }) => label)).toEqual([
      'nas.example.org',
      'attic',
      'localhost',
    ]);
  });
});

describe('an export', () => {
  async function configured() {
    const { client } = await withEtc();
    const [core] = await client.call('nodes.add', {
      targets: [`${net}.50`],
      services: [{ name: 'FTP', config: { kind: 'ftp', user: 'a', password: 'ftp-secret' } }],
    });
    await client.call('nodes.edit', { ids: [(await nodeCalled(client, 'core')).id], parentId: core.id, paused: true });
    await client.call('categories.delete', { id: 2 });
    await client.call('settings.edit', { scanRate: 7 });
    await client.call('collection.configure', { intervalMs: 120_000 });
    await client.call('alarms.editSettings', { flapCount: 9 });
    await client.call('peers.configure', { admitsNewPeers: false });
    await client.call('events.configure', {
      traps: { enabled: false, host: '127.0.0.1', port: 1162, profileIds: [3] },
    });
    await client.call('mibs.saveBookmark', { oid: '1.3.6.1.2.1.1', name: 'system' });
    const secrets = { url: 'http://127.0.0.1:9/hook-secret' };
    const channel = await client.call('channels.save', { name: 'Hook', config: { kind: 'webhook' }, secrets });
    await client.call('paging.savePolicy', {
      name: 'Chat',
      steps: [{ targets: [{ kind: 'channel', id: channel.id }] }],
    });
    const service = { name: 'Telnet', config: { kind: 'tcp', port: 23 } };
    await client.call('templates.save', {
      name: 'Telnet',
      service,
      reach: 'matching-nodes',
      scope: { tags: ['Routers'] },
    });
    const rotations = [{ personIds: [1, 2], start: '2020-01-06T09:00', everyDays: 7 }];
    await client.call('schedules.save', { name: 'Weekly', zone: 'Europe/Berlin', rotations });
    return client;
  }

  it('gives an empty data folder the same configuration, and says which secrets to enter', async () => {
    const source = await configured();
    const { text } = await source.call('export.run', {});
    expect(text).not.toMatch(/[a-z]-secret|0123456789ABCDEF/);
    const client = await idle();
    const result = await importFiles(client, { 'export.json': text });
    expect(all(result, 'problems')).toEqual([]);
    expect((await client.call('export.run', {})).text).toBe(text);
    expect(all(result, 'warnings')).toEqual(
      expect.arrayContaining([
        'Enter the community of the SNMP profile "OpenNMS default" again.',
        'Enter the passwords of the template "Shop (usual)" again.',
        `Enter the passwords of the service FTP on ${net}.50 again.`,
        'Enter the secrets of the channel "Hook" again.',
      ]),
    );
    expect((await client.call('peers.status')).settings.admitsNewPeers).toBe(false);
    expect((await client.call('snmpProfiles.list'))[1].problem).toContain('needs a community');

    const back = await importFiles(source, { 'export.json': text });
    expect(new Set(all(back, 'items').map(({ outcome }) => outcome))).toEqual(new Set(['unchanged']));
    expect((await source.call('snmpProfiles.list')).map(({ problem }) => problem)).toEqual([null, null, null, null]);
  });

  it('holds a node whose assets were too long for its notes', async () => {
    const asset = `<asset name="comment" value="${'x'.repeat(11_000)}"/>`;
    const node = `<node foreign-id="1"><interface ip-addr="${net}.9"/>${asset}</node>`;
    const { client } = await withEtc({ 'long.xml': `<model-import>${node}</model-import>` });
    expect((await exported(client)).nodes[0].notes).toHaveLength(10_000);
  });

  it('is refused whole if it is newer, or one item is bad', async () => {
    const file = await exported((await withEtc()).client);
    const client = await idle();
    const empty = await exported(client);
    const problemsOf = async (changes) =>
      all(await importFiles(client, { 'export.json': JSON.stringify({ ...file, ...changes }) }), 'problems').join();
    expect(await problemsOf({ version: 2 })).toContain('newer Nightjar');
    expect(await problemsOf({ users: [] })).toContain('It refers to person 1');
    expect(await exported(client)).toEqual(empty);
  });

  it('for OpenNMS keeps the same people on call, with overnight hours cut at midnight', async () => {
    vi.setSystemTime('2027-01-04T10:20Z');
    onTestFinished(() => void vi.useRealTimers());
    const source = await configured();
    const [users, groups] = await Promise.all(
      ['users', 'groups'].map((format) => source.call('export.run', { format, zone: 'Europe/Berlin' })),
    );
    const { client } = await withEtc({ 'users.xml': users.text, 'groups.xml': groups.text });
    expect(await client.call('people.list')).toMatchObject([
      { userId: 'day', contacts: [{ kind: 'email', value: 'day@example.com' }] },
      { userId: 'night', hours: ['MoFr2200-2400', 'TuSa0-600'] },
    ]);
    const whoAt = async (engine, at) =>
      (await engine.call('onCall.now', { at })).map(({ people }) => people.map(({ userId }) => userId));
    for (let hours = 1; hours < 24 * 300; hours += 251) {
      const at = Date.now() + hours * 3_600_000;
      expect(await whoAt(client, at)).toEqual(await whoAt(source, at));
    }
  });
});

it('imports a folder and exports from the command line', async () => {
  const [folder, data] = [scratchFolder(), scratchFolder()];
  for (const [name, text] of Object.entries({ ...etc, 'bad.csv': 'ip\n10.0.0.300\n' })) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  const run = (...args) => nightjar([...args, '--data', data], { cwd: folder });
  const { status, rows } = await run('import', 'etc', '--zone', 'UTC', '--json');
  expect([status, rows.find(({ file }) => file.endsWith('groups.xml')).counts]).toEqual([
    0,
    { groups: 1, schedules: 1 },
  ]);
  expect(await run('import', 'bad.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bad.csv: Line 2:'),
  });
  expect(JSON.parse((await run('export')).stdout).nodes).toHaveLength(2);
});
