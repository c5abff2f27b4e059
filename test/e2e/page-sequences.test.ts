import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { ACCOUNT, startLoginApp } from '#lab/login-app.ts';

describeInBrowser('page sequences and templates in the window', () => {
  let server, app, id;
  const services = async () => (await server.client.call('nodes.get', { id })).services;
  const press = (page, name) => page.getByRole('button', { name, exact: true }).last().click();
  const fill = (page, label, value) => page.getByLabel(label, { exact: true }).fill(value);

  beforeAll(async () => {
    [server, app] = await Promise.all([serveWindow(), startLoginApp()]);
    [{ id }] = await server.client.call('nodes.add', { targets: ['127.0.0.1'], label: 'depot', services: [] });
  });

  it('builds a sequence step by step, runs it, and keeps its password through an edit', async () => {
    const page = await openPage(server.link);
    await goTo(page, `/nodes/${id}`);
    await press(page, 'Add a service');
    await page.getByLabel('Monitor').selectOption({ label: 'Web page sequence' });
    await fill(page, 'Port', String(app.port));
    await fill(page, 'Path', '/depot');
    await press(page, 'Add a step');
    await page.getByLabel('Method').selectOption('POST');
    await fill(page, 'Path', '/depot/check');
    for (const [index, [name, value]] of Object.entries(ACCOUNT).entries()) {
      await press(page, 'Add a parameter');
      await fill(page, `Name of parameter ${index + 1}`, name);
      await fill(page, `Value of parameter ${index + 1}`, value);
    }
    await page.getByLabel('Checks').check();
    await fill(page, 'Page must match', 'Sign (out');
    await page.getByText('that is not closed').waitFor();
    await fill(page, 'Page must match', 'Sign (out)');
    await fill(page, 'Chart its time as', 'Login');
    await fill(page, 'Time-out', '20s');
    await press(page, 'Run now');
    await page.getByLabel('Result of each step').getByText('password=••••••').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await press(page, 'Add service');
    await page.getByRole('heading', { name: 'Page sequence: time of each step' }).waitFor();

    await press(page, 'Page sequence');
    await page.getByRole('button', { name: /^Step 2/ }).click();
    await page.getByPlaceholder('Stored, unchanged').waitFor();
    await fill(page, 'Step name', 'Sign in');
    await press(page, 'Run now');
    await page.getByRole('dialog').getByText('Passed 2 steps.').waitFor();
  });

  it('makes a template from pasted XML, for the nodes that a rule chooses', async () => {
    const xml = readFileSync(new URL('../fixtures/page-sequences/form-login.xml', import.meta.url), 'utf8');
    const page = await openPage(server.link, { allow: /status of 400/ });
    await goTo(page, '/settings/templates');
    await press(page, 'Add a template');
    await page.getByLabel('Monitor').selectOption({ label: 'Web page sequence' });
    await press(page, 'Paste XML');
    await fill(page, 'XML', xml.replace('&amp;', '<'));
    await press(page, 'Replace the steps');
    await page.getByText('Line 10, column').waitFor();
    await fill(page, 'XML', xml.replaceAll('8080', app.port));
    await press(page, 'Replace the steps');
    await page.getByLabel('Serves').selectOption('matching-nodes');
    await fill(page, 'Filter rule', "nodeLabel LIKE 'dep%'");
    await page.getByText('Matches 1 node: depot.').waitFor();
    await press(page, 'Add a downtime step');
    expect(await accessibilityProblems(page)).toEqual([]);
    await press(page, 'Add template');
    await eventually(async () => (await services()).at(-1)).toMatchObject({
      name: 'Depot-Login',
      intervalMs: 30_000,
      reason: 'Passed 5 steps.',
    });

    await press(page, '1 service');
    await page.getByRole('dialog').getByRole('link', { name: 'depot' }).click();
    await press(page, 'Depot-Login');
    await press(page, 'Edit the template');
    await fill(page, 'Interval', '2m');
    await press(page, 'Save');
    await eventually(async () => (await services()).at(-1).intervalMs).toBe(120_000);
  });
});
