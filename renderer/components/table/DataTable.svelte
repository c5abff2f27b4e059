<!--
  @component The one table: virtualised, sorted, filtered, with selection, a context menu, copy and CSV export.
  It takes the height that its parent has left. Keep rows in `$state.raw`, and replace a row that changes.
-->
<script lang="ts" generics="Row extends object">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack, type Snippet } from 'svelte';
  import { toCsv } from '#shared/csv.ts';
  import { countOf } from '#shared/text.ts';
  import { copyText, saveCsv } from '#renderer/lib/files.ts';
  import { formatCount } from '#renderer/lib/format.ts';
  import { hasModifier } from '#renderer/lib/keys.ts';
  import { Stepped } from '#renderer/state/stepped.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { disabledIfLocked } from '../access.ts';
  import Button from '../Button.svelte';
  import EmptyState from '../EmptyState.svelte';
  import ContextMenu from '../menu/ContextMenu.svelte';
  import MenuButton from '../menu/MenuButton.svelte';
  import SearchInput from '../SearchInput.svelte';
  import Spinner from '../Spinner.svelte';
  import type { Action } from '../types.ts';
  import { cellsOf, rowFilter, sortRows, toClipboardText, type Column, type Sort } from './columns.ts';
  import Grid from './Grid.svelte';
  import { noSelection, only, selectedOf, type RowKey } from './selection.ts';

  interface Props {
    /** What the rows are, in the plural: `Nodes`. It names the table, its filter and its export. */
    label: string;
    /** One of them, for counts: `node`. */
    noun: string;
    plural?: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    key: (row: Row) => RowKey;
    sort?: Sort;
    filter?: string;
    /** False where the engine does the searching. */
    filterable?: boolean;
    /** Whether the rows are still being worked out. */
    busy?: boolean;
    dense?: boolean;
    checkboxes?: boolean;
    /** What can be done with the selected rows, of which there is at least one. */
    actions?: (rows: Row[]) => Action[];
    /** On Enter or a double click. */
    onopen?: (row: Row) => void;
    /** Told when the user changes the selection. */
    onselect?: (rows: Row[]) => void;
    /** Told which rows are drawn, `end` excluded, for loading more. */
    onrange?: (start: number, end: number) => void;
    /** Beside the filter. */
    toolbar?: Snippet;
    /** Shown when there are no rows at all. */
    empty?: Snippet;
  }

  let {
    label,
    noun,
    plural,
    rows,
    columns,
    key,
    sort = $bindable(),
    filter = $bindable(''),
    filterable = true,
    busy = false,
    dense,
    checkboxes = false,
    actions,
    onopen,
    onselect,
    onrange,
    toolbar,
    empty,
  }: Props = $props();
  let grid = $state<Grid<Row>>();
  let width = $state(0);
  let selection = $state.raw(noSelection);

  const matching = $derived(rowFilter(columns));
  const sorted: Stepped<readonly Row[]> = new Stepped(() => sortRows(rows, columns, sort), []);
  const filtered: Stepped<readonly Row[]> = new Stepped(() => matching(sorted.value, filter), []);
  const shown = $derived(filtered.value);
  const isBusy = $derived(busy || sorted.busy || filtered.busy);
  // Rows that the filter hides stay selected, but nothing is done to them.
  const selected = $derived(selectedOf(shown, selection, key));
  const ownActions = $derived(selected.length > 0 ? (actions?.(selected) ?? []).map(disabledIfLocked) : []);
  const drawnColumns = $derived(columns.filter(({ hideBelow = 0 }) => width >= hideBelow));

  // A filter that is worked out anew, but the same, is no reason to scroll.
  const view = $derived(JSON.stringify([filter, sort]));
  $effect(() => {
    void view;
    untrack(() => grid?.reveal(0));
  });

  const exportRows = (some: readonly Row[]) =>
    saveCsv(label.toLowerCase().replace(/\W+/g, '-'), toCsv(cellsOf(some, columns)));
  const copy = () => copyText(toClipboardText(cellsOf(selected, columns).slice(1)));

  function menu(): Action[] {
    if (selected.length === 0) return [{ label: 'Export as CSV', icon: Download, run: () => exportRows(shown) }];
    return [
      ...ownActions.filter((action) => !action.danger),
      { label: 'Copy', icon: Copy, run: copy, startsGroup: true },
      { label: 'Export selection as CSV', icon: Download, run: () => exportRows(selected) },
      ...ownActions.filter((action) => action.danger).map((action, index) => ({ ...action, startsGroup: index === 0 })),
    ];
  }

  function onkey(event: KeyboardEvent): void {
    if (selected.length === 0) return;
    if (event.key === 'c' && hasModifier(event))
      void attempt(copy, `Copied ${countOf(selected.length, noun, plural)}.`);
    else {
      const action = ownActions.find((candidate) => candidate.key === event.key && !candidate.disabled);
      if (!action || hasModifier(event) || event.altKey) return;
      void attempt(action.run);
    }
    event.preventDefault();
  }

  /** Selects a row and scrolls to it. */
  export function select(rowKey: RowKey): void {
    selection = only(rowKey);
    grid?.reveal(
      Math.max(
        0,
        shown.findIndex((row) => key(row) === rowKey),
      ),
    );
  }
</script>

<div class="table panel" aria-busy={isBusy} bind:clientWidth={width}>
  {#if filterable || toolbar}
    <div class="toolbar row wrap">
      {#if filterable}<SearchInput label="Filter {label.toLowerCase()}" bind:value={filter} />{/if}
      {@render toolbar?.()}
    </div>
  {/if}

  {#if shown.length > 0}
    <ContextMenu actions={menu}>
      <Grid
        bind:this={grid}
        bind:sort
        bind:selection={
          () => selection,
          (next) => {
            selection = next;
            onselect?.(selected);
          }
        }
        rows={shown}
        columns={drawnColumns}
        rowHeight={dense ? 26 : 34}
        {label}
        {key}
        {checkboxes}
        {onopen}
        {onkey}
        {onrange}
      />
    </ContextMenu>
  {:else if isBusy}
    <span class="grow"></span>
  {:else if rows.length > 0}
    <EmptyState icon={SearchX} title="Nothing matches “{filter}”">
      <Button onclick={() => (filter = '')}>Clear the filter</Button>
    </EmptyState>
  {:else if empty}
    {@render empty()}
  {:else}
    <EmptyState title="No {label.toLowerCase()}" />
  {/if}

  <div class="footer row">
    <span class="muted small figures">
      {shown.length < rows.length ? `${formatCount(shown.length)} of ` : ''}{countOf(rows.length, noun, plural)}
    </span>
    {#if isBusy}<span class="working"><Spinner /></span>{/if}
    {#if selected.length > 0}
      <span class="selected small medium figures">{formatCount(selected.length)} selected</span>
      {#each ownActions.filter((action) => action.prominent) as { label, icon, disabled, writes, run } (label)}
        <Button variant="quiet" small {icon} {disabled} {writes} onclick={() => attempt(run)}>{label}</Button>
      {/each}
      <MenuButton variant="quiet" small label="More actions for the selection" actions={menu()} />
    {/if}
    <span class="grow"></span>
    <Button
      variant="quiet"
      small
      icon={Download}
      disabled={shown.length === 0 || isBusy}
      onclick={() => exportRows(shown)}
    >
      Export CSV
    </Button>
  </div>
</div>

<style>
  .table {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 0;
    min-height: 240px;
    overflow: hidden;
  }
  .toolbar {
    padding: var(--space-2);
    border-bottom: 1px solid var(--border);
  }
  .footer {
    gap: 2px;
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-4);
    border-top: 1px solid var(--border);
  }
  /* It waits, so that the frequent short spells of a live table do not flicker. */
  .working {
    display: flex;
    margin-left: var(--space-2);
    animation: appear 0s 0.2s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .selected {
    margin: 0 var(--space-2) 0 10px;
    padding-left: var(--space-3);
    border-left: 1px solid var(--border-strong);
  }
</style>
