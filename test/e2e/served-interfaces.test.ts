import { expect, test } from 'vitest';
import { integer, row } from '#demo/objects.ts';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { addAgentNode, scriptedPort, startScriptedDevice } from '#lab/scripted-device.ts';

describeInBrowser('interfaces in the window', () => {
  test("lead from the busiest port to its chart, its speed, its watching, the device's health and a monitor of its errors", async () => {
    const { client, link } = await serveWindow();
    const ports = [scriptedPort('ge1', 1), scriptedPort('ge2', 2, { bps: 50e6, alias: '<b>Uplink</b>' })];
    const device = await startScriptedDevice({ ports, objects: row('1.3.6.1.2.1.25.3.3.1', 1, { 2: integer(42) }) });
    const nodeId = await addAgentNode(client, device);
    const page = await openPage(link);

    await page.getByRole('region', { name: 'Busiest ports' }).getByRole('link', { name: 'ge2' }).click();
    const card = page.getByRole('region', { name: 'ge2' });
    await card.getByRole('img', { name: 'Traffic of ge2' }).waitFor();
    expect(await card.textContent()).toContain('<b>Uplink</b>');
    expect(await accessibilityProblems(page)).toEqual([]);

    await page.getByRole('button', { name: 'Set speed…' }).click();
    await page.getByLabel('Speed (Mbit/s)').fill('40');
    await page.getByRole('button', { name: 'Save' }).click();
    await eventually(() => card.textContent()).toContain('40 Mbit/s (set here)');

    await page.getByRole('button', { name: 'Watch', exact: true }).click();
    await page.getByRole('img', { name: 'Watched' }).waitFor();
    device.change({ ports: [ports[0], { ...ports[1], status: 2 }] });
    await goTo(page, '/');
    await page
      .getByRole('region', { name: 'Unhealthy devices' })
      .getByRole('link', { name: /^Port ge2: down/ })
      .click();
    await page.getByRole('button', { name: 'Mute', exact: true }).click();
    await page.getByRole('img', { name: 'Muted' }).waitFor();
    await page.getByRole('row', { name: /Processor/ }).click();
    await page.getByRole('img', { name: 'CPU over time' }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Tune…' }).click();
    await page.getByLabel('Warning above').fill('20');
    await page.getByLabel('Critical above').fill('30');
    await page.getByLabel('Beyond a limit for').fill('0s');
    await page.getByRole('button', { name: 'Save' }).click();

    await goTo(page, `/nodes/${nodeId}`);
    await page.getByRole('link', { name: /CPU: 42%, above your limit of 30%/ }).waitFor();
    await page.getByRole('button', { name: 'Add a service' }).click();
    await page.getByRole('dialog').getByRole('combobox').first().selectOption({ label: 'SNMP value' });
    await page.getByLabel('OID').fill('1.3.6.1.2.1.2.2.1.14.2');
    await page.getByLabel('What it is').fill('Errors');
    await page.getByLabel('Up while the value').selectOption({ label: 'is below' });
    await page.getByLabel('Threshold or text').fill('5');
    await page.getByRole('dialog').locator('button[type=submit]').click();
    await page.getByRole('img', { name: /^Value of Errors: lowest/ }).waitFor();
    const services = page.getByRole('region', { name: 'Services' });
    await eventually(() => services.textContent()).toMatch(/Errors is \d+\. It must be below 5\./);
  });
});
