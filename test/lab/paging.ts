import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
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

/** Returns the way to send an event that raises an alarm or, with a `clearKey`, ends one. */
export async function eventSender(client) {
  const { senders } = await client.call('events.settings');
  await client.call('events.configure', { senders: { ...senders, enabled: true, host: '127.0.0.1', port: 0 } });
  const { port } = (await client.call('events.status')).senders.listening;
  return async ({ key, clearKey, severity = 'Minor', nodeId }) => {
    const count = async () => (await client.call('events.list', { text: 'example' })).length;
    const before = await count();
    const data = `reduction-key="${key}" ${clearKey ? `alarm-type="2" clear-key="${clearKey}"` : 'alarm-type="1"'}`;
    const about = `${nodeId ? `<nodeid>${nodeId}</nodeid>` : ''}<severity>${severity}</severity><logmsg>${key}</logmsg>`;
    const xml = `<log><events><event><uei>uei.example/link</uei>${about}<alarm-data ${data}/></event></events></log>`;
    await once(connect(port, '127.0.0.1').end(xml).resume(), 'close');
    await eventually(count).toBe(before + 1);
  };
}
