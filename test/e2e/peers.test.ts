import { expect, it } from 'vitest';
import { accessibilityProblems, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { HEARTBEAT_MS, openPeer, startNats } from '#lab/nats.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

describeWith('chromium', 'nats-server')('remote pollers in the window', () => {
  it('connects to NATS, admits a peer, and adds and pings a device at its location', async () => {
    const [{ url }, { link, client }] = await Promise.all([startNats(), serveWindow()]);
    await client.call('peers.configure', { heartbeatMs: HEARTBEAT_MS, admitsNewPeers: false });
    const page = await openPage(link);

    await goTo(page, '/settings/remote-pollers');
    await page.getByRole('button', { name: 'Connect to NATS' }).click();
    await page.getByRole('textbox', { name: 'Address' }).fill(url);
    await page.keyboard.press('Enter');
    await page.getByText('No peer has been found').waitFor();
    await openPeer({ url }, 'leeds');
    await page.getByRole('button', { name: 'Admit' }).click();
    await page.getByText(/Polling · 0 nodes .* clock/).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await goTo(page, '/nodes');
    await page.getByRole('button', { name: 'Add a device' }).first().click();
    await page.getByLabel('Address or name').fill(`${loopbackBlock()}.1`);
    await page.getByLabel('Location').selectOption({ label: 'leeds' });
    await page.getByRole('button', { name: 'Add device' }).click();
    await page.getByText('Polled from').waitFor();
    await eventually(() => client.call('nodes.list')).toMatchObject([{ location: 'leeds', status: 'up' }]);

    await goTo(page, '/nodes');
    await page.getByRole('gridcell', { name: 'leeds' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Ping', exact: true }).click();
    await eventually(() => page.getByLabel('From', { exact: true }).locator('option:checked').textContent()).toBe(
      'leeds',
    );
  });
});
