<!-- @component What is seen of a table: its filter, rows, menu and footer. Whoever uses it sorts and filters the rows. -->
<script lang="ts" generics="Row extends object">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import { countOf } from '#shared/text.ts';
  import { copyText, saveCsv } from '#renderer/lib/files.ts';
  import { formatCount } from '#renderer/lib/format.ts';
  import { hasModifier } from '#renderer/lib/keys.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { disabledIfLocked } from '../access.ts';
  import Button from '../Button.svelte';
  import EmptyState from '../EmptyState.svelte';
  import ContextMenu from '../menu/ContextMenu.svelte';
  import MenuButton from '../menu/MenuButton.svelte';
  import SearchInput from '../SearchInput.svelte';
  import Spinner from '../Spinner.svelte';
  import type { Action } from '../types.ts';
  import Grid from './Grid.svelte';
  import type { TableProps } from './props.ts';
  import type { RemoteRows } from './remote-rows.ts';
  import type { Selection } from './selection.ts';

  interface Props extends TableProps<Row> {
    shown: readonly (Row | undefined)[];
    remote?: RemoteRows;
    unfilteredCount: number;
    selection: Selection;
    /** Of the rows that are shown. */
    selectedCount: number;
    /** What can be done with those. */
    actions: Action[];
    /** Whatever else chooses the rows. When it changes, the table goes back to its top. */
    scope?: string;
    csvOf: (which: 'all' | 'selected') => string | Promise<string>;
    textToCopy: () => string | Promise<string>;
  }

  let {
    label,
    noun,
    plural,
    shown,
    remote,
    unfilteredCount,
    columns,
    key,
    sort = $bindable(),
    filter = $bindable(''),
    selection = $bindable(),
    selectedCount,
    actions,
    scope,
    csvOf,
    textToCopy,
    filterable = true,
    busy = false,
    dense,
    checkboxes = false,
    onopen,
    onrange,
    toolbar,
    empty,
  }: Props = $props();
  let grid = $state<Grid<Row>>();
  let width = $state(0);

  const ownActions = $derived(actions.map(disabledIfLocked));
  const drawnColumns = $derived(columns.filter(({ hideBelow = 0 }) => width >= hideBelow));

  // A filter that is worked out anew, but the same, is no reason to scroll.
  const view = $derived(JSON.stringify([filter, sort, scope]));
  $effect(() => {
    void view;
    untrack(() => grid?.reveal(0));
  });

  const exportRows = async (which: 'all' | 'selected') =>
    saveCsv(label.toLowerCase().replace(/\W+/g, '-'), await csvOf(which));
  const copy = async () => copyText(await textToCopy());

  function menu(): Action[] {
    if (selectedCount === 0) return [{ label: 'Export as CSV', icon: Download, run: () => exportRows('all') }];
    return [
      ...ownActions.filter((action) => !action.danger),
      { label: 'Copy', icon: Copy, run: copy, startsGroup: true },
      { label: 'Export selection as CSV', icon: Download, run: () => exportRows('selected') },
      ...ownActions.filter((action) => action.danger).map((action, index) => ({ ...action, startsGroup: index === 0 })),
    ];
  }

  function onkey(event: KeyboardEvent): void {
    if (selectedCount === 0) return;
    if (event.key === 'c' && hasModifier(event)) void attempt(copy, `Copied ${countOf(selectedCount, noun, plural)}.`);
    else {
      const action = ownActions.find((candidate) => candidate.key === event.key && !candidate.disabled);
      if (!action || hasModifier(event) || event.altKey) return;
      void attempt(action.run);
    }
    event.preventDefault();
  }

  export function reveal(index: number): void {
    grid?.reveal(index);
  }
</script>

<div class="table panel" aria-busy={busy} bind:clientWidth={width}>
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
        bind:selection
        {remote}
        allSelected={selectedCount === shown.length}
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
  {:else if busy}
    <span class="grow"></span>
  {:else if unfilteredCount > 0}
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
      {shown.length < unfilteredCount ? `${formatCount(shown.length)} of ` : ''}{countOf(unfilteredCount, noun, plural)}
    </span>
    {#if busy}<span class="working"><Spinner /></span>{/if}
    {#if selectedCount > 0}
      <span class="selected small medium figures">{formatCount(selectedCount)} selected</span>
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
      disabled={shown.length === 0 || busy}
      onclick={() => attempt(() => exportRows('all'))}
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
