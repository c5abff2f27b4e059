<!-- @component One table as a grid, with its index decoded. Actions apply to the column that was last clicked. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { decodeIndex } from '#shared/mib/table-index.ts';
  import { numberOf } from '#shared/snmp/value.ts';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { Stepped } from '#renderer/state/stepped.svelte.ts';
  import { valueActions } from '../actions.ts';
  import { browser } from '../browser.svelte.ts';
  import { shownValue, sortableValue } from './columns.ts';
  import type { Result } from './result.svelte.ts';
  import { tabulate, type GridRow, type Row } from './rows.ts';

  const ROWS_MEASURED = 40;

  let { result, toolbar, empty }: { result: Result; toolbar: Snippet; empty: Snippet } = $props();
  let clickedPosition = $state(0);

  const tabulated = new Stepped(() => tabulate(result.rows, result.entry), {
    columns: new Map<string, Row>(),
    rows: [],
  });
  const grid = $derived(tabulated.value);
  const index = $derived([...grid.columns.values()].find(({ object }) => object?.index)?.object?.index ?? []);
  const isDecoded = $derived(index.length > 0 && !browser.raw);
  /** A column that the index shows already is not shown twice. */
  const cellColumns = $derived(
    [...grid.columns].filter(([, { object }]) => !isDecoded || !index.some(({ oid }) => oid === object?.oid)),
  );
  const indexColumns = $derived.by(() => {
    const parts = index;
    if (!isDecoded) return [fitted({ title: 'Index', value: ({ instance }) => instance, mono: true })];
    return parts.map(({ name }, at) =>
      fitted({
        title: parts.findIndex((part) => part.name === name) === at ? name : `${name} ${at + 1}`,
        value: ({ instance }) => decodeIndex(instance, parts)?.[at]?.display ?? (at === 0 ? instance : ''),
      }),
    );
  });
  const columns = $derived([
    ...indexColumns,
    ...cellColumns.map(([number, sample]) => cellColumn(number, sample, browser.raw)),
  ]);
  const clicked = $derived(cellColumns[Math.max(0, clickedPosition - indexColumns.length)]);

  function titleOf(number: string, { object }: Row): string {
    return object?.kind === 'column' ? object.name : `Column ${number}`;
  }

  function cellColumn(number: string, sample: Row, raw: boolean): Column<GridRow> {
    return fitted({
      title: titleOf(number, sample),
      value: ({ cells }) => shownValue(cells[number], raw),
      sortValue: ({ cells }) => sortableValue(cells[number]),
      numeric: numberOf(sample) !== null && !sample.object?.syntax?.enums,
      mono: raw,
    });
  }

  function fitted(column: Omit<Column<GridRow>, 'width'>): Column<GridRow> {
    const lengths = grid.rows.slice(0, ROWS_MEASURED).map((row) => String(column.value?.(row) ?? '').length);
    return { ...column, width: Math.min(340, 34 + 7.5 * Math.max(column.title.length, ...lengths)) };
  }

  const cellsOf = (rows: GridRow[]) => rows.flatMap(({ cells }) => (clicked && cells[clicked[0]]) ?? []);

  function noteColumn({ target }: PointerEvent): void {
    const cell = target instanceof Element ? target.closest('[role=gridcell]') : null;
    if (cell?.parentElement) clickedPosition = [...cell.parentElement.children].indexOf(cell);
  }

  function onselect(rows: GridRow[]): void {
    const [cell, another] = cellsOf(rows);
    if (cell && !another) browser.selectRow(cell);
  }
</script>

<div style:display="contents" onpointerdowncapture={noteColumn}>
  <DataTable
    bind:filter={result.filter}
    noun="row"
    dense
    busy={tabulated.busy}
    rows={grid.rows}
    key={({ instance }) => instance}
    actions={(rows) => valueActions(result, cellsOf(rows), clicked && ` ${titleOf(...clicked)}`)}
    label="Rows"
    {columns}
    {onselect}
    {toolbar}
    {empty}
  />
</div>
