<!-- @component The MIB tree, or in its place what a search finds. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { parentOid } from '#shared/snmp/oid.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import ContextMenu from '#renderer/components/menu/ContextMenu.svelte';
  import SearchInput from '#renderer/components/SearchInput.svelte';
  import VirtualList from '#renderer/components/table/VirtualList.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { copyText } from '#renderer/lib/files.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { browser } from '../browser.svelte.ts';
  import { operations } from '../operations.ts';
  import { kindIcons } from './kinds.ts';
  import type { TreeLine } from './tree.svelte.ts';

  const MOST_FOUND = 1000;
  const ROW_HEIGHT = 24;
  /** Nearly everything lies below mib-2 or enterprises, so the levels down to those are indented less. */
  const TRUNK_LEVELS = 6;
  const id = $props.id();
  const { tree } = browser;
  let list = $state<VirtualList<TreeLine>>();
  let drawn = $state.raw({ start: 0, end: 0 });

  const searching = $derived(browser.search.trim() !== '');
  const found = new Query('mibs.search', () => (searching ? { text: browser.search, limit: MOST_FOUND } : null), {
    keepPrevious: true,
    refreshOn: ['mibs.changed'],
  });
  const lines = $derived(
    searching
      ? (found.value ?? []).map((node) => ({ ...node, hasChildren: false, depth: 0, open: false }))
      : tree.lines,
  );
  /** Moves at once with the keys, while the selection waits for its definition. */
  let cursor = $derived(browser.selection?.object?.oid);
  const position = $derived(lines.findIndex(({ oid }) => oid === cursor));
  const isListed = $derived(position >= 0);

  $effect(() => {
    void [cursor, isListed, found.value];
    untrack(() => (isListed || searching) && list?.reveal(Math.max(0, position)));
  });

  function choose(oid: string | undefined): void {
    if (!oid) return;
    cursor = oid;
    void attempt(() => browser.select(oid));
  }

  const toggle = ({ oid, open }: TreeLine) => attempt(() => (open ? tree.collapse(oid) : tree.expand(oid)));
  const chooseAt = (index: number) => choose(lines[Math.max(0, Math.min(lines.length - 1, index))]?.oid);
  const read = () => attempt(() => browser.run());
  const indentOf = ({ depth }: TreeLine) => Math.min(depth, TRUNK_LEVELS) * 5 + Math.max(0, depth - TRUNK_LEVELS) * 10;
  const isFolder = ({ kind, hasChildren }: TreeLine) => hasChildren && kind !== 'table' && kind !== 'row';

  function onkeydown(event: KeyboardEvent): void {
    const line = lines[position];
    const page = list?.pageSize() ?? 1;
    const moves: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => chooseAt(position + 1),
      ArrowUp: () => chooseAt(position - 1),
      PageDown: () => chooseAt(position + page),
      PageUp: () => chooseAt(position - page),
      Home: () => chooseAt(0),
      End: () => chooseAt(Infinity),
      ArrowRight: () => line?.hasChildren && (line.open ? chooseAt(position + 1) : toggle(line)),
      ArrowLeft: () => line && !searching && (line.open ? toggle(line) : choose(parentOid(line.oid))),
      Enter: read,
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    move();
  }

  function leaveSearch(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    if (searching) chooseAt(0);
    list?.focus();
  }

  const menu = (): Action[] => [
    ...operations(),
    { label: 'Copy name', startsGroup: true, run: () => copyText(lines[position]?.name ?? '') },
    { label: 'Copy OID', run: () => copyText(cursor ?? '') },
    ...(searching ? [{ label: 'Show in the tree', run: () => (browser.search = '') }] : []),
  ];
</script>

{#snippet row(line: TreeLine, index: number)}
  {@const Glyph = kindIcons[line.kind]}
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the tree has the focus and the keys) -->
  <div
    id="{id}-{index}"
    class="line"
    role="treeitem"
    aria-level={searching ? 1 : line.oid.split('.').length}
    aria-selected={line.oid === cursor}
    aria-expanded={line.hasChildren ? line.open : undefined}
    title="{line.module}::{line.name} {line.oid}"
    style:height="{ROW_HEIGHT}px"
    style:padding-left="{indentOf(line)}px"
    onclick={() => choose(line.oid)}
    oncontextmenu={() => choose(line.oid)}
    ondblclick={() => (isFolder(line) ? toggle(line) : read())}
  >
    <span
      class="twist muted"
      aria-hidden="true"
      onclick={() => line.hasChildren && toggle(line)}
      ondblclick={(event) => event.stopPropagation()}
    >
      {#if line.open}<ChevronDown />{:else if line.hasChildren}<ChevronRight />{/if}
    </span>
    <span class="glyph" data-kind={line.kind}><Glyph /></span>
    <span class="name truncate">{line.name}</span>
    <span class="detail truncate muted small">
      {searching ? line.module : line.oid.slice(line.oid.lastIndexOf('.') + 1)}
    </span>
  </div>
{/snippet}

<section class="panel" class:searching aria-label="MIB tree">
  <div class="search" role="presentation" onkeydown={leaveSearch}>
    <SearchInput label="Search the MIBs" bind:value={browser.search} />
  </div>
  {#if searching && (found.error || found.value?.length === 0)}
    <EmptyState
      title="Nothing found"
      text={found.error ?? "Drop the vendor's MIB folder or zip on the window to add its objects."}
    />
  {:else}
    <ContextMenu actions={menu}>
      <VirtualList
        bind:this={list}
        rows={lines}
        key={({ oid }) => oid}
        rowHeight={ROW_HEIGHT}
        {row}
        role="tree"
        tabindex={0}
        aria-label="MIB objects"
        aria-activedescendant={position >= drawn.start && position < drawn.end ? `${id}-${position}` : undefined}
        onrange={(start, end) => (drawn = { start, end })}
        {onkeydown}
      />
    </ContextMenu>
    {#if searching && lines.length === MOST_FOUND}<p class="search muted small">
        The best 1,000. Add a word to narrow them.
      </p>{/if}
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
  }
  .search {
    padding: var(--space-2);
    border-bottom: 1px solid var(--border);
  }
  .search > :global(div) {
    width: 100%;
    max-width: none;
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding-right: var(--space-2);
    cursor: default;
    user-select: none;
  }
  .line:hover {
    background: var(--hover);
  }
  .line[aria-selected='true'] {
    background: var(--selected);
  }
  .twist,
  .glyph {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: end;
    height: 100%;
  }
  .twist {
    width: 18px;
  }
  .searching .twist {
    width: var(--space-1);
  }
  .glyph {
    color: var(--text-muted);
  }
  .glyph:is([data-kind='scalar'], [data-kind='column'], [data-kind='table']) {
    color: var(--accent);
  }
  .detail {
    flex: 1 1 0;
    text-align: right;
  }
</style>
