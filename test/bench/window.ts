// Starting, and a year's chart, under the steady load. Arguments: [nodes] [seconds of load before the first restart].
import { setTimeout } from 'node:timers/promises';
import { SECOND } from '#shared/duration.ts';
import { median } from '#shared/statistics.ts';
import { writePast } from './rig/past.ts';
import { serve } from './rig/processes.ts';
import { setUpSteadyLoad } from './rig/steady-load.ts';
import { onScreenMs, openBrowser, openNodeList } from './rig/window.ts';

/** Long enough for the outages and their alarms, the switches' ports, and a history that is not yet packed. */
const [NODES = 10_000, LOAD_SECONDS = 120] = process.argv.slice(2).map(Number);
const STARTS = 5;
const SETTLING_MS = 30_000;

/** Each in a browser that is running, but has nothing of the page in its caches. */
async function timeStart(dataFolder) {
  const { browser, page } = await openBrowser();
  await setTimeout(SECOND);
  const startedAt = performance.now();
  const engine = await serve(dataFolder);
  const readyMs = performance.now() - startedAt;
  await openNodeList(page, engine);
  return { browser, page, engine, readyMs, shownMs: performance.now() - startedAt };
}

const { dataFolder, pinged } = await setUpSteadyLoad(NODES);
const [{ id: nodeId, leadServiceId }] = pinged;
await writePast(dataFolder, [{ nodeId, id: leadServiceId }], { days: 365, intervalMs: 10_000 });
const loaded = await serve(dataFolder);
await setTimeout(LOAD_SECONDS * SECOND);
await loaded.stop();

const starts = [await timeStart(dataFolder)];
while (starts.length < STARTS) {
  await setTimeout(3 * SECOND);
  await Promise.all([starts.at(-1).browser.close(), starts.at(-1).engine.stop()]);
  starts.push(await timeStart(dataFolder));
}
const [ready, shown] = ['readyMs', 'shownMs'].map((field) => starts.map((start) => Math.round(start[field])));
console.log(
  `From starting the engine to the node list on screen: ${median(shown)} ms, at worst ${Math.max(...shown)} (target: 2,000), ` +
    `of which the engine ${median(ready)}`,
);

await setTimeout(SETTLING_MS);
const { browser, page } = starts.at(-1);
const chartMs = await onScreenMs(page, {
  prepare:
    `location.hash = '/nodes/${nodeId}'; await rest(); ` +
    "named('label, button', '1h').click(); const chart = () => $('[aria-label^=\"Latency of\"]').ariaLabel; let hour",
  // The hour's figures change with each poll, so they are noted at the last moment.
  act: "hour = chart(); named('label, button', '1y').click()",
  isShown: 'hour && chart() !== hour && /\\d/.test(chart())',
});
console.log(`A year's chart: ${chartMs} (target: 100)`);
await browser.close();
process.exit();
