import { once } from 'node:events';
import { createSocket } from 'node:dgram';
import { createServer } from 'node:net';
import { beforeAll, describe, expect, it } from 'vitest';
import { openEngine } from '#lab/engine.ts';
import { importFiles } from '#lab/importing.ts';
import { atEnd, loopbackBlock } from '#lab/scratch.ts';
import { Client } from '#shared/transport/connection.ts';

const PASSWORD = 'made-up-secret';
const AGAIN = 'Enter the password again.';
const FTP_ANSWERS = { USER: '331 more', PASS: '230 in', QUIT: '221 bye' };

const ftp = (socket) => {
  socket.write('220 ready\r\n');
  return (text) => socket.write(`${FTP_ANSWERS[text.slice(0, 4)] ?? '500 what'}\r\n`);
};
const http = (socket) => () => socket.end('HTTP/1.0 200 OK\r\n\r\nlocalhost');

/** Two addresses that listen on one port, and all that each was sent. */
async function twoServers(speak) {
  const block = loopbackBlock();
  const start = async (address, port) => {
    const listener = { address, heard: '' };
    const server = createServer((socket) => {
      const answer = speak(socket.on('error', () => undefined));
      socket.on('data', (data) => ((listener.heard += data), answer(String(data))));
    });
    await once(server.listen(port, address), 'listening');
    atEnd(() => void server.close());
    return Object.assign(listener, { port: server.address().port });
  };
  const own = await start(`${block}.1`, 0);
  return { own, other: await start(`${block}.2`, own.port), port: own.port };
}

let engine, client;
beforeAll(async () => ({ client } = engine = await openEngine()));

const serviceOf = async (id) => (await client.call('nodes.get', { id })).services[0];
const withConfig = (service, changes) => ({ ...service, config: { ...service.config, ...changes } });
const ftpLogin = (port, changes) => ({
  name: 'FTP',
  config: { kind: 'ftp', port, user: 'ops', password: PASSWORD, ...changes },
});

async function addNode({ address }, service) {
  const [{ id }] = await client.call('nodes.add', { targets: [address], services: [service] });
  await client.call('nodes.poll', { ids: [id] });
  return serviceOf(id);
}

/** Every call that takes a service refuses this one, which is `stored` with something changed. */
async function expectRefused(stored, service, address = stored.address) {
  const { id, nodeId } = stored;
  for (const [call, input] of Object.entries({
    'services.test': { host: address, service, nodeId },
    'services.edit': { id, address, service },
    'services.add': { nodeId, address, service: { ...service, name: 'Copy' } },
    'nodes.add': { targets: [address], services: [service], shareAddress: true, wait: true },
  })) {
    await expect(client.call(call, input), call).rejects.toThrow(AGAIN);
  }
}

describe("a service's password", () => {
  it('goes to no other address, port, protocol or location, until it is entered again', async () => {
    const { own, other, port } = await twoServers(ftp);
    const stored = await addNode(own, ftpLogin(port));
    await expectRefused(stored, stored, other.address);
    await expectRefused(stored, withConfig(stored, { port: port - 1 }));
    await expectRefused(stored, withConfig(stored, { kind: 'pop3' }));
    const elsewhere = { targets: [own.address], location: 'leeds', services: [stored] };
    await expect(client.call('nodes.add', elsewhere)).rejects.toThrow(AGAIN);
    expect(other.heard).toBe('');

    await client.call('services.edit', { id: stored.id, address: other.address, service: ftpLogin(port) });
    await client.call('nodes.poll', { ids: [stored.nodeId] });
    expect(other.heard).toContain(PASSWORD);
  });

  it('stays through edits that send it the same way, and may only be made safer', async () => {
    const { own, port } = await twoServers(ftp);
    const stored = await addNode(own, ftpLogin(port));
    const edit = (service) => client.call('services.edit', { id: stored.id, service });
    await edit(stored);
    await client.call('nodes.edit', { ids: [stored.nodeId], intervalMs: 90_000, label: 'files', location: 'local' });
    const edited = await edit({ ...stored, name: 'Files', intervalMs: 120_000 });
    expect(edited.config).toEqual(stored.config);
    expect(await client.call('services.test', { host: own.address, service: edited })).toMatchObject({ status: 'up' });

    const safer = await edit({ ...withConfig(stored, { security: 'starttls' }), paused: true });
    await expectRefused(safer, withConfig(safer, { security: 'none' }));
    await expectRefused(safer, withConfig(safer, { verifyCertificate: false }));
  });

  it('is kept when its node moves to another location and back', async () => {
    const { own, port } = await twoServers(ftp);
    const { nodeId } = await addNode(own, ftpLogin(port));
    await client.call('nodes.edit', { ids: [nodeId], location: 'leeds', intervalMs: 90_000 });
    await client.call('nodes.edit', { ids: [nodeId], location: 'local' });
    const result = await client.call('services.test', { host: own.address, service: await serviceOf(nodeId) });
    expect(result).toMatchObject({ status: 'up' });
  });

  it('is not handed to another node by a configuration file', async () => {
    const { own, other, port } = await twoServers(ftp);
    const stored = await addNode(own, ftpLogin(port));
    const { text } = await client.call('export.run', {});
    const file = text.replaceAll(`"${own.address}"`, `"${other.address}"`);
    const crafted = file.replaceAll('not-exported', stored.config.password.secretId);
    const outcome = await importFiles(client, { 'nightjar.json': crafted }).then(JSON.stringify, String);
    expect(outcome).toContain(AGAIN);
    expect(other.heard).toBe('');
  });
});

describe("a page sequence's secrets", () => {
  const sequence = (...pages) => ({ name: 'Site', config: { kind: 'page-sequence', pages } });
  const login = (port) => ({ port, headers: [{ name: 'X-Token', value: PASSWORD }] });

  it('go to no other host, port or proxy, and no step may carry the login there', async () => {
    const { own, other, port } = await twoServers(http);
    const stored = await addNode(own, sequence(login(port)));
    expect(own.heard).toContain(PASSWORD);
    const [page] = stored.config.pages;
    const refuses = (...pages) => expectRefused(stored, withConfig(stored, { pages }));
    await expectRefused(stored, stored, other.address);
    await expectRefused(stored, withConfig(stored, { useSystemProxy: true }));
    await refuses({ ...page, host: other.address });
    await refuses({ ...page, port: port - 1 });
    await refuses({ ...page, virtualHost: 'other.example' });
    await refuses({ ...page, headers: [...page.headers, { name: 'Host', value: 'other.example' }] });
    await refuses(page, { port, host: other.address, virtualHost: own.address });
    await refuses({ port, successMatch: '(.+)', variables: [{ name: 'ipaddr', group: 1 }] }, page);
    expect(other.heard).toBe('');

    const pages = [{ port }, { ...page, path: '/moved', scheme: 'https' }];
    const safer = await client.call('services.edit', { id: stored.id, service: withConfig(stored, { pages }) });
    await expectRefused(safer, stored);
  });

  it('do not follow a host that is taken from the label', async () => {
    const { own, other, port } = await twoServers(http);
    const services = [sequence({ ...login(port), host: '${nodelabel}' })];
    const [{ id }] = await client.call('nodes.add', {
      targets: [own.address],
      label: own.address,
      services,
    });
    await client.call('nodes.poll', { ids: [id] });
    expect(own.heard).toContain(PASSWORD);
    await expect(client.call('nodes.edit', { ids: [id], label: other.address })).rejects.toThrow(
      'takes its host from the label',
    );
    await client.call('nodes.poll', { ids: [id] });
    expect([(await serviceOf(id)).status, other.heard]).toEqual(['up', '']);
  });
});

it("a template's password goes to its followers alone", async () => {
  const { own, other, port } = await twoServers(ftp);
  const template = await client.call('templates.save', { name: 'Files', service: ftpLogin(port) });
  const test = ({ address }) => client.call('services.test', { host: address, service: template.service });
  const [{ id }] = await client.call('nodes.add', { targets: [own.address], services: [] });
  await client.call('templates.apply', { id: template.id, nodeIds: [id] });
  await client.call('templates.save', { ...template, service: { ...template.service, retries: 2 } });
  expect(await test(own)).toMatchObject({ status: 'up' });
  const follower = await serviceOf(id);
  await expectRefused(follower, follower, other.address);
  const moved = { ...template, service: withConfig(template.service, { port: port - 1 }) };
  await expect(client.call('templates.save', moved)).rejects.toThrow(AGAIN);

  const alone = await client.call('services.edit', { id: follower.id, service: ftpLogin(port) });
  await expect(client.call('templates.save', { name: 'Taken', service: alone })).rejects.toThrow(AGAIN);
  expect(other.heard).toBe('');
});

it('an SNMP community goes where the full token says, and nowhere for the read-only one', async () => {
  const socket = createSocket('udp4');
  atEnd(() => socket.close());
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  const { id } = await client.call('snmpProfiles.save', { name: 'Ours', version: '2c', port, community: PASSWORD });
  const service = { name: 'SNMP', config: { kind: 'snmp' }, timeoutMs: 50, retries: 0 };
  const test = (caller) => caller.call('services.test', { host: '127.0.0.1', service, snmpProfileId: id });
  const reader = new Client(engine.connect('read'));
  const read = { target: { agent: '127.0.0.1', profileId: id }, operation: 'get', oids: ['1.3.6.1.2.1.1.5.0'] };
  await expect(test(reader)).rejects.toMatchObject({ code: 'forbidden' });
  await expect(reader.call('snmp.read', read)).rejects.toMatchObject({ code: 'forbidden' });
  const [[datagram]] = await Promise.all([once(socket, 'message'), test(client)]);
  expect(String(datagram)).toContain(PASSWORD);
});
