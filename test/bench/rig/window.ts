import { chromium } from 'playwright-core';
import { median } from '#shared/statistics.ts';

const FLAGS = ['--disable-gpu', '--disable-background-networking', '--disable-component-update'];
const TRIES = 7;

export async function openBrowser() {
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: FLAGS });
  return {
    browser,
    page: await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: 'reduce', bypassCSP: true }),
  };
}

export async function openNodeList(page, { signInUrl }) {
  await page.goto(signInUrl, { waitUntil: 'commit' });
  await page.waitForFunction("!location.hash.includes('token')");
  await page.evaluate('location.hash = "/nodes"');
  await page.waitForFunction("document.querySelector('[role=row] a')", null, { timeout: 120_000 });
}

/** Source text that types into the list's filter. */
export const typeFilter = (text) =>
  `{ const box = $('main input[type=search]'); box.value = ${text}; box.dispatchEvent(new Event('input', { bubbles: true })); }`;

/** The median and the longest time from `act` until the frame after `isShown` holds. Both are source text, run in the page with `round` set. */
export async function onScreenMs(page, { prepare = '', act, isShown }) {
  const times = [];
  for (let round = 0; round < TRIES; round++) {
    times.push(
      await page.evaluate(`(async (round) => {
        const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const $ = (selector) => document.querySelector(selector);
        const named = (selector, text) => [...document.querySelectorAll(selector)].find((each) => each.textContent.trim() === text);
        const firstRow = () => $('[role=row] a')?.textContent;
        const rest = () => new Promise((resolve) => setTimeout(resolve, 700));
        ${prepare};
        await rest();
        const before = firstRow();
        if (${isShown}) throw new Error('It is shown without the action.');
        const startedAt = performance.now();
        ${act};
        do await frame(); while (!(${isShown}) && performance.now() - startedAt < 20000);
        if (!(${isShown})) throw new Error('It was never shown.');
        return performance.now() - startedAt;
      })(${round})`),
    );
  }
  return `${Math.round(median(times))} ms, at worst ${Math.round(Math.max(...times))}`;
}
