import { text } from 'node:stream/consumers';
import { beforeAll, expect, it } from 'vitest';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { loopbackBlock } from '#lab/scratch.ts';

const routesIn = (page, selector) =>
  page
    .locator(`${selector} a[href^="#/"]`)
    .evaluateAll((links) => links.map((link) => link.hash.slice(1).replace(/\?.*/, '')));

describeInBrowser('every screen of the demo', () => {
  let server;
  beforeAll(async () => {
    server = await serveWindow({ args: ['--demo'] });
    await eventually(async () => (await server.client.call('alarms.list')).length).toBeGreaterThan(0);
  });

  /** Follows the navigation and each screen's tabs, so that a new screen is visited without being listed here. */
  it('is accessible, fits the smallest window and logs no error', async () => {
    const page = await openPage(server.link, { viewport: { width: 1024, height: 700 } });
    await page.getByRole('heading', { level: 1, name: 'Overview' }).waitFor();
    const { id } = await server.client.call('nodes.find', { node: 'web-1' });
    const routes = new Set([...(await routesIn(page, 'nav')), `/nodes/${id}`]);
    const problems = [];
    let visited = 0;
    for (const route of routes) {
      await page.emulateMedia({ colorScheme: visited++ % 2 ? 'dark' : 'light' });
      await goTo(page, route);
      await page.getByRole('heading', { level: 1 }).waitFor();
      await eventually(() => page.getByText('Loading…').count()).toBe(0);
      for (const found of await routesIn(page, 'main nav:not([aria-label=Categories])')) routes.add(found);
      problems.push(...(await accessibilityProblems(page)).map((problem) => `${route}: ${problem}`));
      if (await page.locator('main').evaluate((main) => main.scrollWidth > main.clientWidth))
        problems.push(`${route} overflows`);
    }
    expect(problems).toEqual([]);
    expect([...routes]).toEqual(
      expect.arrayContaining(['/settings/engine', '/alarms/maintenance', `/nodes/${id}/interfaces`]),
    );
  });

  it('reaches tabs, Settings pages, people, MIB objects and actions from the search', async () => {
    const page = await openPage(server.link);
    const search = async (text, best) => {
      await page.getByRole('button', { name: 'Search' }).click();
      await page.getByRole('dialog').getByRole('combobox').fill(text);
      await eventually(() => page.getByRole('option', { selected: true }).last().innerText()).toContain(best);
      await page.keyboard.press('Enter');
    };
    const { id } = await server.client.call('nodes.find', { node: 'core-switch' });
    for (const [text, best, route] of [
      ['event log', 'Event log', '/alarms/events'],
      ['outbox', 'Outbox', '/on-call/outbox'],
      ['modules', 'Modules', '/mibs/modules'],
      ['keychain', 'Engine', '/settings/engine'],
      ['ifHCInOctets', 'ifHCInOctets', '/mibs'],
      ['cleared alarms', 'Cleared', '/alarms/cleared'],
      ['core-switch interfaces', 'Interfaces', `/nodes/${id}/interfaces`],
      ['outages', 'Outages', `/nodes/${id}/outages`],
      ['browse mibs', 'core-switch', '/mibs'],
      ['ping web-1', 'web-1', '/tools'],
    ]) {
      await search(text, best);
      await eventually(() => page.url()).toContain(`#${route}`);
    }
    await search('add a threshold', 'Add a threshold');
    await page
      .getByRole('dialog', { name: /threshold/ })
      .getByRole('button', { name: 'Cancel' })
      .click();
    await search('demo-lead', 'Demo Lead');
    await page
      .getByRole('dialog', { name: /Demo Lead/ })
      .getByRole('button', { name: 'Cancel' })
      .click();
    // The keywords of Settings → Scan ranges match this too.
    await search('scan a net', 'Scan a network');
    await page.getByRole('dialog', { name: 'Scan a network' }).waitFor();
  });

  it('goes to Alarms on "G, A" from a table where A acknowledges', async () => {
    const page = await openPage(server.link);
    const services = [{ name: 'Closed', config: { kind: 'tcp', port: 1 }, retries: 0 }];
    const [{ id }] = await server.client.call('nodes.add', { targets: [`${loopbackBlock()}.1`], services });
    await goTo(page, `/nodes/${id}/alarms`);
    const alarms = page.getByRole('grid').first();
    await alarms.getByText(/ is down/).waitFor();
    await alarms.press('ArrowDown');
    await page.getByRole('button', { name: 'Acknowledge', exact: true }).waitFor();
    await page.keyboard.type('ga');
    await page.getByRole('heading', { level: 1, name: 'Alarms' }).waitFor();
    expect(await page.getByText(/^Acknowledged 1 alarm/).count()).toBe(0);
  });

  it('makes a category with a live preview, and exports its report', async () => {
    const page = await openPage(server.link);
    await goTo(page, '/availability?period=week');
    await page.getByRole('button', { name: 'Add a category' }).click();
    await page.getByLabel('Name').fill('Printers');
    await page.getByLabel('Rule that the nodes must pass').fill('catincprinter &');
    await page.getByText('The rule ends after character 15').waitFor();
    await page.getByLabel('Rule that the nodes must pass').fill("nodeLabel LIKE 'printer%'");
    await page.getByText('printer-floor-1, printer-floor-2', { exact: true }).waitFor();
    await page.getByRole('button', { name: 'Save' }).click();

    await page.getByRole('heading', { name: 'Printers' }).waitFor();
    await eventually(() => page.getByRole('list', { name: 'Availability by day' }).getByRole('listitem').count()).toBe(
      7,
    );
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Report as CSV' }).click(),
    ]);
    const csv = await text(await download.createReadStream());
    expect(csv).toMatch(/^Total,Printers,/m);
    expect(csv).toMatch(/^Node,printer-floor-2,,,[^,]+,[^,]+,0,/m);
  });
});
