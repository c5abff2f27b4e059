import type { Snippet } from 'svelte';
import { forEachInSteps, sortInSteps, type Steps } from '#shared/steps.ts';
import { filterOf, naturalKey } from '#shared/text-search.ts';

export type CellValue = string | number | null | undefined;

export interface Column<Row> {
  title: string;
  /** What is sorted, filtered, copied and exported. A column without it is only drawn. */
  value?: (row: Row) => CellValue;
  /** What is shown and filtered, where that is not the value itself. */
  text?: (row: Row) => string;
  /** Draws the cell. Links in it take `tabindex="-1"`, since the table is one tab stop. */
  cell?: Snippet<[Row]>;
  sortValue?: (row: Row) => CellValue | bigint;
  /** The heading in exports, where it should name a unit. */
  exportTitle?: string;
  /** In pixels: the width, or with `grow` the least width. */
  width: number;
  /** Its share of the width that is left over. */
  grow?: number;
  /** The width of the table below which the column is not drawn. It is still filtered and exported. */
  hideBelow?: number;
  /** Keeps the filter from matching it, as for a live figure that would make rows come and go. */
  unfiltered?: boolean;
  /** Right-aligned, and sorted largest first. */
  numeric?: boolean;
  mono?: boolean;
}

export interface Sort {
  /** A column's title. */
  by: string;
  descending?: boolean;
}

export const textOf = <Row>(column: Column<Row>, row: Row) => column.text?.(row) ?? String(column.value?.(row) ?? '');

/** Live rows are sorted again and again, and making a text's key costs more than the sort. */
const textKeys = new WeakMap<object, { text: string; key: string }>();

function textKeyOf(row: object, text: string): string {
  let known = textKeys.get(row);
  if (known?.text !== text) textKeys.set(row, (known = { text, key: naturalKey(text) }));
  return known.key;
}

/** A stable sort that puts empty cells last in both directions. */
export function* sortRows<Row extends object>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  sort?: Sort,
): Steps<readonly Row[]> {
  const column = columns.find(({ title }) => title === sort?.by);
  const valueOf = column?.sortValue ?? column?.value;
  if (!valueOf) return rows;
  const direction = sort?.descending ? -1 : 1;
  const keyed: { row: Row; key: string | number | bigint }[] = [];
  const empty: Row[] = [];
  yield* forEachInSteps(rows, (row) => {
    const value = valueOf(row) ?? '';
    if (value === '') empty.push(row);
    else keyed.push({ row, key: typeof value === 'string' ? textKeyOf(row, value) : value });
  });
  const sorted = yield* sortInSteps(keyed, ({ key: a }, { key: b }) => {
    if ((typeof a === 'string') !== (typeof b === 'string')) return typeof a === 'string' ? 1 : -1;
    return a < b ? -direction : a > b ? direction : 0;
  });
  return sorted.map(({ row }) => row).concat(empty);
}

/** Finds the rows that hold every word typed and none written `-word`. A row's text is worked out once. */
export function rowFilter<Row extends object>(columns: readonly Column<Row>[]) {
  const filtered = columns.filter((column) => !column.unfiltered);
  const texts = new WeakMap<Row, string>();
  function searchable(row: Row): string {
    let text = texts.get(row);
    if (text === undefined) {
      text = filtered
        .map((column) => textOf(column, row))
        .join('\n')
        .toLowerCase();
      texts.set(row, text);
    }
    return text;
  }
  return function* (rows: readonly Row[], typed: string): Steps<readonly Row[]> {
    const matches = filterOf(typed);
    if (!matches) return rows;
    const matching: Row[] = [];
    yield* forEachInSteps(rows, (row) => matches(searchable(row)) && matching.push(row));
    return matching;
  };
}

/** The headings, then each row's values. */
export function cellsOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): CellValue[][] {
  const exported = columns.filter((column) => column.value);
  return [
    exported.map((column) => column.exportTitle ?? column.title),
    ...rows.map((row) => exported.map((column) => column.value?.(row))),
  ];
}
