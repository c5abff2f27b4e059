<!-- @component A search box over a list that the arrow keys move through. The caller does the searching. -->
<script lang="ts" module>
  import { untrack } from 'svelte';
  import type { Icon, Tone } from './types.ts';

  export interface PickerEntry {
    label: string;
    detail?: string;
    icon?: Icon;
    tone?: Tone;
    /** Neighbours with the same group get one heading. */
    group?: string;
  }
</script>

<script lang="ts" generics="Entry extends PickerEntry">
  import Search from '@lucide/svelte/icons/search';
  import Mark from './Mark.svelte';

  interface Props {
    label: string;
    text: string;
    entries: readonly Entry[];
    tall?: boolean;
    /** More entries may be on their way. */
    searching?: boolean;
    /** The entries are for an earlier text, so Enter waits for the next ones. */
    outdated?: boolean;
    onpick: (entry: Entry) => void;
  }

  let { label, text = $bindable(), entries, tall, searching, outdated, onpick }: Props = $props();
  const id = $props.id();
  let wanted = $state(0);
  const active = $derived(Math.min(wanted, entries.length - 1));

  /** Enter was pressed before there was anything to pick. */
  let isEager = $state(false);

  $effect(() => {
    const [first] = entries;
    if (!isEager || searching) return;
    isEager = false;
    if (first) untrack(() => onpick(first));
  });

  function onkeydown(event: KeyboardEvent): void {
    const entry = outdated && event.key === 'Enter' ? undefined : entries[active];
    if (!entry && event.key === 'Enter' && !event.isComposing) isEager = true;
    if (!entry || event.isComposing) return;
    if (event.key === 'Enter') onpick(entry);
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      wanted = (active + (event.key === 'ArrowDown' ? 1 : entries.length - 1)) % entries.length;
      document.getElementById(`${id}-${wanted}`)?.scrollIntoView({ block: 'nearest' });
    } else return;
    event.preventDefault();
  }
</script>

<div class="search row muted">
  <Search />
  <input
    role="combobox"
    aria-label={label}
    aria-expanded={entries.length > 0}
    aria-controls={id}
    aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
    placeholder={label}
    autocomplete="off"
    spellcheck="false"
    bind:value={text}
    oninput={() => ([wanted, isEager] = [0, false])}
    {onkeydown}
  />
</div>
<div {id} class="list" class:tall role="listbox" aria-label="Results" hidden={entries.length === 0}>
  {#each entries as entry, index (index)}
    {#if entry.group && entry.group !== entries[index - 1]?.group}
      <div class="group muted small medium" aria-hidden="true">{entry.group}</div>
    {/if}
    <button
      type="button"
      id="{id}-{index}"
      class="menu-item"
      role="option"
      tabindex="-1"
      aria-selected={index === active}
      data-highlighted={index === active ? '' : undefined}
      onpointermove={() => (wanted = index)}
      onclick={() => onpick(entry)}
    >
      {#if entry.icon}<entry.icon />{:else if entry.tone}<span class="mark"><Mark tone={entry.tone} /></span>{/if}
      <span class="truncate">{entry.label}</span>
      <span class="detail grow truncate muted small">{entry.detail}</span>
    </button>
  {/each}
</div>
{#if entries.length === 0}<p class="muted" role="status">{searching ? 'Searching…' : 'Nothing matches.'}</p>{/if}

<style>
  .search {
    padding: 0 var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  input {
    flex: 1;
    min-width: 0;
    height: 42px;
    border: 0;
    outline: 0;
    background: none;
    color: var(--text);
  }
  .list {
    max-height: 260px;
    padding: var(--space-1);
    overflow: auto;
    scroll-padding: 30px;
  }
  .tall {
    max-height: min(420px, 65vh);
  }
  .group {
    padding: var(--space-2) var(--space-2) var(--space-1);
  }
  button {
    width: 100%;
    height: 32px;
  }
  .mark {
    display: flex;
    padding: 2px;
  }
  .detail {
    text-align: right;
  }
  p {
    padding: var(--space-5);
    text-align: center;
  }
</style>
