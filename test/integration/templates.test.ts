import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Inventory } from '#engine/1-inventory/inventory.ts';
import { discardUnusedSecrets, openSecrets } from '#engine/1-inventory/service-secrets.ts';
import { TemplateCatalogue } from '#engine/1-inventory/templates/catalogue.ts';
import { bannerServer, bannerService, eventually, openBareRuntime, openEngine } from '#lab/engine.ts';
import { ACCOUNT, startLoginApp } from '#lab/login-app.ts';
import { templateDraft } from '#shared/api/templates.ts';

const tcp = (port, name = 'Port') => ({ name, config: { kind: 'tcp', port } });

/** An engine that polls nothing, with a node for each list of tags, from 127.9.0.1 up. */
async function withNodes(tagLists, services = []) {
  const { client } = await openEngine({ oneOff: true });
  const ids = [];
  for (const [index, tags] of tagLists.entries()) {
    ids.push((await client.call('nodes.add', { targets: [`127.9.0.${index + 1}`], tags, services }))[0].id);
  }
  const servicesOf = async (id) => (await client.call('nodes.get', { id })).services;
  const ports = () => Promise.all(ids.map(async (id) => (await servicesOf(id))[0]?.config.port));
  return { client, ids, servicesOf, ports, save: (draft) => client.call('templates.save', draft) };
}

describe('service templates', () => {
  it('changes every follower, but not one with settings of its own', async () => {
    const { client, ids, servicesOf, ports, save } = await withNodes([[], [], []]);
    const template = await save({ name: 'T', service: tcp(1) });
    await client.call('templates.apply', { id: template.id, nodeIds: ids });
    const [[paused], [own]] = await Promise.all(ids.map(servicesOf));
    await client.call('services.edit', { id: paused.id, service: { ...paused, paused: true } });
    await client.call('services.edit', { id: own.id, service: { ...own, retries: 5 } });
    await save({ ...template, service: tcp(2, 'Renamed') });
    expect(await ports()).toEqual([2, 1, 2]);
    expect((await client.call('nodes.list'))[0].services).toMatchObject([
      { id: paused.id, name: 'Renamed', paused: true },
    ]);

    await client.call('templates.delete', { id: template.id });
    expect(await servicesOf(ids[2])).toMatchObject([{ templateId: null, config: { port: 2 } }]);
  });

  it('follows tags, pausing the service of a node that leaves', async () => {
    const { client, ids, servicesOf, ports, save } = await withNodes([['web'], []]);
    await save({ name: 'T', service: tcp(1), reach: 'matching-nodes', scope: { tags: ['web'], rule: 'notisPort' } });
    expect(await ports()).toEqual([1, undefined]);
    await client.call('nodes.edit', { ids, addTags: ['web'] });
    const [{ id }] = await servicesOf(ids[1]);
    await client.call('nodes.edit', { ids, removeTags: ['web'] });
    expect(await servicesOf(ids[1])).toMatchObject([{ id, paused: true }]);
    await client.call('nodes.edit', { ids, addTags: ['web'] });
    expect(await servicesOf(ids[1])).toMatchObject([{ id, paused: false }]);
  });

  it('goes on polling a service that a node had before it matched', async () => {
    const { ids, servicesOf, save } = await withNodes([[]], [tcp(9)]);
    const template = await save({ name: 'T', service: tcp(1), reach: 'matching-nodes' });
    await save({ ...template, scope: { tags: ['web'] } });
    expect(await servicesOf(ids[0])).toMatchObject([{ templateId: null, paused: false }]);
  });

  it('does not bring back a service that was deleted, until it is applied by hand', async () => {
    const { client, ids, servicesOf, ports, save } = await withNodes([[]]);
    const template = await save({ name: 'T', service: tcp(1), reach: 'matching-nodes' });
    await client.call('services.delete', { id: (await servicesOf(ids[0]))[0].id });
    await save(template);
    expect(await ports()).toEqual([undefined]);
    await client.call('templates.apply', { id: template.id, nodeIds: ids });
    expect(await ports()).toEqual([1]);
  });

  it('lets the strongest matching template define a service, as packages do', async () => {
    const { client, ports, save } = await withNodes([[], [], [], [], ['lab']], [tcp(9)]);
    const reach = 'matching-services';
    await save({ name: 'Wide', service: tcp(1), reach, scope: { rule: '!catincLab' } });
    const scope = { include: ['127.9.0.2-4', '127.9.0.4'], exclude: ['127.9.0.3-4'] };
    const narrow = await save({ name: 'Narrow', service: tcp(2), reach, scope });
    await save({ name: 'Other', service: tcp(3, 'Other'), reach });
    expect(await ports()).toEqual([1, 2, 1, 2, 9]);
    expect(await client.call('templates.preview', { reach, scope, serviceName: 'Port' })).toMatchObject({ count: 2 });
    await save({ ...narrow, precedence: -1 });
    expect(await ports()).toEqual([1, 1, 1, 1, 9]);
    expect((await client.call('templates.list')).map(({ followers }) => followers)).toEqual([0, 4, 0]);
  });

  it('refuses a bad scope, a second name and a clash of services, changing nothing', async () => {
    const { client, ids, ports, save } = await withNodes([[]], [tcp(9, 'Taken')]);
    const template = await save({ name: 'T', service: tcp(1) });
    await client.call('templates.apply', { id: template.id, nodeIds: ids });
    await expect(save({ name: 't', service: tcp(1) })).rejects.toThrow('already a template named');
    await expect(save({ ...template, scope: { rule: 'isA &' } })).rejects.toThrow('The rule ends');
    await expect(save({ ...template, scope: { include: ['www'] } })).rejects.toThrow('is a name');
    await expect(save({ ...template, service: tcp(2, 'Taken') })).rejects.toThrow('already has a service named Taken');
    expect(await client.call('templates.list')).toEqual([{ ...template, followers: 1 }]);
    expect(await ports()).toEqual([9]);
  });

  it('changes many followers a few at a time, and finishes after a stop in between', async () => {
    const { client, dataFolder, stop } = await openEngine({ oneOff: true });
    await client.call('settings.edit', { pollingPaused: true });
    const nodes = await client.call('nodes.add', { targets: ['127.9.0.1-127.9.0.250'], services: [] });
    const template = await client.call('templates.save', { name: 'T', service: tcp(1) });
    await client.call('templates.apply', { id: template.id, nodeIds: nodes.map(({ id }) => id) });
    const namesIn = async (each) => new Set((await each.call('nodes.list')).map(({ services }) => services[0].name));
    await client.call('templates.save', { ...template, service: tcp(1, 'Second') });
    expect(await namesIn(client)).toEqual(new Set(['Second']));

    const saving = client.call('templates.save', { ...template, service: tcp(1, 'Third') });
    await setImmediate();
    expect(await namesIn(client)).toEqual(new Set(['Second', 'Third']));
    await Promise.all([stop(), saving]);
    const restarted = await openEngine({ dataFolder });
    await eventually(() => namesIn(restarted.client)).toEqual(new Set(['Third']));
    await restarted.stop();
  });

  it('gives a service by name inside a transaction, which may still be rolled back', async () => {
    const runtime = await openBareRuntime();
    const inventory = new Inventory(runtime);
    const catalogue = new TemplateCatalogue(runtime, inventory);
    const build = () => {
      const scope = { rule: 'isPort', include: ['127.9.0.0/24'] };
      catalogue.save(templateDraft.parse({ name: 'T', service: tcp(1), reach: 'matching-services', scope }));
      const id = inventory.edit((editor) => editor.addNode());
      return [catalogue.give(id, '127.9.0.1', 'port'), catalogue.give(id, '127.9.1.1', 'Port')];
    };
    expect(() => runtime.database.transaction(() => [build(), catalogue.get(99)])).toThrow('no template 99');
    expect(catalogue.all).toEqual([]);
    const [given, outside] = runtime.database.transaction(build);
    expect([inventory.service(given).name, outside]).toEqual(['Port', null]);
  });

  it('polls by the downtime model while a service is down', async () => {
    const { client } = await openEngine();
    let connections = 0;
    const server = await bannerServer('127.0.0.1', (socket) => socket.end(++connections > 4 ? 'ready\r\n' : 'no\r\n'));
    const downtime = [
      { afterMs: 0, intervalMs: 500 },
      { afterMs: 3_600_000, intervalMs: 3_600_000 },
    ];
    const service = bannerService(server, { intervalMs: 3_600_000 });
    await client.call('templates.save', { name: 'T', service, reach: 'matching-nodes', downtime });
    const [{ id }] = await client.call('nodes.add', { targets: ['127.0.0.1'], services: [] });
    // Without the model, the three polls that this takes would be 30 s apart.
    await eventually(async () => (await client.call('nodes.get', { id })).status).toBe('up');
    expect(await client.call('outages.list', {})).toHaveLength(1);
  });
});

describe('secrets in a service', () => {
  it('are used by polls, kept by edits, and found nowhere else', async () => {
    const { port } = await startLoginApp();
    const { client, dataFolder } = await openEngine();
    const parameters = Object.entries(ACCOUNT).map(([name, value]) => ({ name, value }));
    const login = { port, method: 'POST', path: '/depot/check', successMatch: 'Sign out', seriesName: 'Login' };
    const secrets = { parameters, userInfo: 'me:basic-9', query: 'api_key=query-9' };
    const config = {
      kind: 'page-sequence',
      pages: [
        { port, path: '/depot' },
        { ...login, ...secrets },
      ],
    };
    const services = [{ name: 'Depot', config, timeoutMs: 20_000 }];
    const [{ id }] = await client.call('nodes.add', { targets: ['127.0.0.1'], services, wait: true });
    const [stored] = (await client.call('nodes.get', { id })).services;
    expect(stored.status).toBe('up');
    const history = await client.call('history.values', {
      serviceId: stored.id,
      from: Date.now() - 60_000,
      to: Date.now() + 1000,
    });
    expect(history.series.map(({ name }) => name)).toEqual(['Login']);

    stored.config.pages.unshift({ port });
    const edited = await client.call('services.edit', { id: stored.id, service: stored });
    const tested = await client.call('services.test', { host: '127.0.0.1', service: edited });
    expect(tested.reason).toBe('Passed 3 steps.');
    const files = readdirSync(dataFolder, { withFileTypes: true }).filter((entry) => entry.isFile());
    const everything =
      JSON.stringify([edited, tested]) + files.map(({ name }) => readFileSync(path.join(dataFolder, name))).join();
    expect(everything).toContain('/depot/check');
    expect(everything).not.toMatch(/wörd|basic-9|query-9/);
  });

  it('make a service unknown when they are not in the data folder', async () => {
    const { client } = await openEngine({ oneOff: true });
    const service = { name: 'FTP', config: { kind: 'ftp', user: 'me', password: { secretId: 'elsewhere' } } };
    const result = await client.call('services.test', { host: '127.0.0.1', service });
    expect(result).toMatchObject({ status: 'unknown', reason: expect.stringContaining('Enter it again') });
  });

  it('are discarded once nothing uses them', async () => {
    const runtime = await openBareRuntime();
    const inventory = new Inventory(runtime);
    const catalogue = new TemplateCatalogue(runtime, inventory);
    const save = (name, password, id) =>
      catalogue.save(templateDraft.parse({ id, name, service: { name, config: { kind: 'ftp', password } } }));
    const [replaced, deleted] = [save('A', 'old'), save('B', 'in a service')];
    const current = save('A', 'new', replaced.id);
    const id = inventory.edit((editor) => editor.addNode());
    inventory.edit((editor) => editor.saveInterface(id, '127.9.0.1'));
    catalogue.apply(deleted.id, [inventory.node(id)]);
    catalogue.delete(deleted.id);
    discardUnusedSecrets(
      runtime,
      catalogue.all.map(({ service }) => service.config),
    );
    const open = ({ service }) => openSecrets(runtime, service.config).password;
    expect([current, deleted].map(open)).toEqual(['new', 'in a service']);
    expect(() => open(replaced)).toThrow('Enter it again');
  });
});
