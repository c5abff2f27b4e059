import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { beforeAll, describe, expect, it } from 'vitest';
import { nightjar } from '#lab/cli.ts';
import { bannerServer, bannerService, eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { connectHosts, createHost } from '#lab/hosts.ts';
import { exported, importFiles } from '#lab/importing.ts';
import { startMdns } from '#lab/mdns.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';
import { UEI } from '#shared/events/uei.ts';

const WEB_SERVER = `require('http').createServer((request, response) => request.url === '/'
  ? response.writeHead(302, { location: '/login' }).end()
  : response.end('<title>RouterOS router configuration page</title>')).listen(80, () => console.log('ready'))`;

describeWith()('an office without SNMP', () => {
  const macs = [
    'da:a1:19:00:00:02',
    '3c:22:fb:00:00:03',
    '00:80:77:00:00:04',
    '00:1b:54:00:00:05',
    'da:a1:19:00:00:06',
  ];
  const targets = macs.map((_, index) => `10.71.${index + 2}.2`);
  let monitor;

  beforeAll(async () => {
    monitor = await createHost();
    const [, laptop, printer, , router] = await Promise.all(
      macs.map(async (mac, index) => {
        const [host, link, subnet] = [await createHost(), `link${index}`, `10.71.${index + 2}`];
        connectHosts(link, [monitor, `${subnet}.1/24`], [host, `${subnet}.2/24`]);
        host.run(`ip link set dev ${link} address ${mac}`);
        return host;
      }),
    );
    const shared = { '_ipp._tcp': ['ty=A shared queue', 'printer-type=0x4'] };
    await Promise.all([
      startMdns(laptop, '10.71.3.2', { name: 'Studio', model: 'MacBookAir10,1', services: shared }),
      startMdns(printer, '10.71.4.2', {
        name: 'BRN1',
        services: { '_ipp._tcp': ['usb_MFG=Brother', 'usb_MDL=HL-L2350DW'] },
      }),
      router.start([process.execPath, '-e', WEB_SERVER], (output) => output.includes('ready')),
    ]);
  });

  const onMonitor = async (dataFolder, ...args) =>
    (await nightjar([...args, '--json', '--data', dataFolder], { launcher: monitor.launcher })).rows;
  const byAddress = (nodes) => nodes.sort((a, b) => a.addresses[0].localeCompare(b.addresses[0]));

  it.concurrent('is identified by a scan, whose clients are muted until someone decides', async () => {
    const dataFolder = scratchFolder();
    const [result] = await onMonitor(
      dataFolder,
      'api',
      'discovery.run',
      JSON.stringify({ targets, muteClients: true }),
    );
    const nodes = byAddress(result.nodes);
    expect(nodes).toMatchObject([
      { mac: macs[0], vendor: null, role: 'client', muted: true },
      { label: 'Studio.local', labelSource: 'hostname', model: 'MacBookAir10,1', role: 'client', muted: true },
      { vendor: 'Brother', model: 'HL-L2350DW', role: 'printer', muted: false },
      { mac: macs[3], vendor: 'Cisco', role: null, muted: false },
      { mac: macs[4], os: 'RouterOS', role: null, muted: false },
    ]);
    expect(result.scan.roles).toEqual([
      { role: 'printer', count: 1 },
      { role: 'client', count: 2 },
      { role: null, count: 2 },
    ]);

    const [phone, laptop] = nodes;
    const { client } = await openEngine({ dataFolder, oneOff: true });
    await client.call('nodes.edit', { ids: [phone.id], corrections: { role: 'server' } });
    expect(await client.call('discovery.proposal')).toEqual({ clientIds: [laptop.id] });
    await client.call('nodes.edit', { ids: [laptop.id], muted: true });
    expect(await client.call('discovery.proposal')).toEqual({ clientIds: [] });
    expect(await client.call('nodes.ids', { view: { muted: true } })).toEqual([laptop.id]);
  });

  it.concurrent('keeps its alarms after `discover`, and is identified after an upgrade without a scan', async () => {
    const dataFolder = scratchFolder();
    await onMonitor(dataFolder, 'discover', ...targets, '--interval', '500ms');
    const sqlite = new DatabaseSync(path.join(dataFolder, 'nightjar.db'));
    sqlite.exec('UPDATE nodes SET detected = NULL');
    sqlite.close();
    await serveEngine({ dataFolder, launcher: monitor.launcher });
    await eventually(async () =>
      byAddress(await onMonitor(dataFolder, 'node', 'list')).map(({ vendor, mac, muted }) => [vendor, mac, muted]),
    ).toEqual([null, 'Apple', 'Brother', 'Cisco', 'MikroTik'].map((vendor, index) => [vendor, macs[index], false]));
  });
});

describeWith('snmpd')('an agent', () => {
  it('is identified by a scan; a new version or serial number is an event, and a missing one is not forgotten', async () => {
    const address = `${loopbackBlock()}.1`;
    const { client } = await openEngine();
    async function scanWith(cells) {
      const chassis = Object.entries({ 5: 3, 12: 'Acme', 13: 'X-24', ...cells }).map(
        ([column, value]) =>
          `override .1.3.6.1.2.1.47.1.1.1.1.${column}.1 ${value === 3 ? 'integer' : 'octet_str'} ${value}`,
      );
      const system = ['sysDescr A switch', 'sysObjectID .1.3.6.1.4.1.32473.99'];
      const agent = await startSnmpd({ address, config: [...system, ...chassis] });
      const { nodes } = await client.call('discovery.run', { targets: [address], communities: ['public'] });
      await agent.stop();
      return nodes[0];
    }
    expect(await scanWith({ 10: 'v1.0', 11: 'SN1001' })).toMatchObject({
      model: 'X-24',
      version: 'v1.0',
      serial: 'SN1001',
    });
    expect(await scanWith({ 10: 'v2.0' })).toMatchObject({ version: 'v2.0', serial: 'SN1001' });
    const { label } = await scanWith({ 10: 'v2.0', 11: 'SN1002' });
    const changes = async () =>
      (await client.call('events.list')).filter(({ uei }) => [UEI.versionChanged, UEI.serialChanged].includes(uei));
    await eventually(async () => (await changes()).map(({ message }) => message)).toEqual([
      `${label} now has the serial number SN1002. It had SN1001.`,
      `${label} now runs version v2.0. It ran v1.0.`,
    ]);
  });
});

describe('corrections', () => {
  const add = (client, targets) => client.call('nodes.add', { targets, services: [] });

  it('are made in bulk, refused when wrong, followed by lists, categories and templates, and taken back', async () => {
    const { client } = await openEngine({ oneOff: true });
    const ids = (await add(client, [`${loopbackBlock()}.1-3`])).map(({ id }) => id);
    const correct = (ids, corrections) => client.call('nodes.edit', { ids, corrections });
    const scope = { rule: "nodeRole == switch & nodeVendor LIKE 'acm%'" };
    await client.call('templates.save', {
      name: 'Switches',
      service: bannerService({ port: 9 }),
      reach: 'matching-nodes',
      scope,
    });
    await correct(ids.slice(0, 2), { role: 'switch', vendor: 'Acme' });
    await correct([ids[1]], { serial: 'FOC123', mac: '001B.540A.2C01' });
    await expect(correct(ids, { mac: 'none' })).rejects.toThrow('must be a MAC address');

    await eventually(() => client.call('categories.preview', scope)).toMatchObject({ nodeCount: 2, serviceCount: 2 });
    expect(await client.call('nodes.groups', { by: 'vendor' })).toMatchObject([
      { value: 'Acme', count: 2 },
      { value: null, count: 1 },
    ]);
    expect(await client.call('nodes.ids', { view: { identity: { role: null } } })).toEqual([ids[2]]);
    for (const text of ['foc123', '00-1B-54-0A-2C-01', '540a2c'])
      expect(await client.call('nodes.search', { text })).toMatchObject([{ id: ids[1] }]);

    await correct([ids[1]], { role: null });
    expect(await client.call('nodes.get', { id: ids[1] })).toMatchObject({
      role: null,
      vendor: 'Acme',
      mac: '00:1b:54:0a:2c:01',
    });
    expect(await client.call('categories.preview', scope)).toMatchObject({ nodeCount: 1 });
  });

  it("come from a list and the command, and travel in the list's CSV and in the configuration", async () => {
    const block = loopbackBlock();
    const [first, second, third] = await Promise.all([1, 2, 3].map(() => openEngine({ oneOff: true })));
    const list = `IP;Manufacturer;Model;Firmware;S/N;MAC;Role\n${block}.1;Acme;X-24;1.0;FOC1;001b.540a.2c01;UPS\n${block}.2;;;;;tbd;Spine`;
    const { files } = await importFiles(first.client, { 'list.csv': list });
    expect(files[0].warnings).toEqual(['Line 3 gets no MAC address, as "tbd" is not one.']);
    const facts = { vendor: 'Acme', model: 'X-24', serial: 'FOC1', mac: '00:1b:54:0a:2c:01', role: 'power' };
    expect(await first.client.call('nodes.list')).toMatchObject([
      { ...facts, version: '1.0' },
      { role: null, tags: ['Spine'] },
    ]);

    await importFiles(second.client, { 'nodes.csv': await first.client.call('nodes.table') });
    expect((await second.client.call('nodes.list'))[0]).toMatchObject({ ...facts, version: '1.0' });

    await first.stop();
    await nightjar(['node', 'edit', `${block}.1`, '--set', 'os=AcmeOS', '--set', 'model=', '--data', first.dataFolder]);
    await nightjar(['node', 'mute', `${block}.1`, '--data', first.dataFolder]);
    const { client } = await openEngine({ dataFolder: first.dataFolder, oneOff: true });
    await importFiles(third.client, { 'nightjar.json': JSON.stringify(await exported(client)) });
    expect((await third.client.call('nodes.list'))[0]).toMatchObject({
      ...facts,
      os: 'AcmeOS',
      model: null,
      muted: true,
    });
  });
});

it('a muted node is away and no outage, hides nothing behind it, and alarms once it is switched back', async () => {
  const [{ client }, server] = [await openEngine(), await bannerServer()];
  const add = async (label, parentId) => {
    const request = {
      targets: [server.address],
      label,
      parentId,
      services: [bannerService(server)],
      shareAddress: true,
    };
    return (await client.call('nodes.add', request))[0].id;
  };
  const laptop = await add('laptop');
  await add('guest', laptop);
  await client.call('nodes.edit', { ids: [laptop], muted: true });
  server.stop();

  const alarmed = async () => (await client.call('alarms.list', { withListed: true })).map(({ node }) => node).sort();
  await eventually(async () => (await client.call('nodes.totals')).nodes).toMatchObject({ away: 1, down: 1 });
  await eventually(alarmed).toEqual(['guest']);
  expect(await client.call('outages.list', { withoutMuted: true })).toMatchObject([{ node: 'guest' }]);
  expect((await client.call('availability.report')).nodes).toMatchObject([{ label: 'guest' }]);
  expect((await client.call('availability.report', { nodeId: laptop })).nodes).toMatchObject([{ outageCount: 1 }]);
  const counted = async (includeMuted) => (await client.call('categories.preview', { includeMuted })).nodeCount;
  expect([await counted(false), await counted(true)]).toEqual([1, 2]);

  await client.call('nodes.edit', { ids: [laptop], muted: false });
  await eventually(alarmed).toEqual(['guest', 'laptop']);
  await client.call('nodes.edit', { ids: [laptop], muted: true });
  await eventually(() => client.call('alarms.list')).toMatchObject([{ node: 'guest', causeId: null }]);
});
