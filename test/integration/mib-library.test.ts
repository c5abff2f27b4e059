import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { nightjar } from '#lab/cli.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { MibLibrary } from '#protocols/mib/library.ts';
import { systemMibFolders } from '#protocols/mib/system-folders.ts';

const ACME = 'test/fixtures/mibs/acme';
const [SMI, FAN] = [`${ACME}/smi.my`, `${ACME}/a-fan.txt`];
const FAN_LIMIT = '1.3.6.1.4.1.32473.1.7.1.1.1.3';
const open = (dataFolder) => MibLibrary.open({ dataFolder, systemFolders: [] });

test('a missing import is named, and resolves when its module arrives', async () => {
  const data = scratchFolder();
  const { modules } = await (await open(data)).import([FAN]);
  expect(modules[0]).toMatchObject({ objects: 0, missingImports: ['ACME-SMI'], warnings: [], outcome: 'added' });
  await (await open(data)).import([SMI]);
  expect((await open(data)).resolve('fanLimit')).toBe(FAN_LIMIT);
});

test('a dry run reports what an import does, and changes nothing', async () => {
  const data = scratchFolder();
  const library = await open(data);
  const preview = await library.import([ACME], { dryRun: true });
  expect(readdirSync(data)).toEqual([]);
  expect(() => library.resolve('fanLimit')).toThrow();
  expect(await library.import([ACME])).toEqual(preview);
});

test('of two versions the newer is taken, and what is skipped is named', async () => {
  const library = await open(scratchFolder());
  await library.import([SMI]);
  expect((await library.import([SMI])).modules[0].outcome).toBe('unchanged');
  const newer = { name: 'newer', bytes: Buffer.from(readFileSync(SMI, 'utf8').replace('2024', '2025')) };
  const { modules, skipped } = await library.import([newer, SMI, { name: 'notes', bytes: Buffer.from('Hello') }]);
  expect(modules).toMatchObject([{ updated: '2025-01-15', outcome: 'replaced' }]);
  expect(skipped.map(({ name }) => name)).toEqual(['notes', SMI]);
});

test('a module that is parsed again for a new format keeps the name of its file', async () => {
  const data = scratchFolder();
  await (await open(data)).import([SMI]);
  const cache = path.join(data, 'mibs/parsed/ACME-SMI.json');
  writeFileSync(cache, readFileSync(cache, 'utf8').replace(/"format":\d+/, '"format":2'));
  expect(await (await open(data)).modules()).toContainEqual(expect.objectContaining({ name: 'ACME-SMI', file: SMI }));
});

test('the cache is used at start, unless it is damaged or of another format', async () => {
  const data = scratchFolder();
  await (await open(data)).import([SMI]);
  const cache = path.join(data, 'mibs/parsed/ACME-SMI.json');
  const marked = readFileSync(cache, 'utf8').replace('The root.', 'From the cache.');
  const descriptionWith = async (content) => {
    writeFileSync(cache, content);
    return (await open(data)).translate('acme').match.object.description;
  };
  expect(await descriptionWith(marked)).toBe('From the cache.');
  expect(await descriptionWith(marked.replace(/"format":\d+/, '"format":0'))).toBe('The root.');
  expect(await descriptionWith(marked.slice(0, 50))).toBe('The root.');
});

test('removal is all or nothing, and lasts', async () => {
  const data = scratchFolder();
  const library = await open(data);
  await library.import([ACME]);
  await expect(library.remove(['ACME-SMI', 'IF-MIB'])).rejects.toThrow('IF-MIB is not an imported module.');
  expect(library.resolve('fanLimit')).toBe(FAN_LIMIT);
  await library.remove(['acme-smi']);
  for (const each of [library, await open(data)]) expect(() => each.resolve('fanLimit')).toThrow('needs ACME-SMI');
});

test('MIBDIRS replaces the usual folders, or adds to them after a plus', () => {
  expect(systemMibFolders({ MIBDIRS: ['a', 'b'].join(path.delimiter) })).toEqual(['a', 'b']);
  expect(systemMibFolders({ MIBDIRS: '+a' })).toEqual([...systemMibFolders({}), 'a']);
});

test('the command imports with no engine, and an open library notices', async () => {
  const data = scratchFolder();
  const mib = (...args) => nightjar(['mib', ...args], { env: { NIGHTJAR_DATA: data, MIBDIRS: '' } });
  const library = await open(data);
  expect(await mib('import', FAN)).toMatchObject({ status: 1, stderr: expect.stringContaining('Import ACME-SMI') });
  expect(await mib('import', SMI)).toMatchObject({ status: 0 });
  expect([await library.refresh(), await library.refresh()]).toEqual([true, false]);
  expect(library.resolve('fanLimit')).toBe(FAN_LIMIT);
  expect((await mib('translate', 'fanLimit.2', `.${FAN_LIMIT}`)).stdout).toBe(
    `${FAN_LIMIT}.2\nACME-FAN-MIB::fanLimit\n`,
  );
  expect(await mib('translate', 'nothing')).toMatchObject({ status: 2 });
  expect(await mib('import', 'package.json')).toMatchObject({ status: 2 });
});

test('the command lists folders, and reads MIBDIRS', async () => {
  const env = { NIGHTJAR_DATA: scratchFolder(), MIBDIRS: [ACME, 'no-such-folder'].join(path.delimiter) };
  const { rows } = await nightjar(['mib', 'list', '--dir', SMI, FAN, '--json'], { env });
  expect(rows).toContainEqual({ module: 'ACME-FAN-MIB', name: 'fanLimit', oid: FAN_LIMIT, kind: 'column' });
  expect(rows.every(({ module }) => module.startsWith('ACME'))).toBe(true);
  expect((await nightjar(['mib', 'translate', 'fanLimit'], { env })).stdout).toBe(`${FAN_LIMIT}\n`);
});
