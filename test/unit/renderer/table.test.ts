import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, rowFilter, sortRows } from '#renderer/components/table/columns.ts';
import { ListGeometry } from '#renderer/components/table/geometry.ts';
import { extended, indexAfterKey, only, toggled } from '#renderer/components/table/selection.ts';
import { toClipboardText } from '#shared/csv.ts';
import { shiftAt } from '#shared/shift.ts';
import { atOnce } from '#shared/steps.ts';

const columns = [{ title: 'Value', width: 1, value: (row) => row.value }];
const rowsOf = (values) => values.map((value) => ({ value }));
const valuesOf = (steps) => atOnce(steps).map(({ value }) => value);

describe('sorting', () => {
  it.each([
    ['names with numbers', ['sw2', 'SW9', 'sw010', 'sw11', 'swa']],
    ['OIDs', ['1.3.6.1', '1.3.6.1.2', '1.3.6.1.10', '1.3.6.4294967295']],
    ['numbers before text', [-3, 0, 2, 10, 'noSuchObject']],
  ])('orders %s', (_, ordered) => {
    expect(valuesOf(sortRows(rowsOf([...ordered].reverse()), columns, { by: 'Value' }))).toEqual(ordered);
  });

  it('puts empty cells last in both directions', () => {
    const sorted = (descending) => valuesOf(sortRows(rowsOf([null, 1, '', 2]), columns, { by: 'Value', descending }));
    expect([sorted(false), sorted(true)]).toEqual([
      [1, 2, null, ''],
      [2, 1, null, ''],
    ]);
  });
});

describe('filtering', () => {
  it.each([
    ['CORE sw', ['core-sw1', 'core-sw2']],
    ['sw -core', ['edge-sw1']],
    ['-', ['core-sw1', 'core-sw2', 'edge-sw1']],
    ['.*', []],
  ])('for "%s"', (typed, expected) => {
    expect(valuesOf(rowFilter(columns)(rowsOf(['core-sw1', 'core-sw2', 'edge-sw1', 'mail']), typed))).toEqual(expected);
  });
});

it('copies cells so that a spreadsheet neither splits nor runs them', () => {
  const cells = cellsOf(rowsOf(['a\tb\nc', '=1+1', '"=1+1"', '-2+3', '-2.5', null]), columns);
  expect(toClipboardText(cells).split('\n')).toEqual(['Value', 'a b c', "'=1+1", `'"=1+1"`, "'-2+3", '-2.5', '']);
});

describe('selection', () => {
  const order = ['a', 'b', 'c', 'd'];

  it('extends from the anchor either way, and starts anew when the anchor has gone', () => {
    const down = extended(only('b'), 'd', order);
    expect([...down.keys]).toEqual(['b', 'c', 'd']);
    expect([...extended(down, 'a', order).keys]).toEqual(['a', 'b']);
    expect([...extended(only('gone'), 'c', order).keys]).toEqual(['c']);
    expect([...toggled(down, 'c').keys]).toEqual(['b', 'd']);
  });

  it('keeps the cursor inside the list', () => {
    const from = (index) =>
      ['ArrowDown', 'ArrowUp', 'PageDown', 'Home', 'End', 'x'].map((key) => indexAfterKey(key, index, 25, 10));
    expect(from(-1)).toEqual([0, 0, 9, 0, 24, undefined]);
    expect(from(24)).toEqual([24, 23, 24, 0, 24, undefined]);
  });
});

describe('a virtual list', () => {
  it('can bring any row of millions wholly into view, drawing few', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const property = fc.property(
      fc.integer({ min: 1, max: 5_000_000 }),
      share,
      share,
      (count, rowShare, scrollShare) => {
        const geometry = new ListGeometry(count, 26, 500);
        const index = Math.round(rowShare * (count - 1));
        const scrollTop = geometry.scrollTopShowing(index, scrollShare * Math.max(0, geometry.scrollHeight - 500));
        const { start, end, top } = geometry.windowAt(scrollTop);
        const rowTopInView = top + (index - start) * 26 - scrollTop;
        expect(start <= index && index < end && end - start < 40).toBe(true);
        expect(rowTopInView).toBeGreaterThan(-1.01);
        expect(rowTopInView + 26).toBeLessThan(501.01);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it.each([
    ['rows added above', 'xyabcdefg', 2],
    ['a row removed above', 'bcdefg', -1],
    ['rows added below', 'abcdefgxy', 0],
    ['the top row sorted far away', 'abdefgc', -1],
    ['other rows altogether', 'uvwxyz', undefined],
  ])('follows %s', (_, after, shift) => {
    expect(shiftAt(2, [...'abcdefg'], [...after], (row) => row)).toBe(shift);
  });
});
