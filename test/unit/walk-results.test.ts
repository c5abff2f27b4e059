import { describe, expect, test } from 'vitest';
import { compareWalks, deltaOf, isRoutine } from '#renderer/screens/mibs/results/differences.ts';
import { mergeRows, tabulate } from '#renderer/screens/mibs/results/rows.ts';
import { atOnce } from '#shared/steps.ts';
import { editableText } from '#renderer/screens/mibs/set/editing.ts';
import { parseTypedValue } from '#shared/mib/parse-value.ts';
import { octetString } from '#shared/snmp/value.ts';

const rowsOf = (values, type = 'Integer') =>
  Object.entries(values).map(([oid, value]) => ({ oid, type, value: String(value) }));
const walked = (root, values, partial = null) => ({ root, rows: rowsOf(values), partial });
const changes = (earlier, later) =>
  atOnce(compareWalks(earlier, later)).differences.map(({ change, row }) => `${change} ${row.oid}`);

describe('comparing walks', () => {
  test('lists what changed, came and went, in the order of the OIDs', () => {
    const earlier = walked('1.3', { '1.3.1': 1, '1.3.2': 2, '1.3.10': 3 });
    const later = walked('1.3', { '1.3.1': 1, '1.3.9': 9, '1.3.10': 4 });
    expect(changes(earlier, later)).toEqual(['Removed 1.3.2', 'Added 1.3.9', 'Changed 1.3.10']);
  });

  test('does not call removed what the later walk never reached', () => {
    const whole = walked('', { '1.3.1.1': 1, '1.3.1.2': 2, '1.3.1.3': 3, '1.3.10.1': 4 });
    expect(changes(whole, walked('1.3.1', { '1.3.1.1': 1, '1.3.1.2': 2 }))).toEqual(['Removed 1.3.1.3']);
    expect(changes(whole, walked('1.3', { '1.3.1.2': 2 }, 'Stopped.'))).toEqual(['Removed 1.3.1.1']);
  });

  test('gives the exact growth of a 64-bit counter, as routine', () => {
    const at = (value) => ({ root: '', partial: null, rows: rowsOf({ '1.3.1': value }, 'Counter64') });
    const [difference] = atOnce(compareWalks(at(2n ** 63n), at(2n ** 63n + 1n))).differences;
    expect([deltaOf(difference), isRoutine(difference)]).toEqual([1n, true]);
  });
});

test('a grid keeps holes, orders rows by number and leaves out other tables', () => {
  const { columns, rows } = atOnce(tabulate(rowsOf({ '1.3.1.1.10.1': 5, '1.3.1.2.9.1': 6, '1.3.10.1.1': 7 }), '1.3.1'));
  expect([...columns.keys()]).toEqual(['1', '2']);
  expect(rows.map(({ instance, cells }) => [instance, cells[1]?.value, cells[2]?.value])).toEqual([
    ['9.1', undefined, '6'],
    ['10.1', '5', undefined],
  ]);
});

test('a value that is read again replaces the old one', () => {
  const merged = mergeRows(rowsOf({ '1.3.10': 1 }), rowsOf({ '1.3.10': 2, '1.3.9': 3 }));
  expect(merged.map(({ value }) => value)).toEqual(['3', '2']);
});

test.each([
  ['binary octets', { base: 'OCTET STRING', names: [] }, octetString(Uint8Array.of(0, 255, 7))],
  ['text that looks like hex', { base: 'OCTET STRING', names: [] }, octetString('0xab')],
  [
    'a MAC address',
    { base: 'OCTET STRING', names: [], displayHint: '1x:' },
    { type: 'OctetString', value: '001b2c3d4e5f' },
  ],
  ['tenths', { base: 'Integer32', names: [], displayHint: 'd-1' }, { type: 'Integer', value: '-215' }],
  [
    'BITS',
    {
      base: 'BITS',
      names: [],
      enums: [
        ['a', 0],
        ['b', 9],
      ],
    },
    { type: 'OctetString', value: '0040' },
  ],
])('the editor sends back %s unchanged if nothing is typed', (_, syntax, value) => {
  expect(parseTypedValue(editableText(value, syntax), { name: 'x', syntax })).toEqual(value);
});
