import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { serveEngine } from './engine.ts';
import { describeUnless, PATIENCE_MS } from './system.ts';

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
/** A page lives for seconds, too short for optimised code to repay its making. */
const NO_OPTIMISING = '--js-flags=--no-turbofan --no-maglev';

/** The headless shell draws the same pages, without making a browser's window and toolbar for each. */
const executablePath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
  .find((file) => existsSync(file));

/** `describe` for tests that need only a browser. Those with Debian's servers use `describeWith('chromium', …)`. */
export const describeInBrowser = (name, suite) =>
  describeUnless(executablePath ? null : 'apt-get install chromium')(name, suite);

/** `serveEngine`, with the `link` that signs a browser in. */
export async function serveWindow(options) {
  const server = await serveEngine(options);
  return { ...server, link: `${server.url}#token=${server.token}` };
}

/** One browser serves all of a worker's files. It ends with the worker, whose pipe it reads. */
let launched;

export async function closeBrowser() {
  const browser = await launched;
  launched = undefined;
  await browser?.close();
}

/** Opens a page with fresh storage. Any console error or uncaught exception fails the test, unless it matches `allow`. */
export async function openPage(url, { allow = /$^/, ...options } = {}) {
  launched ??= chromium.launch({ executablePath, args: [...OFFLINE_FLAGS, NO_OPTIMISING] });
  const settings = { viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce', locale: 'en-US', ...options };
  const page = await (await launched).newPage(settings);
  page.setDefaultTimeout(PATIENCE_MS);
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack));
  onTestFinished(async () => {
    await page.context().close();
    expect(errors.filter((error) => !allow.test(error))).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Resolves once the page has heard of it, so that what a test looks for next is not found on the screen before. */
export const goTo = (page, route) =>
  page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        const { location } = globalThis;
        const before = location.href;
        globalThis.addEventListener('hashchange', () => resolve(), { once: true });
        location.hash = hash;
        if (location.href === before) resolve();
      }),
    route,
  );

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds wrong with the page as it stands, one line for each element. */
export async function accessibilityProblems(page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axeSource);
  const violations = await page.evaluate('axe.run({ resultTypes: ["violations"] }).then((all) => all.violations)');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
