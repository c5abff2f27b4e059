import { beforeAll, expect, test } from 'vitest';
import { accessibilityProblems, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { nightjar } from '#lab/cli.ts';
import { eventually } from '#lab/engine.ts';
import { connectHosts, createHost, thisHost } from '#lab/hosts.ts';
import { describeWith } from '#lab/system.ts';
import { writePcap } from '#shared/packet/capture/pcap.ts';
import { sampleFrames } from '#shared/packet/sample.ts';
import { bytesToHex } from '#shared/snmp/value.ts';

describeWith('chromium', 'iproute2')('the tools in the window', () => {
  let client, link;
  beforeAll(async () => ({ client, link } = await serveWindow()));

  const row = (page, text) => page.getByRole('row').filter({ hasText: text });
  const field = (page, text) => page.getByRole('treeitem').filter({ hasText: text });

  test('a node leads to a trace that finds its parent, and to a ping whose reply is decoded', async () => {
    const [router, far] = await Promise.all([createHost(), createHost()]);
    const here = await thisHost();
    connectHosts('to-tools', [router, '10.77.1.2/24'], [here, '10.77.1.1/32']);
    connectHosts('beyond', [router, '10.77.2.1/24'], [far, '10.77.2.2/24']);
    router.run('echo 1 >/proc/sys/net/ipv4/ip_forward');
    far.run('ip route add default via 10.77.2.1');
    here.run('ip route add 10.77.1.2 dev to-tools; ip route add 10.77.2.0/24 via 10.77.1.2');
    const add = async (address, label) => {
      await client.call('nodes.add', { targets: [address], label, services: [], wait: true });
      return client.call('nodes.find', { node: label });
    };
    const [gateway, server] = [await add('10.77.1.2', 'gateway'), await add('10.77.2.2', 'server')];

    const page = await openPage(link);
    const choose = async (action) => {
      await goTo(page, '/nodes');
      await row(page, 'server').click({ button: 'right' });
      await page.getByRole('menuitem', { name: action, exact: true }).click();
    };
    await choose('Trace the path');
    await page.getByText('Reached in 2 hops').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Set as parent' }).click();
    await eventually(() => client.call('nodes.find', { node: server.label })).toMatchObject({ parentId: gateway.id });
    await page.getByRole('button', { name: 'Stop' }).click();

    await choose('Ping');
    await page.getByRole('button', { name: 'Find the path MTU' }).click();
    await page.getByText('1,500 bytes to 10.77.2.2').waitFor();
    await page.getByLabel('Record route').check();
    await page.getByRole('button', { name: 'Restart' }).click();
    await row(page, 'route 10.77.1.1 → 10.77.2.1').first().waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Decode' }).first().click();
    await field(page, /Record route\s+10.77.1.1 → 10.77.2.1/).waitFor();

    await goTo(page, '/tools/trace');
    await page.getByLabel('Host').fill('gateway');
    await page.keyboard.press('Enter');
    await page.getByText('Reached in 1 hop ').waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
  });

  test('pasted hex is pointed at, edited and saved', async () => {
    const page = await openPage(link);
    await goTo(page, '/tools/decoder');
    await page.getByRole('button', { name: 'Paste hex…' }).click();
    await page.getByLabel('Hex', { exact: true }).fill(bytesToHex(sampleFrames()[6].bytes));
    await page.getByRole('button', { name: 'Decode', exact: true }).click();

    const ttl = page.getByRole('button', { name: 'Time to live: 64' });
    await ttl.hover();
    await eventually(() => page.getByRole('note', { name: 'Meaning' }).textContent()).toContain(
      'Each router takes one off',
    );
    expect(await page.locator('.hex .active').allTextContents()).toEqual(['40']);
    expect(await page.locator('[role=treeitem].active').textContent()).toContain('Time to live');
    expect(await accessibilityProblems(page)).toEqual([]);

    await ttl.dblclick();
    await page.getByLabel('Value').fill('7');
    await page.getByRole('button', { name: 'Apply' }).click();
    await page.getByRole('button', { name: 'Edit', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Add an IPv4 option…' }).click();
    await page.getByRole('button', { name: 'Add', exact: true }).click();
    await field(page, 'Record route').waitFor();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save as pcap' }).click(),
    ]);
    const { rows } = await nightjar(['decode', await download.path(), '--json']);
    expect(rows).toMatchObject([{ protocol: 'TCP', ip: { ttl: 7, headerLength: 40, checksumValid: true } }]);
  });

  test('a capture that was cut off is listed and filtered, with names from the MIBs', async () => {
    const page = await openPage(link);
    await goTo(page, '/tools/decoder');
    const buffer = Buffer.from(writePcap(Array.from({ length: 2000 }, sampleFrames).flat()).subarray(0, -3));
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open a capture…' }).click(),
    ]);
    await chooser.setFiles({ name: 'uplink.pcap', mimeType: 'application/octet-stream', buffer });
    await page.getByText('The capture was cut off after 17,999 whole frames.').waitFor();

    await page.getByRole('searchbox').fill('response sysName');
    await page.getByText('2,000 of 17,999 frames').waitFor();
    await page.getByRole('grid', { name: 'Frames' }).press('End');
    await row(page, /17997.*Response sysName.0/s).waitFor();
    await page.getByRole('tree').press('End');
    await field(page, /ifOperStatus.3\s+down/).waitFor();
  });
});
