import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { eventually, openEngine } from '#lab/engine.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { MibLibrary } from '#protocols/mib/library.ts';
import { openLookup } from '#protocols/mib/open-lookup.ts';
import { MibStore } from '#protocols/mib/store.ts';

const FIXTURES = 'test/fixtures/mibs';
const ACME = `${FIXTURES}/acme`;
const FAN_LIMIT = '1.3.6.1.4.1.32473.1.7.1.1.1.3';

async function libraryOf(...sources) {
  const options = { dataFolder: scratchFolder(), systemFolders: [scratchFolder()] };
  const library = await MibLibrary.open(options);
  await library.import(sources);
  return { options, library, index: path.join(options.dataFolder, 'mibs/parsed/index') };
}

/** Fails where a look-up would have to link the library. */
async function indexed(options) {
  const lookup = await openLookup(options);
  expect(lookup).not.toBeInstanceOf(MibLibrary);
  return lookup;
}

function answer(mibs, text) {
  try {
    const found = mibs.translate(text);
    return { ...found, children: mibs.children(found.oid) };
  } catch (error) {
    return error.message;
  }
}

test('the index answers as the linked library does, for every name and OID', async () => {
  const { options, library } = await libraryOf(FIXTURES);
  const store = new MibStore(options.dataFolder);
  const placed = [...library.list()].flatMap(({ objects }) => objects);
  const written = store.load().flatMap(({ name, objects }) => objects.map((each) => ({ module: name, ...each })));
  const texts = [
    ...[...placed, ...written].flatMap(({ module, name }) => [name, `${module}::${name}.1`, name.toUpperCase()]),
    ...placed.flatMap(({ oid }) => [oid, `${oid}.7.7`, oid.replace(/\.\d+$/, '')]),
    ...['iso', '2.9', 'nothing', 'NO-MIB::a', 'IF-MIB::sysName'],
  ];
  const lookup = await indexed(options);
  // Backwards, so that nothing relies on what it builds on having been asked for.
  const answersOf = (mibs) => JSON.stringify(texts.toReversed().map((text) => answer(mibs, text)));
  expect(written.length).toBeGreaterThan(20);
  expect(JSON.parse(answersOf(lookup))).toEqual(JSON.parse(answersOf(library)));
  expect(lookup.children()).toEqual(library.children());
});

test('a look-up reads only the modules that it needs', async () => {
  const { options } = await libraryOf(FIXTURES);
  const read = vi.spyOn(MibStore.prototype, 'read');
  const lookup = await indexed(options);
  expect(() => lookup.resolve('nothing')).toThrow('No loaded module defines nothing.');
  expect(lookup.translate('fanLimit').oid).toBe(FAN_LIMIT);
  expect(read.mock.calls.flat().sort()).toEqual(['ACME-FAN-MIB', 'ACME-SMI']);
  read.mockRestore();
});

test.each([
  ['is missing, as the first release left it', (index) => rmSync(index)],
  ['is cut short', (index) => writeFileSync(index, readFileSync(index).subarray(0, 5000))],
  [
    'has a wrong byte',
    (index) => writeFileSync(index, readFileSync(index, 'latin1').replace('fanLimit=', 'fanLimix='), 'latin1'),
  ],
])('an index that %s is made again', async (_, harm) => {
  const { options, index } = await libraryOf(ACME);
  harm(index);
  expect((await openLookup(options)).resolve('fanLimit')).toBe(FAN_LIMIT);
  expect((await indexed(options)).resolve('fanLimit')).toBe(FAN_LIMIT);
});

test('look-ups follow a removal, and sources that change without the index', async () => {
  const { options, library } = await libraryOf(ACME);
  const source = path.join(options.dataFolder, 'mibs/sources/ACME-SMI.mib');
  const text = readFileSync(source, 'utf8');
  const earlier = await indexed(options);
  await library.remove(['ACME-SMI']);
  expect(answer(await indexed(options), 'fanLimit')).toContain('needs ACME-SMI');
  expect(earlier.nameOf(FAN_LIMIT)).toBe(`SNMPv2-SMI::enterprises${FAN_LIMIT.slice(11)}`);
  writeFileSync(source, text.replace('32473', '9'));
  expect((await openLookup(options)).resolve('fanLimit')).toBe(FAN_LIMIT.replace('32473', '9'));
});

test("look-ups follow the system's folders", async () => {
  const { options } = await libraryOf(`${ACME}/a-fan.txt`);
  const file = path.join(options.systemFolders[0], 'vendor/smi.my');
  const fanLimit = async (given = options) => answer(await openLookup(given), 'fanLimit');
  cpSync(`${ACME}/smi.my`, file);
  expect(await fanLimit()).toMatchObject({ oid: FAN_LIMIT });
  writeFileSync(file, readFileSync(file, 'utf8').replace('32473', '9'));
  expect(await fanLimit()).toMatchObject({ oid: FAN_LIMIT.replace('32473', '9') });
  expect((await indexed(options)).resolve('fanLimit')).toBe(FAN_LIMIT.replace('32473', '9'));
  expect(await fanLimit({ ...options, systemFolders: [] })).toContain('needs ACME-SMI');
});

test('a look-up makes no data folder', async () => {
  const dataFolder = path.join(scratchFolder(), 'none');
  expect((await openLookup({ dataFolder, systemFolders: [] })).resolve('sysName')).toBe('1.3.6.1.2.1.1.5');
  expect(existsSync(dataFolder)).toBe(false);
});

test("the engine imports, searches and reads walks without linking in its own thread, and sees others' edits", async () => {
  const opening = vi.spyOn(MibLibrary, 'open');
  const { client, dataFolder } = await openEngine();
  const files = readdirSync(ACME).map((name) => ({ name, base64: readFileSync(path.join(ACME, name), 'base64') }));
  const translate = () => client.call('mibs.translate', { text: 'fanLimit' }).catch(({ message }) => message);
  expect(await translate()).toContain('No loaded module');
  await client.call('mibs.import', await client.call('mibs.upload', { files }));
  expect(await translate()).toMatchObject({ oid: FAN_LIMIT });
  expect(await client.call('mibs.search', { text: 'fanLimit' })).toMatchObject([{ oid: FAN_LIMIT }]);
  const walk = { name: 'walk', base64: btoa('ACME-FAN-MIB::fanLimit.1 = INTEGER: 5\n') };
  const onProgress = vi.fn();
  await client.call('mibs.readWalk', walk, { onProgress });
  expect(onProgress.mock.calls).toMatchObject([[{ values: [{ oid: `${FAN_LIMIT}.1`, object: FAN_LIMIT }] }]]);
  expect(opening).not.toHaveBeenCalled();
  opening.mockRestore();

  await new MibStore(dataFolder).remove(['ACME-SMI']);
  await eventually(translate).toContain('needs ACME-SMI');
});
