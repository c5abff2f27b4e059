import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { readOnlyTokenOf } from '#server/engine-file.ts';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

describeInBrowser('the served page', () => {
  let server;
  beforeAll(async () => void (server = await serveWindow()));

  it('asks to sign in without a token or with a wrong one, and keeps the right one out of the address', async () => {
    const page = await openPage(server.url, { allow: /status of 401/ });
    await page.getByLabel('Sign-in link or token').fill('stale');
    await button(page, 'Sign in').click();
    await page.getByText("refused this browser's token").waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await page.goto(server.link);
    await page.getByText('Welcome to Nightjar').waitFor();
    expect(page.url()).toBe(`${server.url}#/`);
    await page.reload();
    await page.getByText('Welcome to Nightjar').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  it('saves settings, an SNMP profile and a range, and pauses polling', async () => {
    const { client, link } = server;
    const page = await openPage(link);
    await page.getByText('Welcome to Nightjar').waitFor();
    await page.keyboard.type('gs');
    await page.getByLabel('Default poll interval').fill('2m');
    await button(page, 'Save').click();
    await eventually(() => client.call('settings.get')).toMatchObject({ defaultIntervalMs: 120_000 });

    await page.getByRole('link', { name: 'SNMP profiles' }).click();
    await button(page, 'Add a profile').click();
    await button(page.getByRole('dialog'), 'Save').click();
    await eventually(() => page.getByText('This is needed.').count()).toBe(2);
    expect(await page.getByLabel('Name').evaluate((field) => field.matches(':focus'))).toBe(true);
    await page.getByLabel('Name').fill('Core');
    await eventually(() => page.getByText('This is needed.').count()).toBe(1);
    await page.getByLabel('Version').selectOption('v3');
    await page.getByLabel('User').fill('monitor');
    await page.getByLabel('Authentication passphrase').fill('first secret');
    await page.getByLabel('Privacy passphrase').fill('second secret');
    await page.keyboard.press('Enter');
    // The secrets do not come back, and need not be typed again.
    await button(page, 'Edit Core').click();
    expect(await page.getByLabel('Privacy passphrase').inputValue()).toBe('');
    await page.getByLabel('Port').fill('1161');
    await page.keyboard.press('Enter');
    await page.getByText('monitor · SHA · AES · port 1161').waitFor();

    await page.getByRole('link', { name: 'Scan ranges' }).click();
    await button(page, 'Add a range').click();
    await page.getByLabel('Targets').fill('127.99.0.0/30');
    await button(page, 'Save').click();
    await page.getByText(/^Every 1d · next/).waitFor();

    await page.getByRole('link', { name: 'Engine', exact: true }).click();
    await page
      .getByRole('grid', { name: 'Log entries' })
      .getByText(/started on/)
      .waitFor();
    await button(page, 'Pause polling').click();
    await page.getByText('Polling is paused.').waitFor();
    await button(page, 'Resume').click();
    await eventually(() => client.call('engine.status')).toMatchObject({ pollingPaused: false });
  });

  it('asks before Escape throws away what was typed', async () => {
    const page = await openPage(server.link);
    await page.getByRole('button', { name: /Add a device/ }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('textbox').first().fill('192.0.2.1');
    await page.keyboard.press('Escape');
    await dialog.getByText('Press Esc again').waitFor();
    expect(await dialog.getByRole('textbox').first().inputValue()).toBe('192.0.2.1');
    await page.keyboard.press('Escape');
    await dialog.waitFor({ state: 'hidden' });
  });

  it('shows a read-only link what it cannot do before it tries', async () => {
    const [node] = await server.client.call('nodes.add', { targets: ['127.99.1.1'], label: 'watched' });
    onTestFinished(() => server.client.call('nodes.delete', { ids: [node.id] }));
    const page = await openPage(`${server.url}#token=${readOnlyTokenOf(server.token)}`);
    await page.getByText('This link lets you look').waitFor();
    await goTo(page, `/nodes/${node.id}`);
    for (const name of ['Poll now', 'Add a service']) {
      expect(await button(page, name).isDisabled()).toBe(true);
      expect(await button(page, name).getAttribute('title')).toContain('read-only');
    }
    await button(page, 'More actions').click();
    expect(await page.getByRole('menuitem', { name: 'Delete' }).isDisabled()).toBe(true);
    await page.keyboard.press('Escape');

    await button(page, 'ICMP').click();
    expect(await page.getByLabel('Retries').isDisabled()).toBe(true);
    expect(await button(page, 'Save').count()).toBe(0);
    expect(await accessibilityProblems(page)).toEqual([]);
    await button(page, 'Done').click();

    // The decoder needs nothing of the engine.
    await goTo(page, '/tools/decoder');
    await button(page, 'Paste hex…').first().click();
    expect(await page.getByRole('dialog').locator('[type=submit]').isEnabled()).toBe(true);
  });

  it('enters the demo, reaches a node by search, passes axe-core in both themes, and leaves', async () => {
    const page = await openPage(server.link, { viewport: { width: 1024, height: 700 } });
    await page.getByRole('button', { name: /Try a demo network/ }).click();
    await page.getByText('Demo network', { exact: true }).waitFor();
    await page.getByRole('region', { name: 'Slowest' }).getByRole('link').first().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill('mail-1');
    await page.getByRole('option', { name: /mail-1/ }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await page.getByRole('img', { name: /^Latency of SMTP/ }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await page.emulateMedia({ colorScheme: 'dark' });
    await button(page, 'Add a service').click();
    await page.getByRole('dialog').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.keyboard.press('Escape');
    for (const [route, table] of [
      ['/nodes', 'Nodes'],
      ['/settings/engine', 'Log entries'],
    ]) {
      await goTo(page, route);
      await page.getByRole('grid', { name: table }).waitFor();
      expect(await accessibilityProblems(page)).toEqual([]);
    }

    await button(page, 'Leave the demo').click();
    await page.getByText('Welcome to Nightjar').waitFor();
  });
});
