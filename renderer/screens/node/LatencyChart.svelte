<script lang="ts">
  import type { Service } from '#shared/api/inventory.ts';
  import { median } from '#shared/statistics.ts';
  import { formatLatency } from '#shared/text.ts';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import { formatPercent } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import ServiceChart from './ServiceChart.svelte';

  let { service, window, height }: { service: Service; window: TimeWindow; height: number } = $props();
  const history = new Query('history.latency', () => ({ serviceId: service.id, from: window.from, to: window.to }), {
    keepPrevious: true,
  });

  const points = $derived(history.value?.points ?? []);
  const series: Series[] = $derived([
    {
      label: 'Median',
      kind: 'line',
      color: '--series-1',
      points: points.map(({ time, medianMs }) => ({ time, value: medianMs })),
    },
    {
      label: 'Min to max',
      kind: 'range',
      color: '--series-1',
      points: points.map(({ time, minMs, maxMs }) => ({ time, low: minMs, value: maxMs })),
    },
    {
      label: 'Loss',
      kind: 'percent',
      color: '--warning-mark',
      points: points.map(({ time, lossPercent }) => ({ time, value: lossPercent })),
    },
  ]);

  const summary = $derived.by(() => {
    if (points.length === 0) return '';
    const loss = `loss ${formatPercent(points.reduce((sum, point) => sum + point.lossPercent, 0) / points.length)}`;
    const medians = points.flatMap((point) => point.medianMs ?? []);
    if (medians.length === 0) return loss;
    const worstMs = Math.max(...points.map((point) => point.maxMs ?? 0));
    return `median ${formatLatency(median(medians))} · max ${formatLatency(worstMs)} · ${loss}`;
  });
</script>

<ServiceChart
  nodeId={service.nodeId}
  title={service.name}
  subject={service.address}
  label="Latency of {service.name}: {summary || 'nothing measured'}"
  {summary}
  {history}
  {window}
  {height}
  {series}
  format={formatLatency}
/>
