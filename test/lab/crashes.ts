import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { peek } from '#engine/runtime/damage.ts';
import { expectSound, readCopy } from './damage.ts';
import { bannerServer, bannerService, openEngine, serveEngine } from './engine.ts';
import { importFiles } from './importing.ts';
import { pageBy, webhookServer } from './paging.ts';
import { loopbackBlock } from './scratch.ts';
import { trapDatagram, udpSender } from './traps.ts';

const NODES_PER_IMPORT = 4;
const EVENTS_PER_IMPORT = 5;
const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const LISTENING = ['--trap-listen', '127.0.0.1:0', '--trap-community', 'public'];

const until = (isSo) => vi.waitUntil(isSo, { timeout: 50_000, interval: 5 });
const pollsOf = async (client) =>
  (await client.call('history.latency', { serviceId: 1, from: 0, to: Date.now() + 1000, maxPoints: 5000 })).points;

async function setUp() {
  const { client, dataFolder, stop } = await openEngine({ oneOff: true });
  const [hook, server] = [await webhookServer(), await bannerServer()];
  const channel = { name: 'Hook', config: { kind: 'webhook' }, secrets: { url: hook.url } };
  const { id } = await client.call('channels.save', channel);
  await pageBy(client, { steps: [{ targets: [{ kind: 'channel', id }] }] });
  const services = Array.from({ length: 10 }, (_, index) => bannerService(server, { name: `Banner ${index}` }));
  await client.call('nodes.add', { targets: [server.address], services, wait: true });
  await pollsOf(client);
  await stop();
  return dataFolder;
}

/** Keeps an engine busy until it dies, and notes what it confirmed. */
async function keepBusy(client, confirmed, { round, blocks: [failing, imported], delayMs }) {
  const sender = await udpSender((await client.call('events.status')).traps.listening.port);
  let isAlive = true;
  const untilKilled = async (work, restMs) => {
    while (isAlive) await work().then(() => setTimeout(restMs));
  };
  const addresses = Array.from(
    { length: NODES_PER_IMPORT },
    (_, index) => `${imported}.${round * NODES_PER_IMPORT + index + 1}`,
  );
  const work = Promise.allSettled([
    untilKilled(async () => {
      const serial = confirmed.edit + 1;
      await client.call('nodes.edit', { ids: [1], notes: String(serial) });
      confirmed.edit = serial;
    }, 5),
    untilKilled(async () => {
      const pages = await client.call('paging.outbox');
      for (const { id } of pages) confirmed.pages.add(id);
      const open = new Set((await client.call('alarms.list')).map(({ id }) => id));
      const ids = pages.map(({ alarmId }) => alarmId).filter((id) => open.has(id) && !confirmed.acknowledged.has(id));
      if (ids.length > 0) await client.call('alarms.acknowledge', { ids });
      for (const id of ids) confirmed.acknowledged.add(id);
    }, 40),
    untilKilled(async () => {
      const [serial, answers] = [++confirmed.serial, sender.replies.length];
      const mark = { oid: '1.3.9.1', type: 'Integer', value: `${serial}` };
      await sender.send(trapDatagram(LINK_DOWN, [mark], { type: 'inform', requestId: serial }));
      await until(() => !isAlive || sender.replies.length > answers);
      if (sender.replies.length > answers) confirmed.informs.add(`${serial}`);
    }, 50),
    untilKilled(async () => {
      const message = `import${++confirmed.serial}`;
      const events = `<event><uei>imported</uei><logmsg>${message}</logmsg></event>`.repeat(EVENTS_PER_IMPORT);
      await client.call('events.import', { base64: btoa(`<log><events>${events}</events></log>`) });
      confirmed.eventImports.add(message);
    }, 300),
    untilKilled(async () => (confirmed.polls = (await pollsOf(client)).map(({ time }) => time)), 100),
    client.call('nodes.add', { targets: [`${failing}.${round + 1}`], services: [bannerService({ port: 9 })] }),
    setTimeout(delayMs)
      .then(() =>
        importFiles(client, {
          'list.csv': `address,tags\n${addresses.map((address) => `${address},round${round}\n`).join('')}`,
        }),
      )
      .then(({ committed }) => committed && confirmed.imports.add(`round${round}`)),
  ]);
  return () => ((isAlive = false), work);
}

/** Each of those that are there, and each that was confirmed, is there just so many times. */
function expectWhole(found, confirmed, times) {
  for (const item of new Set([...found, ...confirmed]))
    expect(
      found.filter((each) => each === item),
      item,
    ).toHaveLength(times);
}

async function expectNothingLost(client, confirmed) {
  expect(Number((await client.call('nodes.get', { id: 1 })).notes)).toBeGreaterThanOrEqual(confirmed.edit);
  const tags = (await client.call('nodes.list')).flatMap((node) => node.tags);
  expectWhole(tags, confirmed.imports, NODES_PER_IMPORT);
  const alarms = await client.call('alarms.list', { state: 'any' });
  expect(alarms.filter(({ acknowledgedAt }) => acknowledgedAt).map(({ id }) => id)).toEqual(
    expect.arrayContaining([...confirmed.acknowledged]),
  );
  const pages = (await client.call('paging.outbox')).map(({ id }) => id);
  expect(pages).toEqual(expect.arrayContaining([...confirmed.pages]));

  const events = (text) => client.call('events.list', { text, limit: 10_000 });
  const informs = (await events('trapd')).map(({ parameters }) => parameters[0].value);
  expectWhole(informs, confirmed.informs, 1);
  // An event and its alarm are committed together, so the alarm has counted just the informs that are in the log.
  expect(alarms.find(({ kind }) => kind === 'event')?.count ?? 0).toBe(informs.length);
  const messages = (await events('imported')).map(({ message }) => message);
  expectWhole(messages, confirmed.eventImports, EVENTS_PER_IMPORT);
  const polls = (await pollsOf(client)).map(({ time }) => time);
  expect(polls.slice(0, confirmed.polls.length)).toEqual(confirmed.polls);
  expect((await client.call('backups.list')).damages).toEqual([]);
}

/** What must have happened before a kill, by turns, so that no kind of work is missed however slow the machine is. */
function conditions(client, confirmed, { dataFolder, lastEntry }) {
  const more = (count) => {
    const before = count();
    return until(() => count() > before);
  };
  const oldestEntry = () => peek(path.join(dataFolder, 'history.db'), 'SELECT min(id) FROM series_journal') ?? Infinity;
  const backups = path.join(dataFolder, 'backups');
  return [
    () => more(() => confirmed.edit),
    () => more(() => confirmed.informs.size),
    () => more(() => confirmed.imports.size),
    () => more(() => confirmed.eventImports.size),
    () => more(() => confirmed.acknowledged.size),
    () => more(() => confirmed.polls.length),
    () => until(() => oldestEntry() > lastEntry),
    () => {
      const before = new Set(existsSync(backups) ? readdirSync(backups) : []);
      client.call('backups.create').catch(() => undefined);
      return until(() => existsSync(backups) && readdirSync(backups).some((name) => !before.has(name)));
    },
  ];
}

/** Kills a busy engine again and again, at most 60 times, and checks its files and all that it confirmed. */
export async function killRepeatedly({ seed, kills }) {
  const dataFolder = await setUp();
  const blocks = [loopbackBlock(), loopbackBlock()];
  const confirmed = {
    ...{ edit: 0, serial: 0, polls: [], imports: new Set(), eventImports: new Set() },
    ...{ informs: new Set(), acknowledged: new Set(), pages: new Set() },
  };
  const delays = fc.sample(fc.noBias(fc.tuple(fc.nat(200), fc.nat(100))), { seed, numRuns: kills });
  for (const [round, [delayMs, afterMs]] of delays.entries()) {
    const sql = 'SELECT coalesce(max(id), 0) AS lastEntry FROM series_journal';
    const [{ lastEntry }] = readCopy(path.join(dataFolder, 'history.db'), (all) => all(sql));
    const { client, stop } = await serveEngine({ dataFolder, args: LISTENING });
    await expectNothingLost(client, confirmed);
    const endWork = await keepBusy(client, confirmed, { round, blocks, delayMs });
    const awaited = conditions(client, confirmed, { dataFolder, lastEntry });
    await awaited[round % awaited.length]();
    // Nothing depends on this; it only moves the kill about.
    await setTimeout(afterMs);
    await stop('SIGKILL');
    await endWork();
    for (const name of ['nightjar.db', 'history.db', 'events.db']) expectSound(path.join(dataFolder, name));
  }

  const { client, stop } = await openEngine({ dataFolder, oneOff: true });
  await expectNothingLost(client, confirmed);
  for (const { name } of (await client.call('backups.list')).backups)
    expectSound(path.join(dataFolder, 'backups', name));
  await stop();
}
