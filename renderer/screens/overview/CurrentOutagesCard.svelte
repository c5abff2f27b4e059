<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import { formatDateTime, formatElapsed } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const MOST_SHOWN = 8;

  const outages = new Query('outages.list', () => ({ openOnly: true, withoutMuted: true, limit: MOST_SHOWN + 1 }), {
    refreshOn: ['outages.changed'],
  });
  const hasMore = $derived((outages.value?.length ?? 0) > MOST_SHOWN);

  /** An outage stays open while its service cannot be measured, but the service is then not known to be down. */
  const statusOf = (nodeId: number, serviceId: number) =>
    nodes.get(nodeId)?.services.find(({ id }) => id === serviceId)?.status === 'unknown' ? 'unknown' : 'down';
</script>

<Card title="Current outages" hint={hasMore ? `The latest ${MOST_SHOWN}` : undefined} flush>
  {#snippet actions()}
    {#if hasMore}<Button variant="quiet" small href="#/nodes?status=down">All nodes that are down</Button>{/if}
  {/snippet}
  <Loaded query={outages}>
    {#snippet children(list)}
      {#if !link.connected}
        <EmptyState title="Unknown until the engine answers" />
      {:else if list.length === 0}
        <EmptyState title="No outages" text="No service is known to be down." />
      {:else}
        <ul class="lines">
          {#each list.slice(0, MOST_SHOWN) as outage (outage.id)}
            <li>
              <StatusLabel status={statusOf(outage.nodeId, outage.serviceId)} as="mark" />
              <span class="node row"><NodeLink id={outage.nodeId} label={outage.node} /></span>
              <span class="service truncate" title={outage.service}>{outage.service}</span>
              <span class="grow truncate muted" title={outage.reason}>{outage.reason}</span>
              <span class="figures" title="Since {formatDateTime(outage.start)}">
                {formatElapsed(clock.now - outage.start)}
              </span>
            </li>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .node {
    width: 22%;
  }
  .service {
    width: 13%;
  }
</style>
