import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { goTo } from '#lab/browser.ts';
import { nightjar } from '#lab/cli.ts';
import { apartFromDesktop, describeWithElectron, launchApp } from '#lab/electron.ts';
import { scratchFolder } from '#lab/scratch.ts';

const patiently = { timeout: 45_000 };

describeWithElectron()('the desktop shell', () => {
  let desktop;
  const configHome = scratchFolder();
  beforeAll(async () => void (desktop = await launchApp({ env: { XDG_CONFIG_HOME: configHome } })));

  const isVisible = () => desktop.onWindow((window) => window.isVisible());

  /** Closes the window as its title bar does, and presses a button of the dialog that follows. */
  async function closeAnswering(button) {
    await desktop.app.evaluate(({ dialog, BrowserWindow }, button) => {
      globalThis.question = new Promise((asked) => {
        dialog.showMessageBox = async (_window, { message, buttons }) => {
          asked(message);
          return { response: buttons.indexOf(button) };
        };
      });
      BrowserWindow.getAllWindows()[0].close();
    }, button);
  }

  test('gives the page the bridge, and nothing of Node', async () => {
    const seen = await desktop.page.evaluate(() => ({
      bridge: Object.keys(globalThis.nightjar).sort(),
      node: ['require', 'process', 'Buffer'].filter((name) => name in globalThis),
    }));
    expect(seen).toEqual({ bridge: ['engine', 'onWindowRequest', 'showDemo', 'startAtLogin'], node: [] });
    const preferences = await desktop.onWindow((window) => window.webContents.getLastWebPreferences());
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await desktop.call('engine.status')).toMatchObject({ demo: false, dataFolder: desktop.data });
    await expect(desktop.call('nodes.get', { id: 'one' })).rejects.toMatchObject({ code: 'invalid' });
    expect(desktop.problems).toEqual([]);
  });

  test('goes back and forward, lists its shortcuts, and can start at login', async () => {
    const { app, page, data } = desktop;
    const choose = (wanted) =>
      app.evaluate(({ Menu }, label) => {
        const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
        items.find((item) => item.label === label).click();
      }, wanted);
    for (const [item, heading] of [
      ['Alarms', 'Alarms'],
      ['Settings', 'Settings'],
      ['Back', 'Alarms'],
      ['Forward', 'Settings'],
    ]) {
      await choose(item);
      await page.getByRole('heading', { level: 1, name: heading }).waitFor();
    }

    const entry = path.join(configHome, 'autostart/nightjar.desktop');
    await page.getByLabel('Start Nightjar when I log in').click();
    await expect
      .poll(() => existsSync(entry) && readFileSync(entry, 'utf8'), patiently)
      .toContain(`"--data" "${data}"`);
    await page.getByLabel('Start Nightjar when I log in').click();
    await expect.poll(() => existsSync(entry), patiently).toBe(false);

    await choose('Keyboard Shortcuts');
    await page.getByRole('dialog', { name: 'Keyboard shortcuts' }).press('Escape');
  });

  test("ping, and decode the reply in a worker under the app's own scheme and policy", async () => {
    const { page, problems } = desktop;
    await goTo(page, '/tools');
    await page.getByLabel('Host').fill('127.0.0.1');
    await page.getByRole('button', { name: 'Ping', exact: true }).click();
    await page.getByRole('button', { name: 'Decode' }).last().click();
    await page.getByRole('row').filter({ hasText: 'Echo reply' }).waitFor();
    expect(problems).toEqual([]);
  });

  test('runs no inline script and grants no permission', async () => {
    const outcome = await desktop.page.evaluate(async () => {
      const { document, Notification } = globalThis;
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      return { ran: 'ran' in globalThis, notifications: await Notification.requestPermission() };
    });
    expect(outcome).toEqual({ ran: false, notifications: 'denied' });
  });

  test('lets the page copy text and save a file', async () => {
    const saved = path.join(scratchFolder(), 'nodes.csv');
    await desktop.app.evaluate(({ session }, file) => {
      session.defaultSession.once('will-download', (_event, item) => item.setSavePath(file));
    }, saved);
    await desktop.page.evaluate(async () => {
      await navigator.clipboard.writeText('192.0.2.1');
      const href = URL.createObjectURL(new Blob(['label\r\ncore\r\n'], { type: 'text/csv' }));
      Object.assign(globalThis.document.createElement('a'), { href, download: 'nodes.csv' }).click();
    });
    expect(await desktop.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('192.0.2.1');
    await expect.poll(() => existsSync(saved) && readFileSync(saved, 'utf8'), patiently).toBe('label\r\ncore\r\n');
  });

  test('answers no other page', async () => {
    const other = path.join(scratchFolder(), 'other.html');
    writeFileSync(other, '<title>Other</title>');
    await desktop.onWindow((window, file) => window.loadFile(file), other);
    await desktop.page.waitForURL(/other\.html$/);
    await desktop.page.evaluate(() => {
      globalThis.nightjar.engine.receive(() => {});
      globalThis.nightjar.engine.send({ id: 0, call: 'settings.edit', input: { pollingPaused: true } });
    });
    await desktop.onWindow((window) => window.loadURL('nightjar://app/'));
    await desktop.page.waitForURL('nightjar://app/**');
    expect(await desktop.call('settings.get')).toMatchObject({ pollingPaused: false });
  });

  test('steers the page from the menu', async () => {
    await desktop.chooseMenuItem('Settings');
    await desktop.page.waitForURL(/#\/settings/);
    await desktop.chooseMenuItem('Add Device…');
    await desktop.page.getByRole('dialog', { name: /add/i }).waitFor();
    await desktop.page.keyboard.press('Escape');
  });

  test('stays on its page, and opens no second window', async () => {
    // Playwright hears of a new page by another connection than the main process's, and may hear of it later.
    const reloaded = desktop.page.waitForEvent('load');
    const outcome = await desktop.onWindow(async ({ webContents }) => {
      const attempt = new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
      const opened = await webContents.executeJavaScript(
        `location.href = 'nightjar://other/'; !!open('nightjar://app/')`,
      );
      const refused = await attempt;
      // Playwright waits for the refused navigation to end until another one does.
      await webContents.loadURL('nightjar://app/');
      return { opened, refused };
    });
    await reloaded;
    expect(outcome).toEqual({ opened: false, refused: true });
  });

  test('asks before closing where there is no tray, and a second start brings the window back', async () => {
    const { startedAt } = await desktop.call('engine.status');
    await closeAnswering('Cancel');
    expect(await desktop.app.evaluate(() => globalThis.question)).toMatch(/^Keep Nightjar running/);
    expect(await isVisible()).toBe(true);

    await closeAnswering('Keep running');
    await expect.poll(isVisible, patiently).toBe(false);

    const second = await nightjar(['--data', desktop.data], { env: apartFromDesktop() });
    expect(second).toMatchObject({ status: 0, stdout: `Nightjar is already open on ${desktop.data}.\n` });
    await expect.poll(isVisible, patiently).toBe(true);
    expect(await desktop.call('engine.status')).toMatchObject({ startedAt });
  });

  test('quits with its engine, and opens again where it was', async () => {
    const bounds = { x: 40, y: 50, width: 1100, height: 720 };
    await desktop.onWindow((window, bounds) => window.setBounds(bounds), bounds);
    await expect.poll(() => desktop.onWindow((window) => window.getBounds()), patiently).toEqual(bounds);
    const [engine] = await desktop.enginePids();
    await closeAnswering('Quit');
    expect(await desktop.exited).toBe(0);
    expect(() => process.kill(engine, 0)).toThrow('ESRCH');
    // SQLite removes its write-ahead log only when the database is closed in good order.
    expect(existsSync(path.join(desktop.data, 'nightjar.db-wal'))).toBe(false);

    const reopened = await launchApp({ data: desktop.data });
    expect(await reopened.onWindow((window) => window.getBounds())).toEqual(bounds);
    await reopened.app.close();
  });

  test('closes to the tray without asking where the session bus has one', async () => {
    const tools = scratchFolder();
    writeFileSync(path.join(tools, 'dbus-send'), '#!/bin/sh\necho "   variant       boolean true"\n', { mode: 0o755 });
    const { call, onWindow } = await launchApp({ env: { PATH: `${tools}:${process.env.PATH}` } });
    const { startedAt } = await call('engine.status');
    await onWindow((window) => window.close());
    await expect.poll(() => onWindow((window) => window.isVisible()), patiently).toBe(false);
    expect(await call('engine.status')).toMatchObject({ startedAt });
  });
});
