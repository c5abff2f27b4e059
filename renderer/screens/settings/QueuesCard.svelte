<script lang="ts">
  import type { QueueStatistics } from '#shared/api/engine.ts';
  import { formatLatency } from '#shared/text.ts';
  import Card from '#renderer/components/Card.svelte';
  import { formatCount, NONE } from '#renderer/lib/format.ts';

  let { queues }: { queues: QueueStatistics[] } = $props();

  const figures: Record<string, (queue: QueueStatistics) => string> = {
    Waiting: (queue) => formatCount(queue.depth),
    Peak: (queue) => formatCount(queue.peakDepth),
    Running: (queue) => formatCount(queue.running),
    Taken: (queue) => formatCount(queue.taken),
    'Timed out': (queue) => formatCount(queue.timedOut),
    Cancelled: (queue) => formatCount(queue.cancelled),
    'Median wait': (queue) => (queue.taken > 0 ? formatLatency(queue.waitMedianMs) : NONE),
    '99% wait': (queue) => (queue.taken > 0 ? formatLatency(queue.waitP99Ms) : NONE),
  };
</script>

<Card title="Queues">
  <table class="figures">
    <thead>
      <tr class="muted small">
        <th scope="col">Queue</th>
        {#each Object.keys(figures) as title (title)}<th scope="col">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each queues as queue (queue.name)}
        <tr>
          <th scope="row">{queue.name}</th>
          {#each Object.entries(figures) as [title, figure] (title)}<td>{figure(queue)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Card>

<style>
  table {
    margin-block: -4px;
    border-collapse: collapse;
  }
  th,
  td {
    padding: var(--space-1) 0 var(--space-1) var(--space-2);
    text-align: right;
  }
  th {
    font-weight: 500;
  }
  th:first-child {
    padding-left: 0;
    text-align: left;
    text-transform: capitalize;
  }
</style>
