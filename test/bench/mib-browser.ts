// The MIB browser's frames with a long table, beside the same work on a short one. Arguments: [values].
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { counter32, gauge, integer, ObjectStore, row } from '#demo/objects.ts';
import { toSnmprec } from '#shared/snmp/snmprec.ts';
import { octetString } from '#shared/snmp/value.ts';
import { quantile } from '#shared/statistics.ts';
import { scratchFolder, serve } from './rig/processes.ts';
import { startAgent } from './rig/switches.ts';
import { openBrowser } from './rig/window.ts';

const VALUES = Number(process.argv[2] ?? 200_000);
const FEW = 2000;
const COLUMNS = 8;

const port = (index) =>
  row('1.3.6.1.2.1.2.2.1', index, {
    1: integer(index),
    2: octetString(`GigabitEthernet${index % 97}/${index}`),
    3: integer(6),
    5: gauge(1e9),
    6: { type: 'OctetString', value: `02${index.toString(16).padStart(10, '0')}` },
    8: integer(1 + (index % 2)),
    10: counter32((index * 2_654_435_761) % 2 ** 32),
    16: counter32((index * 40_503) % 2 ** 32),
  });

function startDevice(address, values) {
  const objects = Array.from({ length: values / COLUMNS }, (_, index) => port(index + 1)).flat();
  startAgent(address, new ObjectStore(objects));
  const file = path.join(scratchFolder(), 'ports.snmprec');
  writeFileSync(file, toSnmprec(objects.map(({ oid, read }) => ({ oid, ...read() }))));
  return { address, values, file };
}

function actionsOn(page, { address, values, file }) {
  const button = (name) => page.locator(`button:has-text("${name}")`).first();
  const rowCount = (count) => page.waitForSelector(`[role=grid][aria-rowcount="${count + 1}"]`);
  const filter = page.locator('.result input[type=search]');
  const sortBy = (title) => page.locator(`[role=columnheader] button:has-text("${title}")`).click();
  return {
    async 'A walk streams in'() {
      await page.getByLabel('Node or address').fill(address);
      await page.getByLabel('OID or name').fill('ifTable');
      await page.locator('.operations button.primary').click();
      await rowCount(values);
    },
    Scrolling: () =>
      page.evaluate(`(async () => {
        for (let frame = 0; frame < 120; frame++) {
          document.querySelector('[role=grid]').scrollTop += 200;
          await new Promise(requestAnimationFrame);
        }
      })()`),
    async 'The arrow keys, at the end'() {
      await page.locator('[role=grid]').press('End');
      for (let count = 0; count < 20; count++) await page.keyboard.press('ArrowUp');
    },
    async Filtering() {
      await filter.fill('ifOperStatus down');
      await rowCount(values / COLUMNS / 2);
      await filter.fill('');
    },
    'Sorting by value': () => sortBy('Value'),
    'Sorting by name': () => sortBy('Name'),
    async 'As a grid'() {
      await page.locator('.result select').selectOption({ index: 1 });
      await rowCount(values / COLUMNS);
    },
    async 'Opening a saved walk'() {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open a walk…').click()]);
      await chooser.setFiles(file);
      await page.getByText('offline.').waitFor();
    },
    async 'Comparing the two'() {
      await button('Compare').click();
      await page.getByRole('menuitem', { name: /^1\. With/ }).click();
      await page.getByText('Nothing differs').waitFor();
    },
  };
}

/** How long an action takes until the table is at rest, the frames meanwhile, and the engine's slowest answer. */
async function measure(page, client, act) {
  await setTimeout(1000);
  let isActing = true;
  const answering = (async () => {
    let slowestMs = 0;
    for (; isActing; await setTimeout(10)) {
      const askedAt = performance.now();
      await client.call('mibs.bookmarks');
      slowestMs = Math.max(slowestMs, performance.now() - askedAt);
    }
    return slowestMs;
  })();
  await page.evaluate('frameTimes = [performance.now()]');
  await act();
  await page.waitForSelector('[aria-busy=true]', { state: 'detached' });
  const times = await page.evaluate('[...frameTimes, performance.now()]');
  isActing = false;
  const frames = times.slice(1).map((time, index) => time - times[index]);
  return [times.at(-1) - times[0], quantile(frames, 0.5), Math.max(...frames), await answering].map(Math.round);
}

const engine = await serve();
const figures = {};
for (const device of [startDevice('127.4.0.1', FEW), startDevice('127.4.0.2', VALUES)]) {
  const { browser, page } = await openBrowser();
  page.setDefaultTimeout(120_000);
  await page.goto(engine.signInUrl);
  await page.evaluate(`location.hash = '/mibs'; frameTimes = [];
    (function note() { frameTimes.push(performance.now()); requestAnimationFrame(note); })()`);
  await page.getByLabel('Definition', { exact: true }).getByText('SNMPv2-MIB').waitFor();
  for (const [name, act] of Object.entries(actionsOn(page, device))) {
    (figures[name] ??= []).push(await measure(page, engine.client, act));
  }
  await browser.close();
}
console.log(`In ms, with ${VALUES.toLocaleString('en-US')} values (and with ${FEW.toLocaleString('en-US')})`);
const headings = ['in all', 'median frame', 'slowest frame', "engine's slowest answer"];
const line = ([few, many]) => Object.fromEntries(headings.map((title, at) => [title, `${many[at]} (${few[at]})`]));
console.table(Object.fromEntries(Object.entries(figures).map(([name, runs]) => [name, line(runs)])));
process.exit();
