import { expect, test } from 'vitest';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { bannerServer, bannerService, eventually } from '#lab/engine.ts';
import { addHook, pageBy } from '#lab/paging.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { DAY } from '#shared/duration.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });

describeInBrowser('the Alarms screen', () => {
  test('shows a root cause live, takes an acknowledgement, and plans maintenance and thresholds', async () => {
    const { client, link } = await serveWindow();
    const block = loopbackBlock();
    const servers = await Promise.all([1, 2].map((host) => bannerServer(`${block}.${host}`)));
    const add = (server, settings) =>
      client.call('nodes.add', {
        targets: [server.address],
        services: [bannerService(server)],
        wait: true,
        ...settings,
      });
    const [uplink] = await add(servers[0], { label: 'uplink', tags: ['core'] });
    await add(servers[1], { label: 'phone', tags: ['voice'], parentId: uplink.id });
    const { target } = await addHook(client, 'Voice team');
    await pageBy(client, { steps: [{ targets: [target] }] }, { name: 'Phones', tags: ['voice'] });

    const page = await openPage(link);
    const dialog = page.getByRole('dialog');
    await goTo(page, '/alarms');
    await page.getByText('No open alarms').waitFor();
    for (const server of servers) server.stop();
    await page.getByText('+1 behind it').waitFor();
    await page.getByRole('link', { name: /^Alarms.*1 open/ }).waitFor();
    await page.getByRole('grid', { name: 'Events' }).getByRole('gridcell', { name: 'Major' }).first().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await page
      .getByRole('grid', { name: 'Alarms' })
      .getByRole('link', { name: /^uplink is down/ })
      .click();
    await page
      .getByRole('grid', { name: 'Alarms behind it' })
      .getByText(/^phone is down/)
      .waitFor();
    const paging = page.getByRole('region', { name: 'Paging' });
    await paging
      .getByText(/^No rule chooses this alarm itself, but it pages for what is behind it\. Voice team was paged/)
      .waitFor();
    await paging
      .getByText(/^The rule "Phones" chooses it, so alarm 1, its cause, pages for it\. Voice team was paged/)
      .waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await button(page, 'More actions').click();
    await page.getByRole('menuitem', { name: 'Acknowledge with a note' }).click();
    await dialog.getByLabel('Note').fill('Called the carrier');
    await dialog.getByLabel('Your name').fill('ops');
    await button(dialog, 'Acknowledge').click();
    await page.getByText('By ops: Called the carrier').waitFor();
    await Promise.all(servers.map((server) => server.start()));
    await page.getByText('uplink is up.').waitFor();

    await goTo(page, '/alarms/maintenance');
    await button(page, 'Plan maintenance').click();
    await dialog.getByLabel('Name').fill('Firmware');
    await dialog.getByLabel('Repeat').selectOption('Weekly');
    await dialog.getByLabel('From').fill('22:00');
    await dialog.getByLabel(/^Until/).fill('02:00');
    await button(dialog, 'Sat').click();
    await button(dialog, '+ core').click();
    expect(await accessibilityProblems(page)).toEqual([]);
    await button(dialog, 'Save').click();
    await page.getByText('Sat, Sun 22:00–02:00').waitFor();
    expect(await client.call('maintenance.list')).toMatchObject([{ name: 'Firmware', tags: ['core'], nodeCount: 1 }]);

    await goTo(page, '/settings/alarms');
    await button(page, 'Edit the warning threshold for ping latency').click();
    await dialog.getByLabel('Raise at').fill('100');
    await button(dialog, 'Save').click();
    await dialog.getByText('must clear below').waitFor();
    await dialog.getByLabel('Clear at').fill('60');
    await button(dialog, 'Save').click();
    await eventually(async () => (await client.call('alarms.settings')).thresholds[1]).toMatchObject({
      metric: 'latency',
      trigger: 100,
      rearm: 60,
    });

    // Each of this page's forms saves only its own part.
    await goTo(page, '/settings/availability');
    for (const [label, value] of [
      ['Once it is quiet for', '7s'],
      ['Rolling window', '2d'],
    ]) {
      await page.getByLabel(label).fill(value);
      await page.keyboard.press('Enter');
      await eventually(() => page.locator('[type=submit]:enabled').count()).toBe(0);
    }
    expect(await client.call('availability.settings')).toMatchObject({ quietMs: 7000, windowMs: 2 * DAY });
  });
});
