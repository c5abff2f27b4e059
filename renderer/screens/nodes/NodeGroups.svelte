<!-- @component The values of one fact among the listed nodes. Choosing one narrows the list to it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { fieldNames, type Role } from '#shared/devices/names.ts';
  import type { GroupField } from '#shared/node-list/columns.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { factText } from '../identity/words.ts';
  import { chosenNodes, UNKNOWN } from './list-view.svelte.ts';

  const MOST_SHOWN = 300;

  let { by, onclose }: { by: GroupField; onclose: () => void } = $props();

  function question() {
    const { identity, ...view } = chosenNodes();
    const others = Object.entries(identity).filter(([field]) => field !== by);
    return { by, view: { ...view, identity: Object.fromEntries(others) } };
  }
  const answer = new Query('nodes.groups', question, { refreshOn: ['nodes.revised'], keepPrevious: true });
  const groups = $derived(answer.value ?? []);
</script>

{#snippet choice(key: string, label: string, count: number, down = 0)}
  <li>
    <button
      type="button"
      class="row"
      aria-pressed={(router.query[by] ?? '') === key}
      onclick={() => router.setQuery({ [by]: key })}
    >
      {#if by === 'role' && key}<RoleIcon role={key === UNKNOWN ? null : (key as Role)} />{/if}
      <span class="grow truncate" title={label}>{label}</span>
      {#if down > 0 && link.connected}
        <Badge tone="down" title="Down">{formatCount(down)}<span class="visually-hidden">down, of</span></Badge>
      {/if}
      <span class="figures muted small">{formatCount(count)}</span>
    </button>
  </li>
{/snippet}

<section class="panel" aria-label="Groups">
  <header class="row">
    <h2 class="grow">{fieldNames[by]}</h2>
    <Button variant="quiet" small icon={X} label="Stop grouping" onclick={onclose} />
  </header>
  <ul>
    {@render choice(
      '',
      'All',
      groups.reduce((sum, { count }) => sum + count, 0),
    )}
    {#each groups.slice(0, MOST_SHOWN) as { value, count, down } (value)}
      {@render choice(value ?? UNKNOWN, value ? factText(by, value) : 'Not known', count, down)}
    {/each}
    {#if groups.length > MOST_SHOWN}
      <li class="more muted small">Filter the list to see {formatCount(groups.length - MOST_SHOWN)} more.</li>
    {/if}
  </ul>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 200px;
  }
  header {
    padding: 10px var(--space-2) 10px var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  ul {
    position: relative;
    flex: 1 1 0;
    padding: var(--space-1);
    overflow-y: auto;
  }
  button,
  .more {
    width: 100%;
    min-height: 30px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--selected);
  }
</style>
