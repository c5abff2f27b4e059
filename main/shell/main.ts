// The entry of Electron's main process.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { Client } from '#shared/transport/connection.ts';
import type { WindowActions } from './actions.ts';
import { superviseClosing } from './closing.ts';
import { Engines } from './engines.ts';
import { LoginItem } from './login.ts';
import { showMenu } from './menu.ts';
import { notifyOfAlarms } from './notifications.ts';
import { PageBridge } from './page-bridge.ts';
import { notifyOfPages } from './page-notifications.ts';
import { registerPageScheme, servePage } from './page.ts';
import { showTray } from './tray.ts';
import { createWindow, reveal } from './window.ts';

interface Launch {
  data?: string;
  demo: boolean;
}

function readLaunch(): Launch {
  // Not strict, because Chromium's own switches are among the arguments.
  const { values } = parseArgs({ args: process.argv.slice(1), strict: false, options: { data: { type: 'string' } } });
  if (typeof values.data === 'boolean') throw invalid('--data needs a folder.');
  return { data: values.data, demo: values.demo === true };
}

function open({ data, demo }: Launch): void {
  const engines = new Engines(data);
  // The engine takes longest, so it starts before the window is made.
  engines.show(demo);
  servePage();
  const window = createWindow();
  const bridge = new PageBridge(window.webContents, new LoginItem(dataFolder({ data })));
  const actions: WindowActions = {
    show(request) {
      if (window.isDestroyed()) return;
      reveal(window);
      if (request) bridge.ask(request);
    },
    showDemo(on) {
      if (window.isDestroyed()) return;
      bridge.load(engines.show(on));
      showMenu(actions, { demo: on, dataFolder: dataFolder({ data }) });
    },
  };

  actions.showDemo(demo);
  superviseClosing(window, () => engines.stop());
  const ownEngine = new Client(engines.own);
  showTray(ownEngine, actions);
  notifyOfAlarms(ownEngine, actions);
  notifyOfPages(ownEngine, actions);
  bridge.demoAsked.on(actions.showDemo);
  app.on('activate', () => actions.show());
  app.on('second-instance', (_event, _argv, _folder, launch) => {
    actions.showDemo((launch as Partial<Launch> | null)?.demo === true);
    actions.show();
  });
}

async function start(): Promise<void> {
  const launch = readLaunch();
  const folder = dataFolder({ data: launch.data });
  // Electron allows one instance for each profile, so a profile inside the data folder makes it one for each data folder.
  const profile = path.join(folder, 'window');
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock(launch)) {
    console.log(`Nightjar is already open on ${folder}.`);
    return app.quit();
  }
  // Windows shows notifications only for an id that matches the installer's.
  if (process.platform === 'win32') app.setAppUserModelId('app.nightjar');
  registerPageScheme();
  await app.whenReady();
  open(launch);
  // The `nightjar` command takes a line on stdout as the sign that Electron could start.
  console.log(`Nightjar is open. Its data is in ${folder}.`);
}

start().catch(async (error: unknown) => {
  console.error(messageOf(error));
  await app.whenReady();
  dialog.showErrorBox('Nightjar could not start.', messageOf(error));
  app.exit(1);
});
