import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { atEnd, scratchFolder } from './scratch.ts';
import { describeUnless, describeWith, PATIENCE_MS } from './system.ts';

export const projectFolder = path.resolve(import.meta.dirname, '../..');

/** Looks where the `electron` package does, but never starts its download. */
function findElectron() {
  const packageFolder = path.join(projectFolder, 'node_modules/electron');
  const nameFile = path.join(packageFolder, 'path.txt');
  const name = existsSync(nameFile) ? readFileSync(nameFile, 'utf8') : 'electron';
  const binary = path.join(process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(packageFolder, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

export const electronBinary = findElectron();

/** As `describeWith`, for tests that also need Electron and a display. */
export function describeWithElectron(...packages) {
  if (!electronBinary) return describeUnless("Electron's binary");
  if (!process.env.DISPLAY) return describeUnless('a display, as `npm test` gives with xvfb');
  return describeWith(...packages);
}

/** An environment that keeps the app off the desktop of whoever runs the tests: no tray, no keychain, no home. */
export const apartFromDesktop = () => ({
  ...process.env,
  DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  HOME: scratchFolder(),
});

/** Starts the built app. `problems` gathers what its page throws or logs as an error. `atEnd` quits it. */
export async function launchApp({ data = scratchFolder(), args = [], env = {} } = {}) {
  const app = await _electron.launch({
    executablePath: electronBinary,
    args: [projectFolder, `--data=${data}`, '--disable-gpu', ...args],
    env: { ...apartFromDesktop(), ...env },
    timeout: PATIENCE_MS,
  });
  const child = app.process();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  atEnd(async () => {
    if (child.exitCode === null && child.signalCode === null) await app.close();
  });

  const page = await app.firstWindow({ timeout: PATIENCE_MS });
  page.setDefaultTimeout(PATIENCE_MS);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.waitForURL('nightjar://app/**');

  return {
    app,
    page,
    data,
    problems,
    exited,
    /** Calls the engine by the way that the page does. */
    call: (name, input) => callFromPage(page, name, input),
    /** Runs `action(window, argument)` on the BrowserWindow, in the main process. */
    onWindow: async (action, argument) => (await app.browserWindow(page)).evaluate(action, argument),
    chooseMenuItem: (label) => app.evaluate(chooseMenuItem, label),
    enginePids: () => app.evaluate(enginePids),
  };
}

function chooseMenuItem({ Menu }, label) {
  const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
  items.find((item) => item.label === label).click();
}

function enginePids({ app }) {
  return app.getAppMetrics().flatMap(({ name, pid }) => (/^Nightjar.* engine$/.test(name) ? [pid] : []));
}

let callsMade = 0;

export async function callFromPage(page, call, input = {}) {
  const reply = await page.evaluate(
    (request) =>
      new Promise((resolve) => {
        const pieces = [];
        const stop = globalThis.nightjar.engine.receive((reply) => {
          if (reply.id !== request.id || 'progress' in reply) return;
          if (typeof reply.piece === 'string') return void pieces.push(reply.piece);
          stop();
          resolve(reply.piece === null ? { result: JSON.parse(pieces.join('')) } : reply);
        });
        globalThis.nightjar.engine.send(request);
      }),
    { id: ++callsMade, call, input },
  );
  if (reply.error) throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
  return reply.result;
}

/** Leaves a picture of the window in test-results/, for people to look at. */
export async function photograph(page, name) {
  const folder = path.join(projectFolder, 'test-results/screenshots');
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: path.join(folder, `${name}.png`) });
}
