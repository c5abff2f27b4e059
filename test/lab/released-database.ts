import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, vi } from 'vitest';
import { startDemoEngine } from '#server/demo-engine.ts';
import { Client } from '#shared/transport/connection.ts';
import { nightjar } from './cli.ts';
import { eventually, openEngine } from './engine.ts';
import { etcFolder, importFiles } from './importing.ts';
import { eventSender, webhookServer } from './paging.ts';
import { loopbackBlock, scratchFolder } from './scratch.ts';

/** A data folder as a release left it. Its key guards nothing but the demo's made-up secrets. */
export function unpackRelease(folder) {
  const dataFolder = scratchFolder();
  writeFileSync(path.join(dataFolder, 'nightjar.db'), gunzipSync(readFileSync(path.join(folder, 'nightjar.db.gz'))));
  copyFileSync(path.join(folder, 'master.key'), path.join(dataFolder, 'master.key'));
  return { dataFolder, ...JSON.parse(gunzipSync(readFileSync(path.join(folder, 'answers.json.gz'))).toString()) };
}

/** Of one file with all the tables: a backup, or the database of format 11. */
export function rowCounts(file) {
  const sqlite = new DatabaseSync(file, { readOnly: true });
  const tables = sqlite
    .prepare("SELECT name FROM pragma_table_list WHERE type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'")
    .all();
  // The index of events' words is read through a search, in the answers.
  const counted = tables.filter(({ name }) => name !== 'event_words');
  const counts = counted.map(({ name }) => [name, sqlite.prepare(`SELECT count(*) AS count FROM ${name}`).get().count]);
  sqlite.close();
  return Object.fromEntries(counts);
}

/** Parcels only pass through. */
export const emptyTables = (counts) =>
  Object.keys(counts).filter((table) => counts[table] === 0 && table !== 'parcels');

/** Opens a data folder at a fixed moment, since much of what is read back depends on the time. */
export async function answersFrom(dataFolder, now, ask) {
  vi.useFakeTimers({ now, toFake: ['Date'] });
  const { client, stop } = await openEngine({ dataFolder, oneOff: true });
  return ask(client).finally(() => stop().then(vi.useRealTimers));
}

/** A built-in definition, which has no id, is not stored, and later versions add their own. */
const withoutLaterBuiltIns = (definitions, released) =>
  definitions.filter(({ id, uei }) => id !== undefined || released.some((each) => each.uei === uei));

export async function expectSameAnswers(client, answers) {
  for (const { name, input, answer } of answers) {
    const whole = await client.call(name, input);
    const current = name === 'events.definitions' ? withoutLaterBuiltIns(whole, answer) : whole;
    expect({ answer: current }, `${name} ${JSON.stringify(input)}`).toMatchObject({ answer });
  }
}

async function askEverything(client) {
  const answers = [];
  const ask = async (name, input = {}) => {
    answers.push({ name, input, answer: await client.call(name, input) });
    return answers.at(-1).answer;
  };
  const lists = 'snmpProfiles outages maintenance subscribers people groups schedules channels templates locations';
  const others = `settings.get alarms.settings availability.settings availability.categories collection.settings events.settings
    events.definitions events.list discovery.schedules mibs.bookmarks paging.policies paging.rules paging.outbox onCall.now`;
  for (const name of [...lists.split(' ').map((kind) => `${kind}.list`), ...others.split(/\s+/)]) await ask(name);
  await ask('events.list', { text: 'printer' });
  for (const { id } of await ask('alarms.list', { state: 'any', withListed: true })) await ask('alarms.get', { id });
  const always = { from: 0, to: Date.now() };
  for (const { id } of await client.call('nodes.list')) {
    for (const { id: serviceId } of (await ask('nodes.get', { id })).services) {
      for (const name of ['history.latency', 'history.values']) await ask(name, { serviceId, ...always });
    }
    const [port] = (await ask('interfaces.list', { nodeId: id })).ports;
    if (port) await ask('interfaces.history', { nodeId: id, name: port.name, ...always });
  }
  return answers;
}

/** An event's alarm waits for the end of its node's maintenance, which does not come. */
async function holdAProblem(client) {
  const [{ id: nodeId }] = await client.call('nodes.add', { targets: [`${loopbackBlock()}.1`], services: [] });
  const times = [{ repeat: 'daily', start: '00:00', end: '24:00' }];
  await client.call('maintenance.save', { name: 'Rebuilding', zone: 'UTC', nodeIds: [nodeId], times });
  const send = await eventSender(client);
  await send({ key: 'held', nodeId });
}

/** Runs the demo, and uses every other feature that stores something. */
async function useEverything() {
  const [hook, dataFolder] = [await webhookServer(), scratchFolder()];
  const { connect, stop } = await startDemoEngine({ dataFolder, demo: true });
  const client = new Client(connect('write'));
  await importFiles(client, etcFolder(loopbackBlock()));
  await client.call('subscribers.save', { url: hook.url, format: 'json', user: 'board', password: 'made up' });
  await client.call('deviceProfiles.save', { text: 'name: Acme\nmatch: { objectId: 1.3.6.1.4.1.32473.99 }' });
  const { services } = await client.call('nodes.find', { node: 'web-2' });
  await client.call(
    'services.delete',
    services.find(({ name }) => name === 'Shop sign-in'),
  );
  await holdAProblem(client);
  await eventually(
    async () => (await client.call('interfaces.busiest')).length && (await client.call('paging.outbox')).length,
    60_000,
  ).toBeGreaterThan(0);
  await stop();

  // A second run packs the first one's samples into blocks, and leaves its own in the journal.
  const again = await openEngine({ dataFolder });
  await eventually(async () => (await again.client.call('engine.status')).checksTotal).toBeGreaterThan(60);
  await again.stop();
  return dataFolder;
}

export async function recordRelease(folder) {
  const dataFolder = await useEverything();
  const packed = path.join(scratchFolder(), 'packed.db');
  await nightjar(['backup', 'create', packed, '--data', dataFolder]);
  const [now, counts] = [Date.now(), rowCounts(packed)];
  // The record is of the database alone, so its answers must not name what only an imported MIB knows.
  rmSync(path.join(dataFolder, 'mibs'), { recursive: true });
  const answers = await answersFrom(dataFolder, now, askEverything);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'nightjar.db.gz'), gzipSync(readFileSync(packed)));
  writeFileSync(path.join(folder, 'answers.json.gz'), gzipSync(JSON.stringify({ now, counts, answers })));
  copyFileSync(path.join(dataFolder, 'master.key'), path.join(folder, 'master.key'));
}
