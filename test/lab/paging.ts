import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { bannerServer, bannerService, eventually } from './engine.ts';
import { atEnd } from './scratch.ts';

/** A loopback server that keeps what is posted to it. `answer` may be replaced at any time. */
export async function webhookServer(answer = (response) => response.end('ok')) {
  const hook = { answer, requests: [], bodies: () => hook.requests.map(({ body }) => body) };
  const server = createServer(async (request, response) => {
    hook.requests.push({
      at: Date.now(),
      url: request.url,
      headers: request.headers,
      body: request.method === 'GET' ? null : await json(request),
    });
    hook.answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close().closeAllConnections());
  return Object.assign(hook, { url: `http://127.0.0.1:${server.address().port}` });
}

/** A `webhookServer` that is a channel, with the `target` that a policy names it by. */
export async function addHook(client, name, answer) {
  const hook = await webhookServer(answer);
  const { id } = await client.call('channels.save', { name, config: { kind: 'webhook' }, secrets: { url: hook.url } });
  return Object.assign(hook, { target: { kind: 'channel', id } });
}

/** A node whose one service is up until its `server` is stopped. */
export async function watchedNode(client, address, settings = {}) {
  const server = await bannerServer(address);
  const [node] = await client.call('nodes.add', { targets: [address], services: [bannerService(server)], ...settings });
  await eventually(async () => (await client.call('nodes.get', { id: node.id })).status).toBe('up');
  return { ...node, server };
}

export async function addPerson(client, name, settings = {}) {
  const contacts = [{ kind: 'email', value: `${name.toLowerCase()}@example.test` }];
  const { id } = await client.call('people.save', { userId: name, name, zone: 'UTC', contacts, ...settings });
  return { kind: 'person', id };
}

/** A policy, and a rule that sends alarms to it. */
export async function pageBy(client, policy, rule = {}) {
  const { id: policyId } = await client.call('paging.savePolicy', { name: 'Main', ...policy });
  await client.call('paging.saveRule', { name: 'All', policyId, ...rule });
  return policyId;
}

/** Of the network, not of Nightjar itself. */
export async function latestAlarm(client) {
  const latest = async () =>
    (await client.call('alarms.list', { state: 'any', withListed: true })).find(({ kind }) => kind !== 'engine');
  await eventually(latest).toBeDefined();
  return client.call('alarms.get', { id: (await latest()).id });
}

export const timelineOf = async (client) => (await latestAlarm(client)).timeline.map(({ text }) => text);
