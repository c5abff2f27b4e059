import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { loopbackBlock } from '#lab/scratch.ts';

describeInBrowser('the node list', () => {
  const [early, late] = [loopbackBlock(), loopbackBlock()];
  let server;

  // Without services, nothing is sent to them.
  const add = (targets, more = {}) => server.client.call('nodes.add', { targets, services: [], ...more });
  const labels = (page, rows = '[role=row]') => page.locator(`${rows} a`).allInnerTexts();
  const selectedLabels = (page) => labels(page, '[role=row][aria-selected=true]');
  const cell = (page, label) =>
    page
      .getByRole('row')
      .filter({ has: page.getByRole('link', { name: label, exact: true }) })
      .getByRole('gridcell')
      .nth(1);

  async function openList(options) {
    const page = await openPage(server.link, options);
    await goTo(page, '/nodes');
    await page.getByRole('grid').getByRole('link').first().waitFor();
    return page;
  }

  beforeAll(async () => {
    server = await serveWindow();
    await add([`${late}.1-250`]);
  });

  it('draws only the rows in view, and keeps the view and the selection as nodes arrive above', async () => {
    const page = await openList();
    await eventually(async () => (await labels(page)).slice(8, 10)).toEqual([`${late}.9`, `${late}.10`]);
    expect((await labels(page)).length).toBeLessThan(50);

    await page.getByRole('grid').press('End');
    for (const key of ['PageUp', 'PageUp', 'ArrowDown', 'Shift+ArrowDown']) await page.keyboard.press(key);
    await eventually(() => selectedLabels(page)).toHaveLength(2);
    const selected = await selectedLabels(page);
    expect(selected.map((label) => Number(label.split('.')[3]) > 190)).toEqual([true, true]);
    const top = async () => (await cell(page, selected[0]).boundingBox()).y;
    const before = await top();

    const added = await add([`${early}.1-40`]);
    await page.getByText('290 nodes').waitFor();
    await eventually(top).toBe(before);
    expect(await selectedLabels(page)).toEqual(selected);
    await server.client.call('nodes.delete', { ids: added.map(({ id }) => id) });
    await page.getByText('250 nodes').waitFor();
    await eventually(top).toBe(before);
  });

  it('keeps its filter through Back, and copies and exports what it shows', async () => {
    await add([`${early}.200`], { label: '=SUM(1,2)', tags: ['odd'] });
    const page = await openList({ permissions: ['clipboard-read'] });
    await page.keyboard.press('/');
    await page.keyboard.type('odd');
    await eventually(() => labels(page)).toEqual(['=SUM(1,2)']);
    await page.getByRole('link', { name: '=SUM(1,2)' }).click();
    await page.getByRole('heading', { name: '=SUM(1,2)' }).waitFor();
    await page.goBack();
    await eventually(() => selectedLabels(page)).toEqual(['=SUM(1,2)']);
    expect(await labels(page)).toHaveLength(1);

    await page.getByRole('grid').press('ControlOrMeta+c');
    await eventually(() => page.evaluate('navigator.clipboard.readText()')).toContain(`\t'=SUM(1,2)\t${early}.200\t`);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export CSV').click()]);
    expect(readFileSync(await download.path(), 'utf8').split('\r\n')).toEqual([
      '\ufeffStatus,Label,Address,Services,Tags,Latency (ms),Loss (%),Role,Vendor,Model,OS,Version,Serial number,MAC address,Alarms',
      `unknown,"'=SUM(1,2)",${early}.200,,odd,,,,,,,,,,on`,
      '',
    ]);
  });

  it('shows a paused service as paused, and offers a parent from outside a large selection', async () => {
    await add([`${early}.201`], {
      label: 'uplink',
      services: [{ name: 'Ping', config: { kind: 'icmp' }, paused: true }],
    });
    const page = await openList();
    await page.getByLabel('Filter nodes').fill('uplink');
    await page.getByTitle(/^Paused:/).waitFor();

    await page.getByLabel('Filter nodes').fill(`${late}.`);
    await eventually(() => labels(page)).toContain(`${late}.1`);
    await page.getByRole('grid').press('ControlOrMeta+a');
    await page.keyboard.press('F2');
    expect(await page.getByRole('button', { name: 'Save' }).isDisabled()).toBe(true);
    await page.getByRole('checkbox', { name: 'Parent' }).check();
    await page.getByLabel('New parent').click();
    await page.getByRole('option', { name: /uplink/ }).waitFor();
  });

  it('corrects and mutes a selection, groups by what it now is, and remembers a chosen column', async () => {
    const page = await openList();
    const two = [`${late}.110`, `${late}.111`];
    const pick = async (name) => {
      await cell(page, two[0]).click({ button: 'right' });
      await page.getByRole('menuitem', { name }).click();
    };
    await page.getByLabel('Filter nodes').fill(`${late}.11`);
    await cell(page, two[0]).click();
    await cell(page, two[1]).click({ modifiers: ['Shift'] });
    await pick('Correct identity');
    await page.getByRole('dialog').getByLabel('Role').selectOption({ label: 'Client' });
    await page.getByRole('button', { name: 'Save' }).click();
    await pick('List without alarms');
    await eventually(() => page.getByRole('img', { name: 'Without alarms' }).count()).toBe(2);

    await page.getByRole('button', { name: 'Groups and columns' }).click();
    await page.getByRole('menuitemcheckbox', { name: 'Serial number' }).click();
    await page.getByRole('menuitemradio', { name: 'Role' }).click();
    await page.getByRole('region', { name: 'Groups' }).getByRole('button', { name: 'Client 2' }).click();
    await page.reload();
    await eventually(() => labels(page)).toEqual(two);
    await page.getByRole('columnheader', { name: 'Serial number' }).waitFor();
  });

  it('tags, pauses and deletes a selection, but none of it that the filter hides', async () => {
    const page = await openList();
    const stored = async (keep) =>
      (await server.client.call('nodes.list'))
        .filter(keep)
        .map(({ label }) => label)
        .sort();
    await page.getByLabel('Filter nodes').fill(`${late}.24`);
    await cell(page, `${late}.240`).click();
    await cell(page, `${late}.242`).click({ modifiers: ['Shift'] });
    const three = [240, 241, 242].map((last) => `${late}.${last}`);

    await cell(page, `${late}.241`).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Tag' }).click();
    await page.getByLabel('Add tags').fill('rack 7');
    await page.keyboard.press('Enter');
    await eventually(() => stored(({ tags }) => tags.includes('rack 7'))).toEqual(three);
    await page.getByRole('button', { name: 'Pause', exact: true }).click();
    await eventually(() => stored(({ paused }) => paused)).toEqual(three);

    await page.getByLabel('Filter nodes').fill(`${late}.24 -.242`);
    await cell(page, `${late}.242`).waitFor({ state: 'detached' });
    await page.getByRole('grid').press('Delete');
    await page.getByRole('dialog', { name: 'Delete 2 nodes?' }).getByRole('button', { name: 'Delete' }).click();
    await eventually(() => stored(({ paused }) => paused)).toEqual([`${late}.242`]);
  });
});
