<script lang="ts">
  import type { Resource } from '#shared/api/collection.ts';
  import { countOf } from '#shared/text.ts';
  import Card from '#renderer/components/Card.svelte';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { formatBytes, formatPercent } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import Usage from './Usage.svelte';

  let { nodeId, resource, window }: { nodeId: number; resource: Resource; window: TimeWindow } = $props();
  const { kind, name, size, percent } = $derived(resource);
  const history = new Query('resources.history', () => ({ nodeId, kind, name, from: window.from, to: window.to }), {
    keepPrevious: true,
  });
  const hint = $derived(
    kind === 'cpu' ? countOf(size, 'processor') : `${formatBytes((size * percent) / 100)} of ${formatBytes(size)}`,
  );
</script>

<Card title={kind === 'disk' ? `Disk ${name}` : name} {hint}>
  {#snippet actions()}<span class="usage"><Usage label="Use of {name}" {percent} /></span>{/snippet}
  <Loaded query={history}>
    {#snippet children({ points, stepMs, unknown })}
      {@const used = points.map(({ time, percent: value }) => ({ time, value }))}
      <TimeChart
        label="Use of {name} over time"
        height={160}
        suggestedMax={100}
        {window}
        {stepMs}
        series={[{ label: 'In use', kind: 'area', color: '--series-1', points: used }]}
        bands={[{ label: 'Unknown', tone: 'unknown', spans: unknown }]}
        format={formatPercent}
      />
    {/snippet}
  </Loaded>
</Card>

<style>
  .usage {
    flex: 0 0 110px;
  }
</style>
