<!-- @component The nodes with the most of something. -->
<script lang="ts">
  import { SECOND } from '#shared/duration.ts';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
  import NodeSparkline from '../nodes/NodeSparkline.svelte';

  const MOST_SHOWN = 6;

  interface Props {
    title: string;
    hint: string;
    emptyText: string;
    by: 'latency' | 'loss';
    format: (amount: number) => string;
  }

  let { title, hint, emptyText, by, format }: Props = $props();
  // A node that answers nothing is an outage, and would crowd out those that merely lose packets.
  const first = new FirstNodes(() => ({ answering: true, muted: false, sort: { by, descending: true } }), MOST_SHOWN, {
    sparklines: true,
    everyMs: 2 * SECOND,
  });
  const ranked = $derived(
    first.rows
      .map((node) => ({ node, amount: (by === 'latency' ? node.latencyMs : node.lossPercent) ?? 0 }))
      .filter(({ amount }) => amount > 0),
  );
</script>

<Card {title} {hint} flush>
  {#if ranked.length === 0}
    <EmptyState title={emptyText} />
  {:else}
    <ol class="lines">
      {#each ranked as { node, amount } (node.id)}
        <li>
          <StatusLabel status={node.status} as="mark" />
          <span class="row grow"><NodeLink id={node.id} label={node.label} /></span>
          <NodeSparkline {node} />
          <span class="amount figures">{format(amount)}</span>
        </li>
      {/each}
    </ol>
  {/if}
</Card>

<style>
  .amount {
    width: 64px;
    text-align: right;
  }
</style>
