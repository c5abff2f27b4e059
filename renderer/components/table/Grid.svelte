<!-- @component The header and rows of a `DataTable`, with selection by pointer and keyboard. Rows come in their order. -->
<script lang="ts" generics="Row">
  import { hasModifier } from '#renderer/lib/keys.ts';
  import { textOf, type Column, type Sort } from './columns.ts';
  import HeaderCell from './HeaderCell.svelte';
  import { extended, indexAfterKey, noSelection, only, toggled, type RowKey, type Selection } from './selection.ts';
  import VirtualList from './VirtualList.svelte';

  const CHECKBOX_WIDTH = 34;

  interface Props {
    label: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    key: (row: Row) => RowKey;
    rowHeight: number;
    checkboxes: boolean;
    sort: Sort | undefined;
    selection: Selection;
    onopen?: (row: Row) => void;
    /** Gets the keys that the grid has no use for. */
    onkey: (event: KeyboardEvent) => void;
    onrange?: (start: number, end: number) => void;
  }

  let {
    label,
    rows,
    columns,
    key,
    rowHeight,
    checkboxes,
    sort = $bindable(),
    selection = $bindable(),
    onopen,
    onkey,
    onrange,
  }: Props = $props();
  const id = $props.id();
  let list = $state<VirtualList<Row>>();
  let resized = $state<Record<string, number | undefined>>({});
  let drawn = $state.raw({ start: 0, end: 0 });

  function track({ title, width, grow }: Column<Row>): string {
    return grow && !resized[title] ? `minmax(${width}px, ${grow}fr)` : `${resized[title] ?? width}px`;
  }

  const template = $derived([...(checkboxes ? [`${CHECKBOX_WIDTH}px`] : []), ...columns.map(track)].join(' '));
  const minWidth = $derived(
    columns.reduce((sum, { title, width }) => sum + (resized[title] ?? width), checkboxes ? CHECKBOX_WIDTH : 12),
  );
  const allSelected = $derived(rows.length > 0 && rows.every((row) => selection.keys.has(key(row))));
  const cursorIsDrawn = $derived(rows.slice(drawn.start, drawn.end).some((row) => key(row) === selection.cursor));

  const selectAll = () => (selection = { ...selection, keys: new Set(rows.map(key)) });

  function select(row: Row, { extend = false, toggle = false }): void {
    if (extend) selection = extended(selection, key(row), rows.map(key));
    else selection = toggle ? toggled(selection, key(row)) : only(key(row));
  }

  function onclick(event: MouseEvent, row: Row): void {
    const inCheckbox = event.target instanceof Element && event.target.closest('.check') !== null;
    select(row, { extend: event.shiftKey, toggle: inCheckbox || hasModifier(event) });
    if (inCheckbox) list?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const { cursor } = selection;
    const index = rows.findIndex((row) => key(row) === cursor);
    const current = rows[index];
    const nextIndex = indexAfterKey(event.key, index, rows.length, list?.pageSize() ?? 1);
    const next = rows[nextIndex ?? -1];
    if (next !== undefined) {
      if (hasModifier(event)) selection = { ...selection, cursor: key(next) };
      else select(next, { extend: event.shiftKey });
      list?.reveal(nextIndex ?? 0);
    } else if (event.key === 'a' && hasModifier(event)) selectAll();
    else if (event.key === 'Escape' && selection.keys.size > 0)
      selection = { ...noSelection, cursor: selection.cursor };
    else if (event.key === ' ' && current !== undefined) select(current, { toggle: true });
    else if (event.key === 'Enter' && current !== undefined) onopen?.(current);
    else return onkey(event);
    event.preventDefault();
  }

  export function reveal(index: number): void {
    list?.reveal(index);
  }
</script>

{#snippet header()}
  <div role="row" class="line head" aria-rowindex={1}>
    {#if checkboxes}
      <div role="columnheader" class="check">
        <input
          type="checkbox"
          aria-label="Select all"
          checked={allSelected}
          indeterminate={!allSelected && selection.keys.size > 0}
          onchange={() => (allSelected ? (selection = noSelection) : selectAll())}
        />
      </div>
    {/if}
    {#each columns as column (column.title)}
      <HeaderCell
        {column}
        {sort}
        onsort={(next) => (sort = next)}
        onresize={(width) => (resized[column.title] = width)}
      />
    {/each}
  </div>
{/snippet}

{#snippet line(row: Row, index: number)}
  {@const selected = selection.keys.has(key(row))}
  {@const isCursor = selection.cursor === key(row)}
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid has the focus and the keys) -->
  <div
    role="row"
    id={isCursor ? `${id}-cursor` : undefined}
    class="line body"
    class:cursor={isCursor}
    aria-rowindex={index + 2}
    aria-selected={selected}
    onclick={(event) => onclick(event, row)}
    ondblclick={() => onopen?.(row)}
    oncontextmenu={() => selected || select(row, {})}
  >
    {#if checkboxes}
      <div role="gridcell" class="check" ondblclick={(event) => event.stopPropagation()}>
        <input type="checkbox" tabindex="-1" aria-label="Select row" checked={selected} inert />
      </div>
    {/if}
    {#each columns as column (column.title)}
      <div role="gridcell" class="cell" class:numeric={column.numeric} class:mono={column.mono}>
        {#if column.cell}
          {@render column.cell(row)}
        {:else}
          {@const text = textOf(column, row)}
          <span class="truncate" title={text}>{text}</span>
        {/if}
      </div>
    {/each}
  </div>
{/snippet}

<div class="grid" class:inset={!checkboxes} style:--template={template} style:--row-height="{rowHeight}px">
  <VirtualList
    bind:this={list}
    {rows}
    {key}
    {rowHeight}
    {minWidth}
    {header}
    row={line}
    role="grid"
    tabindex={0}
    aria-label={label}
    aria-rowcount={rows.length + 1}
    aria-multiselectable="true"
    aria-activedescendant={cursorIsDrawn ? `${id}-cursor` : undefined}
    {onkeydown}
    onrange={(start, end) => {
      drawn = { start, end };
      onrange?.(start, end);
    }}
  />
</div>

<style>
  .grid {
    display: contents;
  }
  .line {
    display: grid;
    grid-template-columns: var(--template);
    height: var(--row-height);
    border-bottom: 1px solid var(--border);
    user-select: none;
  }
  .inset .line {
    padding-inline: 6px;
  }
  .head {
    background: var(--surface);
  }
  .body {
    border-color: color-mix(in srgb, var(--border) 60%, transparent);
    contain: strict;
  }
  .body:hover {
    background: var(--hover);
  }
  .body[aria-selected='true'] {
    background: var(--selected);
  }
  .grid :global([aria-activedescendant]) {
    outline: none;
  }
  .grid :global(:focus-visible .cursor) {
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .cell,
  .check {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 0 10px;
    overflow: hidden;
    white-space: nowrap;
  }
  .check {
    padding: 0 0 0 var(--space-4);
  }
  .body:not(:hover, [aria-selected='true']) .check {
    opacity: 0.4;
  }
  .numeric {
    justify-content: flex-end;
    font-variant-numeric: tabular-nums;
  }
</style>
