// Drives the demo and writes the pictures in docs/images/: npm run screenshots [-- CHROMIUM]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { say } from './lib/commands.js';
import { ensureBuilt } from './lib/set-up.js';

/** Long enough for the charts to fill, and ends shortly before one of the branch office's power cuts. */
const WARM_UP_MS = 182_000;
const SETTLE_MS = 1000;

const follow = (page, name) => page.getByRole('navigation').getByRole('link', { name }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function find(page, text) {
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('dialog').getByRole('combobox').fill(text);
  await page.getByRole('dialog').getByRole('option', { name: text }).first().click();
}

/** How to reach each picture from the one before it. */
const scenes = {
  overview: (page) => follow(page, 'Overview'),
  async health(page) {
    await find(page, 'core-switch');
    await follow(page, 'Health');
    await page.getByRole('img', { name: /over time$/ }).waitFor();
  },
  async 'mib-browser'(page) {
    await press(page, 'More actions');
    await page.getByRole('menuitem', { name: 'Browse MIBs' }).click();
    await page.getByRole('gridcell', { name: 'sysDescr.0' }).waitFor();
    await find(page, 'ifTable');
    await page.getByRole('region', { name: 'Definition' }).getByText('ifTable', { exact: true }).waitFor();
    await press(page, 'Table');
  },
  'on-call': (page) => follow(page, 'On-call'),
  async decoder(page) {
    await follow(page, 'Tools');
    await follow(page, 'Packet decoder');
    await press(page, 'Show a sample');
  },
  async alarms(page) {
    await follow(page, 'Alarms');
    await page.getByText('behind it').waitFor();
  },
  node: (page) => find(page, 'branch-switch'),
};

async function signInLink(server) {
  for await (const line of createInterface(server.stdout)) {
    const [link] = /http:\S+#token=\S+/.exec(line) ?? [];
    if (link) return link;
  }
  throw new Error('The demo did not start.');
}

async function photograph(browser, link) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce' });
  await page.goto(link);
  for (const [name, reach] of Object.entries(scenes)) {
    await reach(page);
    await page.mouse.move(0, 0);
    await sleep(SETTLE_MS);
    await page.screenshot({ path: `docs/images/${name}.png` });
    say(`Wrote docs/images/${name}.png`);
  }
}

ensureBuilt();
const browser = await chromium.launch({ executablePath: process.argv[2] ?? '/usr/bin/chromium' });
const data = await mkdtemp(path.join(tmpdir(), 'nightjar-screenshots-'));
const server = spawn(
  process.execPath,
  ['dist/main/cli.cjs', 'serve', '--demo', '--data', data, '--listen', '127.0.0.1:0'],
  { stdio: ['ignore', 'pipe', 'inherit'] },
);
const exited = once(server, 'exit');
try {
  const link = await signInLink(server);
  say(`Letting the demo run for ${WARM_UP_MS / 1000} seconds…`);
  await sleep(WARM_UP_MS);
  await photograph(browser, link);
} finally {
  server.kill();
  await Promise.all([exited, browser.close()]);
  await rm(data, { recursive: true });
}
