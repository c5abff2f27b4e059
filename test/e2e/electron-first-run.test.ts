import { expect, test } from 'vitest';
import { describeWithElectron, launchApp, photograph } from '#lab/electron.ts';
import { startMailServer } from '#lab/mail.ts';
import { startNginx } from '#lab/nginx.ts';
import { startNmbd } from '#lab/nmbd.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';

const patiently = { timeout: 45_000 };

/** Waits for a row of the node list with this label, and these services in these states. */
const seeNode = (page, label, ...services) =>
  services
    .reduce((row, service) => row.filter({ hasText: service }), page.getByRole('row').filter({ hasText: label }))
    .waitFor();

const serviceLine = (page, name) =>
  page.getByRole('listitem').filter({ has: page.getByRole('button', { name, exact: true }) });

async function startOffice(block) {
  const [mail] = await Promise.all([
    startMailServer(`${block}.1`),
    startSnmpd({ address: `${block}.1`, sysName: 'post-office', communities: ['office'] }),
    startNginx(`${block}.2`),
    startSnmpd({ address: `${block}.2`, sysName: 'intranet', communities: ['office'] }),
    startNmbd(`${block}.3`, { name: 'FILESERVER' }),
  ]);
  return mail;
}

async function scan(page, targets) {
  await page.getByRole('button', { name: 'Scan my network' }).click();
  const dialog = page.getByRole('dialog', { name: 'Scan a network' });
  await dialog.getByLabel('Targets').fill(targets);
  await dialog.getByLabel('SNMP communities').fill('office');
  await dialog.getByRole('button', { name: 'Start scan' }).click();
}

async function seeRefusedMail(page) {
  const line = serviceLine(page, 'SMTP').filter({ hasText: 'Down' });
  const reason = line.getByText(/refused/i);
  const color = await reason.evaluate((element) => globalThis.getComputedStyle(element).color);
  const [red, green, blue] = color.match(/\d+/g).map(Number);
  expect(red).toBeGreaterThan(1.5 * Math.max(green, blue));
}

describeWithElectron(
  'snmpd',
  'nginx-light',
  'opensmtpd',
  'samba',
)('a new user', () => {
  test('scans, watches a mail server fail, quits, and finds everything again', async () => {
    const block = loopbackBlock();
    const [mail, first] = await Promise.all([startOffice(block), launchApp()]);
    let { page } = first;
    for (const name of ['Scan my network', 'Add a device', 'Try a demo network']) {
      await page.getByRole('button', { name }).waitFor();
    }
    await photograph(page, 'electron-welcome');
    await first.call('settings.edit', { defaultIntervalMs: 1000 });

    await scan(page, `${block}.1-${block}.3`);
    await seeNode(page, 'post-office', /ICMP\s*up/, /SMTP\s*up/, /SNMP\s*up/);
    await seeNode(page, 'intranet', /ICMP\s*up/, /HTTP\s*up/, /SNMP\s*up/);
    await seeNode(page, 'FILESERVER', /ICMP\s*up/);
    await photograph(page, 'electron-nodes');

    await page.getByRole('link', { name: 'post-office' }).click();
    const chart = page.getByLabel(/^Latency of SMTP: median \d/);
    await chart.waitFor();
    const picture = () => chart.locator('canvas').evaluate((canvas) => canvas.toDataURL());
    await expect.poll(picture, patiently).not.toBe(await picture());

    await mail.stop();
    await seeRefusedMail(page);
    await page.getByLabel(/^Latency of SMTP: .* loss (?!0%)/).waitFor();
    await photograph(page, 'electron-mail-down');
    const [outage] = await first.call('outages.list');
    expect(outage).toMatchObject({ node: 'post-office', service: 'SMTP', end: null });
    expect(first.problems).toEqual([]);

    await first.app.close();
    expect(await first.exited).toBe(0);

    const second = await launchApp({ data: first.data });
    page = second.page;
    await page.getByRole('navigation').getByRole('link', { name: 'Nodes' }).click();
    await seeNode(page, 'intranet', /HTTP\s*up/);
    await seeNode(page, 'FILESERVER', /ICMP\s*up/);
    await page.getByRole('link', { name: 'post-office' }).click();
    await seeRefusedMail(page);
    // The server has been down since before this start, so a median can only come from the stored history.
    await page.getByLabel(/^Latency of SMTP: median \d/).waitFor();
    expect(await second.call('outages.list')).toMatchObject([{ id: outage.id, start: outage.start, end: null }]);
    await photograph(page, 'electron-reopened');
    expect(second.problems).toEqual([]);
  });
});
