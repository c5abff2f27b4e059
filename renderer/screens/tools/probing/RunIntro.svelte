<!-- @component Stands in for a run's results until there are some, and offers nodes to start with. -->
<script lang="ts">
  import type { NodeViewInput } from '#shared/api/node-list.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import { truncate } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import type { Icon } from '#renderer/components/types.ts';
  import { shownStatus } from '#shared/status.ts';
  import { findNodes, nodes } from '#renderer/state/nodes.svelte.ts';
  import type { ProbeRun } from './run.svelte.ts';

  const MOST_OFFERED = 4;

  let { run, icon, title, text }: { run: ProbeRun; icon: Icon; title: string; text: string } = $props();

  /** Those that are down, then the slowest, then any. */
  async function inTrouble(): Promise<number[]> {
    const views: NodeViewInput[] = [
      { status: 'down' },
      { status: 'up', sort: { by: 'latency', descending: true } },
      { status: 'unknown' },
    ];
    const found = (await Promise.all(views.map((view) => findNodes(view, MOST_OFFERED)))).flat();
    return [...new Set(found.flatMap(({ id, addresses }) => (addresses.length > 0 ? id : [])))].slice(0, MOST_OFFERED);
  }

  let offeredIds = $state.raw<number[]>([]);
  // Chosen anew only when nodes come or go, so that no button moves from under the pointer.
  $effect(() => {
    if (nodes.count > 0)
      inTrouble().then(
        (ids) => (offeredIds = ids),
        () => (offeredIds = []),
      );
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
