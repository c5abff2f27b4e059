<!--
  @component The one table: virtualised, sorted, filtered, with selection, a context menu, copy and CSV export.
  It takes the height that its parent has left. Keep rows in `$state.raw`, and replace a row that changes.
-->
<script lang="ts" generics="Row extends object">
  import { toClipboardText, toCsv } from '#shared/csv.ts';
  import { Stepped } from '#renderer/state/stepped.svelte.ts';
  import type { Action } from '../types.ts';
  import { cellsOf, rowFilter, sortRows } from './columns.ts';
  import type { TableProps } from './props.ts';
  import { noSelection, only, selectedOf, type RowKey } from './selection.ts';
  import TableFrame from './TableFrame.svelte';

  interface Props extends TableProps<Row> {
    rows: readonly Row[];
    /** What can be done with the selected rows, of which there is at least one. */
    actions?: (rows: Row[]) => Action[];
    /** Told when the user changes the selection. */
    onselect?: (rows: Row[]) => void;
  }

  let {
    rows,
    columns,
    key,
    sort = $bindable(),
    filter = $bindable(''),
    busy,
    actions,
    onselect,
    ...rest
  }: Props = $props();
  let frame = $state<TableFrame<Row>>();
  let selection = $state.raw(noSelection);

  const matching = $derived(rowFilter(columns));
  const sorted: Stepped<readonly Row[]> = new Stepped(() => sortRows(rows, columns, sort), []);
  const filtered: Stepped<readonly Row[]> = new Stepped(() => matching(sorted.value, filter), []);
  const shown = $derived(filtered.value);
  // Rows that the filter hides stay selected, but nothing is done to them.
  const selected = $derived(selectedOf(shown, selection, key));

  /** Selects a row and scrolls to it. */
  export function select(rowKey: RowKey): void {
    selection = only(rowKey);
    frame?.reveal(
      Math.max(
        0,
        shown.findIndex((row) => key(row) === rowKey),
      ),
    );
  }
</script>

<TableFrame
  {...rest}
  bind:this={frame}
  bind:sort
  bind:filter
  bind:selection={
    () => selection,
    (next) => {
      selection = next;
      onselect?.(selected);
    }
  }
  {shown}
  {columns}
  {key}
  unfilteredCount={rows.length}
  selectedCount={selected.length}
  busy={busy || sorted.busy || filtered.busy}
  actions={selected.length > 0 ? (actions?.(selected) ?? []) : []}
  csvOf={(which) => toCsv(cellsOf(which === 'all' ? shown : selected, columns))}
  textToCopy={() => toClipboardText(cellsOf(selected, columns).slice(1))}
/>
