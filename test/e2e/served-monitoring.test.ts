import { expect, it } from 'vitest';
import { goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { startMailServer } from '#lab/mail.ts';
import { startNginx } from '#lab/nginx.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const card = (page, name) => page.getByRole('region', { name, exact: true });

/** How many of a chart's pixels are the colour of a design token. */
const pixelsIn = (chart, token) =>
  chart.locator('canvas').evaluate((canvas, name) => {
    const hex = getComputedStyle(canvas).getPropertyValue(name).trim();
    const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 100 && wanted.every((part, index) => Math.abs(data[at + index] - part) < 6)) count++;
    }
    return count;
  }, token);

describeWith(
  'chromium',
  'nginx',
  'opensmtpd',
  'snmpd',
)('monitoring in the served page', () => {
  it('scans, shows a mail server failing with its reason, and has it all after a restart', async () => {
    const block = loopbackBlock();
    const [mail, server] = await Promise.all([
      startMailServer(`${block}.2`),
      serveWindow(),
      startSnmpd({ address: `${block}.2`, sysName: 'post <b>office</b>', communities: ['lab'] }),
    ]);
    await server.client.call('settings.edit', { defaultIntervalMs: 500 });
    const page = await openPage(server.link, { allow: /net::ERR_/ });

    await page.getByRole('button', { name: /Scan my network/ }).click();
    await page.getByLabel('Targets').fill('10.0.0.0/8');
    await page.getByText('the limit is 262,144').waitFor();
    await page.getByLabel('Targets').fill(`${block}.1-4`);
    await page.getByLabel('Exclusions').fill(`${block}.4`);
    await page.getByText('3 addresses').waitFor();
    await page.getByLabel('SNMP communities').fill('lab');
    await button(page, 'Start scan').click();
    await page.getByText('3 nodes found').waitFor();

    // A device's words are shown as text, never as markup.
    await page.getByRole('link', { name: 'post <b>office</b>' }).click();
    await card(page, 'Details').getByText('SNMP sysName').waitFor();
    const smtp = card(page, 'Services').getByRole('listitem').filter({ hasText: 'SMTP' });
    const chart = page.getByRole('img', { name: /^Latency of SMTP/ });
    await eventually(() => smtp.innerText()).toMatch(/^Up/);
    await eventually(() => pixelsIn(chart, '--series-1')).toBeGreaterThan(0);
    expect(await pixelsIn(chart, '--down-mark')).toBe(0);

    await mail.stop();
    await eventually(() => smtp.innerText()).toMatch(/^Down.*refused/is);
    await eventually(() => pixelsIn(chart, '--down-mark')).toBeGreaterThan(0);
    await goTo(page, '/');
    await eventually(() => card(page, 'Current outages').innerText()).toMatch(/post <b>office.*SMTP.*refused/is);

    await goTo(page, '/nodes');
    const statuses = () => page.locator('[role=row] > [role=gridcell]:nth-child(2)').allInnerTexts();
    await eventually(statuses).toEqual(['Up', 'Up', 'Down']);
    await server.stop();
    await page.getByRole('link', { name: 'Engine unreachable' }).waitFor();
    expect(await statuses()).toEqual(['Unknown', 'Unknown', 'Unknown']);

    await serveWindow({ dataFolder: server.dataFolder, args: ['--listen', new URL(server.url).host] });
    await eventually(statuses).toEqual(['Up', 'Up', 'Down']);
  });

  it('adds a device and a tested service, edits them, zooms a chart, and deletes the node', async () => {
    const address = `${loopbackBlock()}.1`;
    const [{ link, client }] = await Promise.all([serveWindow(), startNginx(address, { port: 8181 })]);
    const page = await openPage(link);
    const dialog = page.getByRole('dialog');

    await page.getByRole('button', { name: /Add a device/ }).click();
    await page.getByLabel('Address or name').fill('10.0.0.300');
    await button(page, 'Add device').click();
    await eventually(() => dialog.getByRole('alert').innerText()).toContain('not an IPv4 address');
    await page.getByLabel('Address or name').fill(address);
    await page.keyboard.press('Enter');

    await button(page, 'Add a service').click();
    await dialog.getByLabel('Port').fill('8181');
    await dialog.getByLabel('Page must contain').fill('Goodbye');
    await button(page, 'Test now').click();
    await eventually(() => dialog.getByRole('alert').innerText()).toMatch(/^Down.*Goodbye/s);
    await dialog.getByLabel('Page must contain').fill('Welcome');
    await button(page, 'Test now').click();
    await eventually(() => dialog.getByRole('status').innerText()).toMatch(/^Up in/);
    await dialog.getByLabel('Interval').fill('90');
    await dialog.getByText('needs a unit').waitFor();
    await dialog.getByLabel('Interval').fill('1m 30s');
    await button(page, 'Add service').click();
    await card(page, 'Services').getByText('every 1m 30s').waitFor();

    const [parent] = await client.call('nodes.add', { targets: [`${loopbackBlock()}.1`], label: 'uplink' });
    await button(page, 'Edit').click();
    await dialog.getByLabel('Label').fill('intranet');
    await dialog.getByLabel('Tags').pressSequentially('web, floor 2');
    await dialog.getByLabel('Parent').click();
    await page.getByRole('option', { name: /uplink/ }).click();
    await button(page, 'Save').click();
    await dialog.waitFor({ state: 'detached' });
    await page.getByRole('heading', { name: 'intranet', exact: true }).waitFor();
    const { id } = await client.call('nodes.find', { node: 'intranet' });
    expect(await client.call('nodes.get', { id })).toMatchObject({
      parentId: parent.id,
      tags: ['floor 2', 'web'],
      services: expect.arrayContaining([
        expect.objectContaining({ name: 'HTTP-8181', config: expect.objectContaining({ textMatch: 'Welcome' }) }),
      ]),
    });

    const box = await page.getByRole('img', { name: /^Latency of ICMP/ }).boundingBox();
    await page.mouse.move(box.x + box.width * 0.6, box.y + 60);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width * 0.8, box.y + 60, { steps: 3 });
    await page.mouse.up();
    await button(page, 'Back to live').click();
    expect(await page.getByRole('radio', { name: '5m' }).isChecked()).toBe(true);

    await button(page, 'More actions').click();
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await button(dialog, 'Delete').click();
    await page.getByText('1 node', { exact: true }).waitFor();
    await page.goBack();
    await page.getByText('There is no such node').waitFor();
  });
});
