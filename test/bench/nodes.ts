// The node list, and the heaviest questions and changes, with many nodes that are pinged every minute. Arguments: [nodes].
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { MAX_NODES_ADDED } from '#shared/api/inventory.ts';
import { rangeOf, serve, until } from './rig/processes.ts';
import { onScreenMs, openBrowser, openNodeList, typeFilter } from './rig/window.ts';

const NODES = Number(process.argv[2] ?? 100_000);
const WITNESS_INTERVAL_MS = 500;
const ping = { name: 'ICMP', config: { kind: 'icmp' }, intervalMs: 60_000 };

/** Notes when the polls of one service arrive, on a thread that parsing long answers here does not hold up. */
async function startWitness(client) {
  const source = `
    const { parentPort } = require('node:worker_threads');
    const note = (socket) => (parentPort.postMessage(Date.now()), socket.destroy());
    require('node:net').createServer(note).listen(7000, '127.9.0.1');`;
  const arrivals = [];
  new Worker(source, { eval: true }).on('message', (time) => arrivals.push(time));
  const service = { name: 'Witness', config: { kind: 'tcp', port: 7000 }, intervalMs: WITNESS_INTERVAL_MS };
  await client.call('nodes.add', { targets: ['127.9.0.1'], label: 'witness', services: [service] });
  await until(() => arrivals.length > 2);
  return async (name, work) => {
    const [first, startedAt] = [arrivals.length - 1, performance.now()];
    const result = await work();
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    await setTimeout(4 * WITNESS_INTERVAL_MS);
    const times = [...arrivals.slice(first), Date.now()];
    const delayMs = Math.max(...times.slice(1).map((time, at) => time - times[at])) - WITNESS_INTERVAL_MS;
    console.log(`${name}: ${seconds} s, and a poll at most ${delayMs} ms late (target: 250)`);
    return result;
  };
}

async function useList(engine) {
  const { browser, page } = await openBrowser();
  const openedAt = performance.now();
  await openNodeList(page, engine);
  console.log(`Opening the list: ${(performance.now() - openedAt).toFixed(0)} ms`);
  await setTimeout(3000);
  const sortBy = (title) => `named('[role=columnheader] button', '${title}').click()`;
  const actions = {
    Filtering: {
      prepare: typeFilter("''"),
      act: typeFilter("'127.60.2.' + (10 + round)"),
      isShown: "firstRow() === '127.60.2.' + (10 + round)",
    },
    'Sorting by address, the highest first': {
      prepare: `${typeFilter("''")}; ${sortBy('Label')}; await rest(); ${sortBy('Address')}`,
      act: sortBy('Address'),
      isShown: 'firstRow() !== before',
    },
    'Sorting by latency': {
      prepare: sortBy('Label'),
      act: sortBy('Latency'),
      isShown: 'firstRow() !== before',
    },
    'Pausing or resuming a node': {
      prepare: `if (round === 0) { ${sortBy('Label')}; await rest(); $('[role=row] .cell').click(); }
                const isPaused = () => $('[role=row] .cell').textContent.includes('Paused')`,
      act: "named('.footer button', round % 2 ? 'Resume' : 'Pause').click()",
      isShown: 'isPaused() === (round % 2 === 0)',
    },
  };
  for (const [name, action] of Object.entries(actions))
    console.log(`${name}: ${await onScreenMs(page, action)} (target: 100)`);
  await browser.close();
}

const engine = await serve();
const { client } = engine;
// Naming the nodes is a scan, which is over long before a network's usual day.
await client.call('settings.edit', { scanRate: 1 });
const during = await startWitness(client);
await during(`Adding ${NODES} nodes`, async () => {
  for (let added = 0, block = 60; added < NODES; added += MAX_NODES_ADDED, block++) {
    const targets = [rangeOf(block, Math.min(MAX_NODES_ADDED, NODES - added))];
    await client.call('nodes.add', { targets, services: [ping] });
  }
});
await during('Their first polls', async () => {
  while ((await client.call('nodes.totals')).nodes.up <= NODES) await setTimeout(2000);
});
await useList(engine);

const rows = Array.from({ length: NODES / 10 }, (_, at) => `extra-${at},127.70.${at >> 8}.${at & 255}\n`);
const files = [{ name: 'more.csv', base64: Buffer.from(`Name,IP address\n${rows.join('')}`).toString('base64') }];
await during(`Previewing an import of ${rows.length}`, () => client.call('import.run', { files, dryRun: true }));
await during('Importing them', () => client.call('import.run', { files }));
for (const call of ['availability.categories', 'availability.report', 'metrics.read', 'nodes.list', 'nodes.table'])
  await during(call, () => client.call(call));
await during('export.run', () => client.call('export.run'));
const ids = await client.call('nodes.ids', { view: { filter: 'extra-' } });
await during(`Tagging ${ids.length}`, () => client.call('nodes.edit', { ids, addTags: ['extra'] }));
await during('Deleting them', () => client.call('nodes.delete', { ids }));
console.log(`Outages: ${(await client.call('outages.list')).length} (target: none)`);
console.log(`Peak memory: ${engine.memoryMb('VmHWM').toFixed(0)} MB (target: 1,000)`);
process.exit();
