<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { SECOND } from '#shared/duration.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import AlarmsOffNotice from './AlarmsOffNotice.svelte';
  import { states } from './parts.ts';

  const SHOWN = { first: 6, more: 50 };

  let limit = $state(SHOWN.first);
  const unwell = new Query('health.unwell', () => ({ limit }), {
    refreshOn: ['health.changed'],
    everyMs: 15 * SECOND,
    keepPrevious: true,
  });
</script>

{#if unwell.value?.counts.reporting}
  {@const { devices, counts, alarmsOff } = unwell.value}
  <Card
    title="Unhealthy devices"
    hint={counts.unwell > 0 ? `${counts.unwell} of the ${counts.reporting} that report their health` : undefined}
    flush
  >
    {#snippet actions()}
      {#if counts.unwell > devices.length}
        <Button variant="quiet" small onclick={() => (limit += SHOWN.more)}>Show more</Button>
      {/if}
    {/snippet}
    {#if alarmsOff}<div class="notice"><AlarmsOffNotice subject="Some nodes are" /></div>{/if}
    {#if devices.length === 0}
      <EmptyState
        icon={CircleCheck}
        title="All are well"
        text="{countOf(counts.reporting, 'device')} reported no fault."
      />
    {:else}
      <ul class="lines">
        {#each devices as { nodeId, state, summary, partCount } (nodeId)}
          <li>
            <Mark tone={states[state].tone} label={states[state].title} />
            <span class="node row"><NodeLink id={nodeId} /></span>
            <a class="grow truncate" href="#/nodes/{nodeId}/health" title={summary}>{summary}</a>
            {#if partCount > 1}<span class="muted small figures">and {partCount - 1} more</span>{/if}
          </li>
        {/each}
      </ul>
    {/if}
  </Card>
{/if}

<style>
  .node {
    width: 22%;
  }
  .notice {
    padding: var(--space-3) var(--space-4);
  }
</style>
