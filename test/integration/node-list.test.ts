import { describe, expect, it } from 'vitest';
import { bannerServer, bannerService, eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { Emitter } from '#shared/emitter.ts';
import { Client, EVERY_NODE_EVENTS } from '#shared/transport/connection.ts';
import { PortConnection, servePort } from '#shared/transport/messages.ts';

/** Without services, nothing is sent to them. */
const add = (client, targets, more = {}) => client.call('nodes.add', { targets, services: [], ...more });
const labelsOf = ({ rows }) => rows.map(({ label }) => label);

describe('the node list', () => {
  it('is filtered, sorted and cut in the engine, and knows of an edit as soon as that is confirmed', async () => {
    const { client } = await openEngine({ oneOff: true });
    const added = await add(client, ['127.44.0.1-127.44.5.0']);
    const view = { filter: '44.1.1 -.1.10', sort: { by: 'address', descending: true } };
    const page = await client.call('nodes.page', { view, start: 1, count: 2 });
    expect(page).toMatchObject({ total: 100, unfilteredTotal: 1280, start: 1 });
    expect(labelsOf(page)).toEqual(['127.44.1.198', '127.44.1.197']);

    const ids = [added[5].id, added[6].id];
    await client.call('nodes.edit', { ids, addTags: ['core'], paused: true });
    await client.call('nodes.delete', { ids: [added[6].id] });
    expect(await client.call('nodes.ids', { view: { status: 'paused' } })).toEqual([added[5].id]);
    expect(await client.call('nodes.totals')).toMatchObject({ nodes: { unknown: 1278, paused: 1 }, tags: ['core'] });
    expect(await client.call('nodes.search', { text: 'CORE' })).toMatchObject([{ address: '127.44.0.6' }]);
    expect(await client.call('nodes.selection', { view: { tag: 'core' }, ids: [added[0].id, ...ids] })).toEqual([
      { ids: [added[5].id], tags: ['core'], paused: true, muted: false },
    ]);
    expect((await client.call('nodes.table')).split('\r\n')).toHaveLength(1 + 1279 + 1);
  });

  it('gives no latency for a node that is not answering, and no loss for one that is not measured', async () => {
    const [{ client }, server] = [await openEngine(), await bannerServer()];
    const [{ id }] = await add(client, [server.address], { services: [bannerService(server)] });
    const row = async () => (await client.call('nodes.page')).rows[0];
    await eventually(row).toMatchObject({ status: 'up', latencyMs: expect.any(Number), lossPercent: 0 });
    server.stop();
    await eventually(row).toMatchObject({ status: 'down', latencyMs: null });
    expect((await row()).lossPercent).toBeGreaterThan(0);
    await client.call('nodes.edit', { ids: [id], paused: true });
    expect(await row()).toMatchObject({ latencyMs: null, lossPercent: null });
  });

  it('reaches a program whole over HTTP, and a window only as word of a change', async () => {
    const { client, url, token } = await serveEngine();
    await client.call('settings.edit', { scanRate: 1 });
    const [toProgram, toWindow] = [[], []];
    const stops = [
      client.connection.listen((notice) => toProgram.push(notice)),
      client.connection.listen(({ event }) => toWindow.push(event), EVERY_NODE_EVENTS),
    ];
    await eventually(() => [toProgram.length > 0, toWindow.length > 0]).toEqual([true, true]);
    expect(await add(client, ['127.45.0.1-127.45.5.0'])).toHaveLength(1280);
    const pushed = () => toProgram.flatMap(({ event, payload }) => (event === 'nodes.changed' ? payload.changed : []));
    await eventually(() => new Set(pushed().map(({ id }) => id)).size).toBe(1280);
    await eventually(() => toWindow).toContain('nodes.revised');
    expect(toWindow).not.toContain('nodes.changed');
    for (const stop of stops) stop();

    const response = await fetch(`${url}api/nodes.list`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
    });
    expect(response.headers.get('content-type')).toContain('application/json');
    expect((await response.json()).result).toHaveLength(1280);
  });

  it('passes a port in pieces', async () => {
    const { client, connect } = await openEngine({ oneOff: true });
    await add(client, ['127.46.0.1-127.46.5.0']);
    const [requests, replies] = [new Emitter(), new Emitter()];
    const portOf = (sent, received) => ({ send: (message) => sent.emit(message), receive: (to) => received.on(to) });
    servePort(connect('read'), portOf(replies, requests));
    const window = new Client(new PortConnection(portOf(requests, replies)));
    expect(await window.call('nodes.list')).toEqual(await client.call('nodes.list'));
  });
});
