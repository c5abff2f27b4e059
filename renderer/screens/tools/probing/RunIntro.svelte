<!-- @component Stands in for a run's results until there are some, and offers nodes to start with. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { NodeSummary } from '#shared/api/inventory.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import { truncate } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import type { Icon } from '#renderer/components/types.ts';
  import { recentQuality, shownStatus } from '#renderer/lib/node-index.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import type { ProbeRun } from './run.svelte.ts';

  const MOST_OFFERED = 4;

  let { run, icon, title, text }: { run: ProbeRun; icon: Icon; title: string; text: string } = $props();

  const byTrouble = (a: NodeSummary, b: NodeSummary) =>
    Number(b.status === 'down') - Number(a.status === 'down') ||
    (recentQuality(b).latencyMs ?? 0) - (recentQuality(a).latencyMs ?? 0);

  const nodeCount = $derived(nodes.all.length);
  /** Chosen anew only when nodes come or go, so that no button moves from under the pointer. */
  const offeredIds = $derived.by(() => {
    void nodeCount;
    const candidates = untrack(() => nodes.all).filter(({ addresses, paused }) => addresses.length > 0 && !paused);
    return candidates
      .sort(byTrouble)
      .slice(0, MOST_OFFERED)
      .map(({ id }) => id);
  });
  const offered = $derived(offeredIds.flatMap((id) => nodes.get(id) ?? []));
</script>

{#if run.running}
  <p class="starting row muted" role="status"><Spinner /> Starting…</p>
{:else}
  <EmptyState {icon} {title} {text}>
    <span class="muted">Try</span>
    {#each offered as node (node.id)}
      <Button writes title={node.label} onclick={() => run.startAt(node.addresses[0] ?? '', node.location)}>
        <StatusLabel as="mark" status={shownStatus(node)} />{truncate(node.label, 18)}
      </Button>
    {:else}
      <Button writes onclick={() => run.startAt('127.0.0.1', LOCAL)}>This computer</Button>
    {/each}
  </EmptyState>
{/if}

<style>
  .starting {
    margin: auto;
  }
</style>
