<!-- @component Any figure of a device, with its chart. -->
<script lang="ts">
  import type { Figure } from '#shared/figures/figure.ts';
  import { figureKinds, withUnit } from '#shared/figures/kinds.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Card from '#renderer/components/Card.svelte';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { formatBytes, formatPercent, NONE } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import Usage from './Usage.svelte';

  let { figure, window }: { figure: Figure; window: TimeWindow } = $props();
  const { nodeId, kind, part, size, value, state } = $derived(figure);
  const { label, unit } = $derived(figureKinds[kind]);
  const isShare = $derived(unit === '%');
  const history = new Query('figures.history', () => ({ nodeId, kind, part, from: window.from, to: window.to }), {
    keepPrevious: true,
  });

  const format = (amount: number) => (isShare ? formatPercent(amount) : withUnit(Number(amount.toPrecision(4)), kind));
  const hint = $derived.by(() => {
    if (size === undefined || value === null) return label;
    return kind === 'cpu' ? countOf(size, 'processor') : `${formatBytes((size * value) / 100)} of ${formatBytes(size)}`;
  });
</script>

<Card title={kind === 'disk' ? `Disk ${part}` : part} {hint}>
  {#snippet actions()}
    {#if state === 'warning'}<Badge tone="warning">Warning</Badge>{/if}
    {#if state === 'critical'}<Badge tone="down">Critical</Badge>{/if}
    {#if isShare}
      <span class="usage"><Usage label="Use of {part}" percent={value} /></span>
    {:else}
      <span class="figures">{value === null ? NONE : format(value)}</span>
    {/if}
  {/snippet}
  <Loaded query={history}>
    {#snippet children({ points, stepMs, unknown })}
      <TimeChart
        label="{isShare ? 'Use' : label} of {part} over time"
        height={160}
        suggestedMax={isShare ? 100 : undefined}
        {window}
        {stepMs}
        series={[{ label: isShare ? 'In use' : label, kind: 'area', color: '--series-1', points }]}
        bands={[{ label: 'Unknown', tone: 'unknown', spans: unknown }]}
        {format}
      />
    {/snippet}
  </Loaded>
</Card>

<style>
  .usage {
    flex: 0 0 110px;
  }
</style>
