import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { nightjar } from '#lab/cli.ts';
import { bannerServer, bannerService, eventually, openEngine } from '#lab/engine.ts';
import { atEnd, loopbackBlock } from '#lab/scratch.ts';

async function receiver() {
  const state = { posts: [], status: 200 };
  const server = createServer(async (request, response) => {
    state.posts.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(state.status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}` });
}

async function watchedShop() {
  const [engine, server] = [await openEngine(), await bannerServer()];
  const { client } = engine;
  await client.call('nodes.add', { targets: [server.address], tags: ['shop'], services: [bannerService(server)] });
  const { id: categoryId } = await client.call('categories.save', {
    name: 'Shop & co',
    tags: ['shop'],
    rule: 'isBanner',
  });
  const figures = async () =>
    (await client.call('availability.categories')).categories.find(({ id }) => id === categoryId);
  await eventually(async () => (await client.call('nodes.list'))[0].status).toBe('up');
  return { ...engine, server, categoryId, figures };
}

describe.concurrent('availability', () => {
  it('follows an outage, and does not count the time that the engine is off', async () => {
    const { client, server, figures, stop, dataFolder } = await watchedShop();
    expect(await figures()).toMatchObject({ percent: 100, serviceCount: 1, outageCount: 0 });
    server.stop();
    await eventually(figures).toMatchObject({ downCount: 1, outageCount: 1 });
    const [outage] = await client.call('outages.list');
    await stop();
    const stoppedAt = Date.now();

    const { rows } = await nightjar(['availability', '--window', '1h', '--json', '--data', dataFolder]);
    const shop = rows.find(({ category }) => category === 'Shop & co');
    expect(shop.percent).toBeLessThan(100);
    expect(shop.downMs).toBeLessThanOrEqual(stoppedAt - outage.start);
    expect(shop.coveragePercent).toBeCloseTo((100 * shop.downMs) / (1 - shop.percent / 100) / 3_600_000, 6);
    expect(rows.find(({ category }) => category === 'Mail')).toMatchObject({
      percent: 100,
      coveragePercent: 0,
      serviceCount: 0,
    });
  });

  it('lends no uptime to a service that has never been up', async () => {
    const { client } = await openEngine();
    await client.call('nodes.add', { targets: ['127.0.0.1'], services: [bannerService({ port: 9 })] });
    await eventually(() => client.call('availability.report')).toMatchObject({ total: { percent: 0, outageCount: 1 } });
  });

  it('leaves maintenance out', async () => {
    const { client, server, figures } = await watchedShop();
    const always = { repeat: 'once', start: '2020-01-01T00:00', end: '2100-01-01T00:00' };
    await client.call('maintenance.save', { name: 'Works', tags: ['shop'], zone: 'UTC', times: [always] });
    server.stop();
    await eventually(() => client.call('outages.list')).toHaveLength(1);
    expect((await figures()).percent).toBeGreaterThan(99);
    const { downMs } = await figures();
    await client.call('nodes.poll', { ids: [1] });
    expect((await figures()).downMs).toBe(downMs);
  });

  it('posts to a subscriber after an outage, and drops it when it keeps failing', async () => {
    const { client, server, categoryId } = await watchedShop();
    const board = await receiver();
    await client.call('availability.configure', { quietMs: 100, idleMs: 3_600_000 });
    const draft = { url: board.url, format: 'json', categoryId, user: 'board', password: 'hush' };
    expect(await client.call('subscribers.save', draft)).toMatchObject({
      hasPassword: true,
      failures: 0,
      lastSentAt: expect.any(Number),
    });
    expect(board.posts[0].headers.authorization).toBe(`Basic ${btoa('board:hush')}`);

    const [{ id }] = await client.call('subscribers.list');
    const elsewhere = await receiver();
    await expect(client.call('subscribers.save', { id, url: elsewhere.url, user: 'board' })).rejects.toThrow(
      'enter the password again',
    );
    expect(elsewhere.posts).toEqual([]);

    server.stop();
    await eventually(() => JSON.parse(board.posts.at(-1).body).categories).toMatchObject([
      { category: 'Shop & co', downCount: 1, nodes: [{ id: 1 }] },
    ]);

    board.status = 500;
    const before = board.posts.length;
    await client.call('availability.configure', { idleMs: 100, maxFailures: 3 });
    await eventually(() => client.call('subscribers.list')).toMatchObject([
      { dropped: true, lastError: 'The server answered with status 500.' },
    ]);
    expect(board.posts.length - before).toBe(3);
  });

  it("honours a subscribe event only for an allowed URL, with OpenNMS's XML", async () => {
    const { client } = await watchedShop();
    const board = await receiver();
    const host = `${loopbackBlock()}.1`;
    await client.call('availability.configure', { allowedUrls: [`${board.url}/rtc`] });
    await client.call('events.configure', { senders: { enabled: true, host, port: 5817, allow: ['127.0.0.0/8'] } });
    const event = (action, url) => {
      const values = Object.entries({ url, user: 'rtc', passwd: 'not-for-the-log', catlabel: 'Shop &amp; co' });
      const parms = values
        .map(([name, value]) => `<parm><parmName>${name}</parmName><value>${value}</value></parm>`)
        .join('');
      return `<event><uei>uei.opennms.org/internal/rtc/${action}</uei><source>test</source><parms>${parms}</parms></event>`;
    };
    const send = (...events) =>
      once(
        connect(5817, host)
          .end(`<log><events>${events.join('')}</events></log>`)
          .resume(),
        'close',
      );

    await send(event('subscribe', `${board.url}/elsewhere`), event('subscribe', `${board.url}/rtc/shop`));
    await eventually(() => board.posts).toMatchObject([
      { path: '/rtc/shop', headers: { authorization: `Basic ${btoa('rtc:not-for-the-log')}` } },
    ]);
    expect(board.posts[0].body.replace(/\n */g, '')).toMatch(
      /<euiLevel xmlns=".*rtceui"><header><ver>1.9a<.*<category><catlabel>Shop &amp; co<\/catlabel><catvalue>100<\/catvalue><node><nodeid>1<\/nodeid><nodevalue>100<\/nodevalue><nodesvccount>1<\/nodesvccount><nodesvcdowncount>0</,
    );
    expect(await client.call('subscribers.list')).toMatchObject([{ byEvent: true }]);
    expect(JSON.stringify(await client.call('events.list'))).not.toContain('not-for-the-log');

    await send(event('unsubscribe', `${board.url}/rtc/shop`));
    await eventually(() => client.call('subscribers.list')).toEqual([]);
  });
});
