import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byLength } from '#lab/length.ts';
import { MibLibrary } from '#protocols/mib/library.ts';
import { Linker } from '#protocols/mib/linker.ts';
import { listScopes } from '#protocols/mib/list-objects.ts';
import { parseModules } from '#protocols/mib/parser.ts';
import { readModules } from '#protocols/mib/read-modules.ts';
import { Scope } from '#protocols/mib/scope.ts';
import { tolerances } from '#protocols/mib/tolerances.ts';
import { mibImportReport, mibMatch } from '#shared/mib/schemas.ts';

const ACME = 'test/fixtures/mibs/acme';
const MISTAKES = 'test/fixtures/mibs/tolerances';
const FANS = '1.3.6.1.4.1.32473.1.7.1';
const fanText = readFileSync(`${ACME}/a-fan.txt`, 'utf8');
const inMemory = (text, name = 'typed.mib') => ({ name, bytes: Buffer.from(text) });
const moduleOf = (name, body) => inMemory(`${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`, name);

async function libraryWith(...sources) {
  const library = await MibLibrary.open({ systemFolders: [] });
  const report = await library.import(sources);
  return { library, report, object: (name) => library.translate(name).match.object };
}

describe('well-formed modules', async () => {
  const { library, report, object } = await libraryWith(ACME);

  test('load in any order, several to a file, with no warning', () => {
    expect(mibImportReport.parse(report).modules).toMatchObject(
      ['ACME-FAN-MIB', 'ACME-SMI', 'ACME-TRAP-MIB'].map((name) => ({ name, unresolved: 0, warnings: [] })),
    );
  });

  test('a type is followed through its convention, and the nearest range wins', () => {
    expect(object('fanLimit')).toMatchObject({
      oid: `${FANS}.1.1.3`,
      kind: 'column',
      units: 'degrees Celsius',
      access: 'read-write',
      defaultValue: '300',
      syntax: { base: 'Integer32', names: ['Tenths', 'Integer32'], displayHint: 'd-1' },
    });
    expect(object('fanLimit').syntax.ranges.flat()).toEqual([0, 500, 999, 999]);
    expect(object('fanTray').syntax).toMatchObject({ base: 'Integer32', ranges: [[0, 128]] });
    expect(object('fanMode').syntax.enums[0]).toEqual(['reverse', -1]);
  });

  test('dashes end a comment before SMI, and mean nothing in a string', () => {
    expect(Object.fromEntries(object('fanFaults').syntax.enums)).toEqual({ stalled: 0, noisy: 1, missing: 9 });
    expect(object('fanTray').description).toBe(
      'The tray -- counted from the left -- that holds\nthe impeller, été comme hiver.\n\n  0: none',
    );
  });

  test.each(['fanTable', 'fanEntry', 'fanName', 'fanExtraTable', 'fanMode'])('%s has its row’s index', (name) => {
    expect(object(name).index).toMatchObject([
      { name: 'fanTray', oid: `${FANS}.1.1.1`, implied: false },
      { name: 'fanName', implied: true, syntax: { sizes: [[1, 32]] } },
    ]);
  });

  test('notifications name their objects, and SMIv1 traps get SMIv2 OIDs', () => {
    expect(object('fanFailed').objects.map(({ oid }) => oid)).toEqual([`${FANS}.1.1.10`, `${FANS}.2.1.1`]);
    expect(object('fanStopped')).toMatchObject({ oid: `${FANS}.0.5`, kind: 'notification' });
    expect(library.resolve('acmeLinkDown')).toBe('1.3.6.1.6.3.1.1.5.3');
    expect(library.nameOf('1.3.6.1.6.3.1.1.5.3')).toBe('IF-MIB::linkDown');
  });

  test('revisions and refinements do not replace a description', () => {
    expect([object('acme').description, object('fanCompliance').description]).toEqual([
      'The root.',
      'What to implement.',
    ]);
  });

  test('the tree is in numeric order, with unnamed arcs as numbers', () => {
    expect(library.children(`${FANS}.1.1`).map(({ name }) => name)).toEqual(
      'fanTray fanName fanLimit fanFaults'.split(' '),
    );
    expect(library.children(FANS)[0]).toMatchObject({ name: '0', hasChildren: true });
    expect(library.children().map(({ name }) => name)).toEqual(['ccitt', 'iso']);
    expect(library.resolve('cooling')).toBe('1.3.6.1.4.1.32473.1.7');
  });

  test.each([
    ['IF-MIB::ifDescr.3', '1.3.6.1.2.1.2.2.1.2.3'],
    ['sysname.0', '1.3.6.1.2.1.1.5.0'],
    ['.iso.org.dod.internet.mgmt.mib-2.system', '1.3.6.1.2.1.1'],
    ['iso.3.6', '1.3.6'],
    ['.1.3.6.1', '1.3.6.1'],
    [`fanLimit.1.'ab'`, `${FANS}.1.1.3.1.97.98`],
    ['fans."ab"', `${FANS}.2.97.98`],
  ])('%s is %s', (name, oid) => expect(library.resolve(name)).toBe(oid));

  test.each([
    ['noSuchThing', /No loaded module defines/],
    ['NO-MIB::x', /NO-MIB is not loaded/],
    ['IF-MIB::sysName', /does not define/],
    ['1..3', /neither an OID nor a name/],
    ['ifDescr.4294967296', /no number may be above/],
  ])('%s is refused', (name, message) => expect(() => library.resolve(name)).toThrow(message));

  test.each([
    ['1.3.6.1.2.1.2.2.1.2.3', 'IF-MIB::ifDescr.3'],
    ['1.3.6.1.2.1.1.3.0', 'SNMPv2-MIB::sysUpTime.0'],
    ['1.3.6.1.2.1.4.20.1.1.192.0.2.1', 'IP-MIB::ipAdEntAddr.192.0.2.1'],
    ['1.3.6.1.2.1.33.1.2.4.0', 'UPS-MIB::upsEstimatedChargeRemaining.0'],
    ['1.3.6.1.4.1.9.1', 'SNMPv2-SMI::enterprises.9.1'],
    ['1.2.840', 'iso.2.840'],
  ])('%s is named %s', (oid, name) => expect(mibMatch.parse(library.lookup(oid)).qualifiedName).toBe(name));

  test('search ranks names above descriptions, and reads OIDs', () => {
    const names = (query) => library.search(query, 5).map(({ name }) => name);
    expect(names('ifdescr')[0]).toBe('ifDescr');
    expect(names('fan extra')).toEqual(['fanExtraTable', 'fanExtraEntry']);
    expect(names('IMPELLER')).toEqual(['fanTray']);
    expect(names(`.${FANS}.1.1.3.1.97`)).toEqual(['fanLimit']);
    expect(names('([*')).toEqual([]);
  });

  test('the built-in modules are whole, and every value has a type', async () => {
    const builtIn = (await library.modules()).filter(({ origin }) => origin === 'built-in');
    expect(builtIn.filter((module) => module.unresolved + module.missingImports.length > 0)).toEqual([]);
    const values = [...library.list()]
      .flatMap(({ objects }) => objects)
      .filter(({ kind }) => /scalar|column/.test(kind));
    expect(values.length).toBeGreaterThan(1500);
    expect(values.filter(({ module, name }) => !object(`${module}::${name}`).syntax?.base)).toEqual([]);
    expect(object('dot1qPvid').index).toMatchObject([{ name: 'dot1dBasePort' }]);
  });
});

describe('mistakes', () => {
  const lines = { 'missing-semicolon': 3, 'missing-end': 5 };

  test.each(Object.keys(tolerances))('%s is read past, with a warning', async (kind) => {
    const file = `${MISTAKES}/${kind}.mib`;
    const { report, object } = await libraryWith(file);
    expect(report.modules[0].warnings.at(-1)).toMatchObject({ kind, file, line: lines[kind] ?? 4 });
    if (kind !== 'too-many-warnings') expect(report.modules[0].warnings).toHaveLength(1);
    expect(object('subject').oid).toBe('1.3.6.1.4.1.32473.1');
    expect(object('last')).toMatchObject({ oid: '1.3.6.1.4.1.32473.2', description: 'Intact.' });
  });

  test.each([
    ['unclosed-string', { description: 'Never closed.' }],
    ['quote-in-string', { description: 'Either "on" or "off".' }],
    ['illegal-label', { syntax: { enums: Object.entries({ '802.1x': 1, off: 2 }) } }],
    ['unclosed-bracket', { access: 'read-only', syntax: { enums: Object.entries({ on: 1, off: 2 }) } }],
    ['missing-size', { syntax: { sizes: [[0, 8]] } }],
    ['wrong-import', { syntax: { names: ['TruthValue', 'INTEGER'] } }],
  ])('%s loses nothing', async (kind, expected) => {
    expect((await libraryWith(`${MISTAKES}/${kind}.mib`)).object('subject')).toMatchObject(expected);
  });

  test('a module is found inside RFC text, across a page break', async () => {
    const pageBreak = '\nAuthor     Standards Track     [Page 7]\n\f\nRFC 9999     Fans     May 2026\n';
    const text = `These DEFINITIONS have a stray " in them.\n${fanText.replace('ACCESS  read-write', `$&${pageBreak}`)}\nThe END.`;
    const { report, object } = await libraryWith(inMemory(text), `${ACME}/smi.my`);
    expect(report.modules.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(object('fanLimit').description).toBe('When it starts.');
  });

  test('the base modules, with their macro definitions, have none', async () => {
    const { report } = await libraryWith('node_modules/net-snmp/lib/mibs');
    expect(report.modules.length).toBeGreaterThan(5);
    expect(report.modules.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test('a module with no END does not swallow the next', async () => {
    const { library } = await libraryWith(inMemory(fanText.replace('END\n', '')), `${ACME}/smi.my`);
    expect(library.resolve('ACME-TRAP-MIB::fanStopped')).toBe(`${FANS}.0.5`);
  });

  test('another vendor’s name never stands in for a missing import', async () => {
    const other = moduleOf('OTHER-MIB', 'IMPORTS products FROM OTHER-SMI; box OBJECT IDENTIFIER ::= { products 1 }');
    const { library } = await libraryWith(ACME, other);
    expect(() => library.resolve('box')).toThrow('box has no OID yet, because OTHER-MIB needs OTHER-SMI.');
  });
});

test.each([
  ['9903300000Z', '1999-03-30'],
  ['1201200000Z', '2012-01-20'],
  ['202401150000Z', '2024-01-15'],
])('LAST-UPDATED "%s" is %s', (written, day) => {
  const text = `A DEFINITIONS ::= BEGIN a MODULE-IDENTITY LAST-UPDATED "${written}" ::= { iso 7 } END`;
  expect(parseModules(text, 'a')[0].module.updated).toBe(day);
});

describe('hostile input', () => {
  const pieces = [...'"{}()\n\',é', '--', '::=', ' END ', ' MACRO ', ' DEFINITIONS ', '..', ''];
  const edit = fc.tuple(fc.nat(fanText.length), fc.nat(60), fc.constantFrom(...pieces));
  const mutated = (maxLength) =>
    fc
      .array(edit, { maxLength })
      .map((edits) =>
        edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), fanText),
      );

  async function listing(text) {
    const root = 'SNMPv2-SMI DEFINITIONS ::= BEGIN enterprises OBJECT IDENTIFIER ::= { 1 3 6 1 4 1 } END\n';
    const { found } = await readModules([inMemory(root + text)]);
    const scopes = found.map(({ module }) => new Scope(module, 'imported'));
    return [...listScopes(new Linker(scopes), scopes)];
  }

  test('mutated modules never crash, and give only well-formed OIDs', async () => {
    const { library } = await libraryWith(ACME);
    const property = fc.asyncProperty(mutated(12), async (text) => {
      await library.import([inMemory(text)]);
      const listed = [...library.list()].filter(({ name }) => name.includes('ACME')).flatMap(({ objects }) => objects);
      for (const { name, oid } of listed) expect(`${name} ${library.object(oid).oid}`).toMatch(/^[\w-]+ \d+(\.\d+)*$/);
    });
    await fc.assert(property, { seed: 1, numRuns: byLength({ short: 40, full: 1000 }) });
  });

  test.each(['{', '(', '"', '"a" ', '--', '-', ' ', '\n', 'DEFINITIONS ', 'END ', "'", '“', 'a OBJECT-TYPE ', '--\n'])(
    'a long run of %j ends',
    async (piece) => {
      const text = `A DEFINITIONS ::= BEGIN a OBJECT-TYPE SYNTAX INTEGER ${piece.repeat(100_000)}`;
      expect((await readModules([inMemory(text)])).found).toHaveLength(1);
    },
  );

  test('a chain of 20,000 parents does not overflow the stack', async () => {
    const chain = Array.from({ length: 20_000 }, (_, n) => `n${n} OBJECT IDENTIFIER ::= { n${n + 1} 1 }`);
    const { report } = await libraryWith(
      moduleOf('DEEP', `${chain.join('\n')} n20000 OBJECT IDENTIFIER ::= { iso 3 }`),
    );
    expect(report.modules[0].warnings[0].kind).toBe('circular-oid');
  });

  test.each(['::= {', 'STATUS', 'ENTERPRISE', 'END Row ::= SEQUENCE { a INTEGER }'])(
    'a definition that breaks off at %j does not take the next one with it',
    async (end) => {
      const text = `A DEFINITIONS ::= BEGIN a OBJECT-TYPE ${end} b OBJECT IDENTIFIER ::= { iso 7 } END`;
      expect((await listing(text))[1].objects).toMatchObject([{ name: 'b', oid: '1.7' }]);
    },
  );
});
