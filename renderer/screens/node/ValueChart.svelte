<!-- @component A monitored SNMP value over time, with its threshold. -->
<script lang="ts">
  import { demandOf, numberInText, valueNameOf, withUnits } from '#shared/monitors/condition.ts';
  import type { ConfigOf } from '#shared/monitors/config.ts';
  import type { Service } from '#shared/api/inventory.ts';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import ServiceChart from './ServiceChart.svelte';

  interface Props {
    service: Service;
    config: ConfigOf<'snmp-value'>;
    window: TimeWindow;
    height: number;
  }

  const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

  let { service, config, window, height }: Props = $props();
  const history = new Query('history.values', () => ({ serviceId: service.id, from: window.from, to: window.to }), {
    keepPrevious: true,
  });

  const format = (value: number) =>
    withUnits(Math.abs(value) < 1e5 ? String(Number(value.toPrecision(5))) : compact.format(value), config);
  const points = $derived(history.value?.series.find(({ name }) => name === valueNameOf(config))?.points ?? []);
  const series = $derived.by((): Series[] => {
    const values: Series = { label: config.label || 'Value', kind: 'line', color: '--series-1', points };
    const { condition } = config;
    const threshold = condition && condition.operator !== 'contains' ? numberInText(condition.operand) : null;
    if (!condition || threshold === null) return [values];
    const level = points.map(({ time }) => ({ time, value: Number(threshold) }));
    return [
      values,
      { label: `Must ${demandOf(condition, config)}`, kind: 'line', color: '--warning-mark', points: level },
    ];
  });
  const summary = $derived.by(() => {
    const values = points.flatMap(({ value }) => value ?? []);
    return values.length > 0 ? `lowest ${format(Math.min(...values))} · highest ${format(Math.max(...values))}` : '';
  });
</script>

<ServiceChart
  nodeId={service.nodeId}
  title={service.name}
  subject={config.oid}
  label="Value of {service.name}: {summary || 'nothing measured'}"
  emptyText="No number was read in this time."
  beginAtZero={config.rate}
  {summary}
  {history}
  {window}
  {height}
  {series}
  {format}
/>
