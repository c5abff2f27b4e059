// The steady load, of which 5% is down and 1% flaps. Arguments: [nodes] [minutes].
import { setTimeout } from 'node:timers/promises';
import { MINUTE } from '#shared/duration.ts';
import { quantile } from '#shared/statistics.ts';
import { EVERY_NODE_EVENTS } from '#shared/transport/connection.ts';
import { serve, start } from './rig/processes.ts';
import { setUpSteadyLoad } from './rig/steady-load.ts';

const [NODES = 10_000, MINUTES = 15] = process.argv.slice(2).map(Number);
const SETTLING_MS = 30_000;
const SERVICES_COMPARED = 300;

/** Asks what a window on the node list asks, without a browser to take the engine's processor time. */
function actAsWindow(client) {
  const ask = (name, input) => client.call(name, input).catch(() => undefined);
  const askPage = () => ask('nodes.page', { view: { sort: { by: 'label' } }, count: 88, sparklines: true });
  const onNotice = ({ event }) => event === 'nodes.revised' && Promise.all([askPage(), ask('nodes.totals')]);
  const [timer, stop] = [setInterval(askPage, 1000), client.connection.listen(onNotice, EVERY_NODE_EVENTS)];
  return () => (clearInterval(timer), stop());
}

async function reportOutages(client, { down, flapping }) {
  const list = (openOnly) => client.call('outages.list', { openOnly, limit: 10_000 });
  const [all, open] = [await list(false), await list(true)];
  const count = (outages, isCounted) => outages.filter(({ nodeId }) => isCounted(nodeId)).length;
  console.log(
    `Outages: ${count(open, (id) => down.has(id))} of the ${down.size} nodes that are down, ` +
      `${count(all, (id) => flapping.has(id))} of the ${flapping.size} that flap, ` +
      `and ${count(all, (id) => !down.has(id) && !flapping.has(id))} false (target: none)`,
  );
}

async function watch(engine, pinged, faults) {
  const closeWindow = actAsWindow(engine.client);
  await setTimeout(SETTLING_MS);
  const from = Date.now();
  const fping = await start(['fping', '--loop', '--period=100', '127.1.0.1']);
  for (let minute = 1; minute <= MINUTES; minute++) {
    const cpuMs = engine.cpuMs();
    let latenessMs = 0;
    // The engine's figure covers its last few thousand polls.
    for (const end = Date.now() + MINUTE; Date.now() < end; await setTimeout(3000)) {
      latenessMs = Math.max(latenessMs, (await engine.client.call('engine.status')).latenessP99Ms);
    }
    const cores = ((engine.cpuMs() - cpuMs) / MINUTE).toFixed(2);
    console.log(
      `Minute ${minute}: ${cores} cores, ${engine.memoryMb().toFixed(0)} MB, ${engine.openFiles()} open files, lateness p99 at most ${latenessMs} ms`,
    );
  }
  await fping.stop();
  console.log(
    `Peak memory: ${engine.memoryMb('VmHWM').toFixed(0)} MB (targets: under 400 MB and 0.5 cores; lateness under 1,000 ms)`,
  );
  closeWindow();
  await reportOutages(engine.client, faults);

  const slowest = [];
  for (const { leadServiceId } of pinged.slice(1, SERVICES_COMPARED)) {
    const { points } = await engine.client.call('history.latency', { serviceId: leadServiceId, from, to: Date.now() });
    slowest.push(...points.flatMap(({ maxMs }) => maxMs ?? []));
  }
  const theirs = Array.from(fping.output().matchAll(/bytes, ([\d.]+) ms/g), ([, ms]) => Number(ms));
  const [own, peer] = [slowest, theirs].map((times) => quantile(times, 0.99).toFixed(3));
  console.log(
    `Round trips at the 99th percentile: ${own} ms (the slowest of each poll) against fping's ${peer} ms (target: within 1 ms)`,
  );
}

const { dataFolder, pinged, faults } = await setUpSteadyLoad(NODES);
await watch(await serve(dataFolder), pinged, faults);
process.exit();
