<!-- @component One interface's chart, of traffic or of errors and discards, and what else is known of it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Port, PortRates } from '#shared/api/collection.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { heightUnderTable } from '#renderer/components/chart/height.ts';
  import RangePicker from '#renderer/components/chart/RangePicker.svelte';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { formatBits, formatPackets } from './ports.ts';

  interface Props {
    nodeId: number;
    port: Port;
    window: TimeWindow;
    onclose: () => void;
  }

  type Line = [field: keyof PortRates, label: string, kind: Series['kind']];
  const traffic: Line[] = [
    ['inBps', 'In', 'area'],
    ['outBps', 'Out', 'line'],
  ];
  const faults: Line[] = [
    ['inErrors', 'Errors in', 'line'],
    ['outErrors', 'Errors out', 'line'],
    ['inDiscards', 'Discards in', 'line'],
    ['outDiscards', 'Discards out', 'line'],
  ];
  const charts = [
    { value: 'traffic', label: 'Traffic' },
    { value: 'faults', label: 'Errors' },
  ] as const;

  let { nodeId, port, window, onclose }: Props = $props();
  let chart = $state<'traffic' | 'faults'>('traffic');
  const history = new Query(
    'interfaces.history',
    () => ({ nodeId, name: port.name, from: window.from, to: window.to }),
    {
      keepPrevious: true,
    },
  );

  const points = $derived(history.value?.points ?? []);
  const format = $derived(chart === 'traffic' ? formatBits : formatPackets);
  const series = $derived(
    (chart === 'traffic' ? traffic : faults).map(([field, label, kind], at) => ({
      label,
      note: chart === 'traffic' ? summaryOf(points.flatMap((point) => point[field] ?? [])) : undefined,
      kind,
      color: `--series-${at + 1}`,
      points: points.map((point) => ({ time: point.time, value: point[field] })),
    })),
  );

  function summaryOf(rates: number[]): string | undefined {
    if (rates.length === 0) return undefined;
    const mean = rates.reduce((sum, rate) => sum + rate, 0) / rates.length;
    return `mean ${formatBits(mean)}, highest ${formatBits(Math.max(...rates))}`;
  }

  const facts = $derived(
    [
      port.description !== port.name && port.description,
      port.speedBps && `${formatBits(port.speedBps)}${port.speedOverrideBps ? ' (set here)' : ''}`,
      port.macAddress,
      port.mtu && `MTU ${port.mtu}`,
      port.counterBits && `${port.counterBits}-bit counters`,
    ].filter(Boolean),
  );
</script>

<div class="port">
  <Card title={port.name} hint={port.alias}>
    {#snippet actions()}
      <Segmented label="Chart" small choices={charts} bind:value={chart} />
      <RangePicker {window} />
      <Button variant="quiet" small icon={X} label="Close the chart" onclick={onclose} />
    {/snippet}
    <div class="stack tight">
      <p class="truncate muted small" title={port.note ?? facts.join(' · ')}>{port.note ?? facts.join(' · ')}</p>
      <Loaded query={history}>
        {#snippet children({ stepMs, unknown })}
          <TimeChart
            label="{chart === 'traffic' ? 'Traffic' : 'Errors and discards'} of {port.name}"
            height={heightUnderTable()}
            {window}
            {series}
            {stepMs}
            bands={[{ label: 'Unknown', tone: 'unknown', spans: unknown }]}
            {format}
          />
        {/snippet}
      </Loaded>
    </div>
  </Card>
</div>

<style>
  .port {
    flex: none;
  }
</style>
