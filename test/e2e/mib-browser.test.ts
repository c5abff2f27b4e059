import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { accessibilityProblems, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { sampleRows, startFaultyAgent } from '#lab/faulty-agent.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';
import { toSnmprec } from '#shared/snmp/snmprec.ts';

const ROOT_MIB = `ACME-SMI DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;
acme OBJECT IDENTIFIER ::= { enterprises 32473 }
END`;

const PORT_MIB = `ACME-PORT-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, Integer32 FROM SNMPv2-SMI acme FROM ACME-SMI;
acmePortTable OBJECT-TYPE SYNTAX SEQUENCE OF AcmePortEntry MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "The sprockets of the chassis." ::= { acme 1 }
acmePortEntry OBJECT-TYPE SYNTAX AcmePortEntry MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "One." INDEX { acmePortNumber } ::= { acmePortTable 1 }
acmePortNumber OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { acmePortEntry 9 }
acmePortTrim OBJECT-TYPE SYNTAX INTEGER { low(-1), lower(-2), } MAX-ACCESS read-only STATUS current
  DESCRIPTION "" ::= { acmePortEntry 1 }
END`;

const user = {
  version: '3',
  user: 'browser',
  context: '',
  auth: { protocol: 'SHA-256', passphrase: 'first passphrase' },
  privacy: { protocol: 'AES', passphrase: 'second passphrase' },
};

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const gridText = (page) => page.getByRole('grid').innerText();

function fileOf(name, content) {
  const file = path.join(scratchFolder(), name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

/** As the desktop does it, with real paths. */
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 400,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

async function ask(page, operation, oid, agent) {
  if (agent) await page.getByLabel('Node or address').fill(agent);
  await page.getByLabel('OID or name').fill(oid);
  await button(page.getByRole('group', { name: 'Operations' }), operation).click();
}

async function chooseFromMenu(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

describeWith('chromium', 'snmpd')('the MIB browser', () => {
  const block = loopbackBlock();
  const [address, strangerAddress] = [`${block}.1`, `${block}.2`];
  let served, node;

  beforeAll(async () => {
    [served] = await Promise.all([
      serveWindow(),
      startSnmpd({
        address: [address, strangerAddress],
        sysName: 'edge-1',
        writeCommunities: ['private'],
        users: [user],
      }),
    ]);
    [node] = await served.client.call('nodes.add', { targets: [address], label: 'Edge', services: [] });
  });

  async function openBrowser(options) {
    const page = await openPage(served.link, options);
    await page.getByRole('link', { name: 'MIB browser' }).click();
    await page.getByRole('treeitem', { name: /^system/ }).waitFor();
    return page;
  }

  test('opens on a node, steps with GetNext, shows a grid and keeps a bookmark', async () => {
    const page = await openBrowser();
    await goTo(page, `/mibs?node=${node.id}`);
    await eventually(() => gridText(page)).toMatch(/sysName\.0\s+edge-1/);

    await ask(page, 'GetNext', 'sysContact.0');
    await eventually(() => page.getByLabel('OID or name').inputValue()).toBe('sysName.0');
    await eventually(() => page.getByLabel('Definition', { exact: true }).innerText()).toContain('65 64 67 65 2D 31');

    await ask(page, 'Table', 'ifTable');
    await eventually(() => gridText(page)).toMatch(/ifIndex\s+ifDescr[^]*\s1\s+lo\s+softwareLoopback\(24\)/);
    expect(await accessibilityProblems(page)).toEqual([]);
    await chooseFromMenu(page, 'Bookmarks', 'Bookmark ifTable');
    await eventually(() => served.client.call('mibs.bookmarks')).toEqual([{ name: 'ifTable', oid: '1.3.6.1.2.1.2.2' }]);
  });

  test('checks and confirms a Set, and finds the change by comparing with an exported walk', async () => {
    const page = await openBrowser();
    await ask(page, 'Walk', 'system', 'Edge');
    const saving = page.waitForEvent('download');
    await chooseFromMenu(page, 'Export', 'As snmprec');
    const saved = fileOf('before.snmprec', readFileSync(await (await saving).path()));

    await page.getByRole('row', { name: /sysLocation/ }).click();
    await button(page, 'Set…').last().click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('New value').fill('x'.repeat(256));
    await dialog.getByText('but must be 0 to 255').waitFor();
    await dialog.getByLabel('New value').fill('Rack 7');
    await button(dialog, 'Review').click();
    await button(dialog, 'Set on the device').click();
    await dialog.getByText('noAccess').waitFor();
    await button(dialog, 'Back').click();
    await dialog.getByLabel('Write community').fill('private');
    await button(dialog, 'Review').click();
    await button(dialog, 'Set on the device').click();
    await dialog.waitFor({ state: 'hidden' });

    await ask(page, 'Walk', 'system');
    // Until its tab opens, the menus are those of the first walk.
    await button(page, 'Close system').nth(1).waitFor();
    const choosing = page.waitForEvent('filechooser');
    await chooseFromMenu(page, 'Compare', 'With a saved walk');
    await (await choosing).setFiles(saved);
    await eventually(() => gridText(page)).toMatch(/Changed\s+sysLocation\.0[^]*Rack 7/);
    await page.getByText('1 difference', { exact: true }).waitFor();
  });

  test('browses a dropped walk offline, and names it once a folder and a zip of MIBs are imported', async () => {
    const page = await openBrowser();
    await drop(page, fileOf('acme.snmprec', `${toSnmprec(sampleRows(3))}nonsense\n`));
    await page.getByText('1 line could not be read. Line 13').waitFor();
    await eventually(() => gridText(page)).toContain('enterprises.32473.1.1.1.1');

    await drop(page, path.dirname(path.dirname(fileOf('acme/ports.my', PORT_MIB))));
    const dialog = page.getByRole('dialog');
    await dialog.getByText('Needs ACME-SMI').click();
    await dialog.getByText('acme/ports.my:8').waitFor();
    const choosing = page.waitForEvent('filechooser');
    await button(dialog, 'Add files…').click();
    await (await choosing).setFiles(fileOf('base.zip', zipSync({ 'smi.txt': strToU8(ROOT_MIB) })));
    await button(dialog, 'Import 2 modules').click();
    await eventually(() => gridText(page)).toMatch(/acmePortTrim\.2\s+lower\(-2\)/);

    await page.getByLabel('Search the MIBs').fill('sprockets');
    await page.getByRole('treeitem', { name: 'acmePortTable' }).dblclick();
    await eventually(() => gridText(page)).toMatch(
      /acmePortNumber\s+acmePortTrim[^]*1\s+low\(-1\)\s+port 1\s+18446744073709551615/,
    );

    await page.getByRole('link', { name: 'Modules' }).click();
    await page.getByLabel('Filter modules').fill('ACME-PORT');
    await page.getByRole('gridcell', { name: 'ACME-PORT-MIB', exact: true }).click();
    await button(page, 'Remove…').click();
    await button(dialog, 'Remove').click();
    await eventually(() => served.client.call('mibs.search', { text: 'acmePort' })).toEqual([]);
  });

  test('filters and sorts a walk that is too long to do so within a frame', async () => {
    const page = await openBrowser();
    await drop(page, fileOf('long.snmprec', toSnmprec(sampleRows(15_000))));
    await page.getByText('60,000 values', { exact: true }).waitFor();
    await button(page.getByRole('grid'), 'Value').click();
    await button(page.getByRole('grid'), 'Value').click();
    await page.getByLabel('Filter values').fill('port');
    await page.getByText('15,000 of 60,000 values').waitFor();
    await eventually(() => gridText(page)).toMatch(/port 15000[^]*port 14999[^]*port 14998/);
  });

  test('keeps the rows of a walk that is stopped, marked as partial', async () => {
    const agent = await startFaultyAgent(sampleRows(500), ({ response, serial }) => (serial > 1 ? [] : [response]));
    const page = await openBrowser();
    await button(page, 'Connection settings').click();
    await page.getByLabel('Timeout (ms)').fill('60000');
    await button(page, 'Apply').click();
    await ask(page, 'Walk', 'enterprises', `127.0.0.1:${agent.port}`);
    await eventually(() => gridText(page)).toContain('1.1.1.1');
    await button(page, 'Stop').click();
    await page.getByText('This result is partial. You stopped it.').waitFor();
    expect(await gridText(page)).toContain('1.1.1.1');
  });

  test('charts a counter of a typed address over v3, and makes it a monitor', async () => {
    const page = await openBrowser();
    await page.getByLabel('Credentials').selectOption({ label: 'Type credentials…' });
    await page.getByLabel('Version').selectOption({ label: 'v3' });
    await page.getByLabel('User', { exact: true }).fill(user.user);
    await page.getByLabel('Authentication', { exact: true }).selectOption({ label: 'SHA-256' });
    await page.getByLabel('Authentication passphrase').fill(user.auth.passphrase);
    await page.getByLabel('Privacy passphrase').fill(user.privacy.passphrase);
    await button(page, 'Apply').click();
    await ask(page, 'Chart', 'snmpInPkts', strangerAddress);
    await page.getByText(/^From [\d.]+ to/).waitFor();
    await page.getByLabel('Limit').fill('5000');
    await button(page, 'Monitor').click();
    await page.getByText('Now monitored.').waitFor();

    const { id } = await served.client.call('nodes.find', { node: strangerAddress });
    const monitor = async () =>
      (await served.client.call('nodes.get', { id })).services.find(({ name }) => name === 'snmpInPkts.0');
    expect((await monitor()).config).toMatchObject({ rate: true, condition: { operator: '<=', operand: '5000' } });
    await eventually(async () => (await monitor()).status).toBe('up');
    expect(await served.client.call('snmpProfiles.list')).toContainEqual(
      expect.objectContaining({ user: 'browser', nodeCount: 1 }),
    );
  });
});
