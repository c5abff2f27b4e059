<!-- @component The header and rows of a `DataTable`, with selection by pointer and keyboard. Rows come in their order. -->
<script lang="ts" generics="Row">
  import { tick } from 'svelte';
  import { hasModifier } from '#renderer/lib/keys.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { textOf, type Column, type Sort } from './columns.ts';
  import HeaderCell from './HeaderCell.svelte';
  import type { RemoteRows } from './remote-rows.ts';
  import { extended, indexAfterKey, noSelection, only, toggled, type RowKey, type Selection } from './selection.ts';
  import VirtualList from './VirtualList.svelte';

  const CHECKBOX_WIDTH = 34;

  interface Props {
    label: string;
    rows: readonly (Row | undefined)[];
    remote?: RemoteRows;
    allSelected?: boolean;
    columns: readonly Column<Row>[];
    key: (row: Row) => RowKey;
    rowHeight: number;
    checkboxes: boolean;
    sort: Sort | undefined;
    selection: Selection;
    onopen?: (row: Row) => void;
    /** Gets the keys that the grid has no use for. */
    onkey: (event: KeyboardEvent) => void;
    onrange?: (start: number, end: number, anchor?: number) => void;
  }

  let {
    label,
    rows,
    remote,
    allSelected,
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
  const keyOf = (row: Row | undefined) => (row === undefined ? undefined : key(row));
  const indexOf = (wanted?: RowKey) => (wanted === undefined ? -1 : rows.findIndex((row) => keyOf(row) === wanted));
  const cursorIsDrawn = $derived(
    selection.cursor !== undefined && rows.slice(drawn.start, drawn.end).map(keyOf).includes(selection.cursor),
  );

  /** A promise only where the engine had to be asked. */
  type Work = Promise<void> | undefined;
  let waiting: Work;

  /** What the user does while rows are on their way is done when they have come, in the order that it was asked for. */
  function inOrder(work: () => Work): void {
    const mustWait = waiting !== undefined || remote?.isSettled === false;
    const working = mustWait
      ? Promise.resolve(waiting)
          .then(() => remote?.settled().then(tick))
          .then(work)
      : work();
    if (!working) return;
    const own: Work = attempt(() => working)
      .then(tick)
      .then(() => void (waiting === own && (waiting = undefined)));
    waiting = own;
  }

  /** Gives the keys in order. Those that are loaded will do if `needed` are among them. */
  function withKeys(needed: (RowKey | undefined)[] | 'all', use: (keys: RowKey[]) => void): Work {
    const isLoaded = needed !== 'all' && needed.every((each) => each === undefined || indexOf(each) >= 0);
    if (remote && !isLoaded) return remote.keys().then(use);
    use(rows.filter((row) => row !== undefined).map(key));
  }

  const selectAll = () => withKeys('all', (keys) => (selection = { ...selection, keys: new Set(keys) }));

  function select(rowKey: RowKey, { extend = false, toggle = false }): Work {
    if (extend) return withKeys([selection.anchor, rowKey], (keys) => (selection = extended(selection, rowKey, keys)));
    selection = toggle ? toggled(selection, rowKey) : only(rowKey);
  }

  function onclick(event: MouseEvent, row: Row): void {
    const inCheckbox = event.target instanceof Element && event.target.closest('.check') !== null;
    inOrder(() => select(key(row), { extend: event.shiftKey, toggle: inCheckbox || hasModifier(event) }));
    if (inCheckbox) list?.focus();
  }

  function move(event: KeyboardEvent): Work {
    const { cursor } = selection;
    const indexAfter = (index: number) => indexAfterKey(event.key, index, rows.length, list?.pageSize() ?? 1) ?? 0;
    const moveTo = (index: number, next: RowKey | undefined): Work => {
      if (next === undefined) return;
      list?.reveal(index);
      if (!hasModifier(event)) return select(next, { extend: event.shiftKey });
      selection = { ...selection, cursor: next };
    };
    const from = indexOf(cursor);
    const next = keyOf(rows[indexAfter(from)]);
    if (!remote || (next !== undefined && (from >= 0 || cursor === undefined))) return moveTo(indexAfter(from), next);
    return remote.keys().then((keys) => {
      const index = indexAfter(cursor === undefined ? -1 : keys.indexOf(cursor));
      return moveTo(index, keys[index]);
    });
  }

  function atCursor(event: KeyboardEvent): Work {
    const { cursor } = selection;
    if (cursor === undefined) return;
    return withKeys([cursor], (keys) => {
      const row = rows[indexOf(cursor)];
      if (!keys.includes(cursor)) return;
      if (event.key === ' ') selection = toggled(selection, cursor);
      else if (row === undefined) remote?.open(cursor);
      else onopen?.(row);
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const hasCursor = waiting !== undefined || selection.cursor !== undefined;
    if (indexAfterKey(event.key, 0, rows.length, 1) !== undefined) inOrder(() => move(event));
    else if (event.key === 'a' && hasModifier(event)) inOrder(selectAll);
    else if (event.key === 'Escape' && selection.keys.size > 0)
      inOrder(() => void (selection = { ...noSelection, cursor: selection.cursor }));
    else if ((event.key === ' ' || event.key === 'Enter') && hasCursor) inOrder(() => atCursor(event));
    else return inOrder(() => void onkey(event));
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
          onchange={() => inOrder(() => (allSelected ? void (selection = noSelection) : selectAll()))}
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
    oncontextmenu={() => selected || select(key(row), {})}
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
    onrange={(start, end, anchor) => {
      drawn = { start, end };
      onrange?.(start, end, anchor);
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
