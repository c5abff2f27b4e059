<!-- @component One part's chart, with its limits. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { PartHealth } from '#shared/api/health.ts';
  import { figureKinds, formatFigure } from '#shared/figures/kinds.ts';
  import { titleOf } from '#shared/health/assess.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { heightUnderTable } from '#renderer/components/chart/height.ts';
  import RangePicker from '#renderer/components/chart/RangePicker.svelte';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { limitNames, limitsIn, limitSources, noteOf } from './parts.ts';

  interface Props {
    nodeId: number;
    part: PartHealth;
    window: TimeWindow;
    onclose: () => void;
  }

  let { nodeId, part, window, onclose }: Props = $props();
  const { kind, limits, limitsFrom } = $derived(part);
  const history = new Query(
    'health.history',
    () => ({ nodeId, kind, part: part.part, from: window.from, to: window.to }),
    {
      keepPrevious: true,
    },
  );

  const isShare = $derived(figureKinds[kind].unit === '%');
  const format = (value: number) => formatFigure(value, kind);
  const points = $derived(history.value?.points ?? []);
  const series = $derived<Series[]>([
    { label: figureKinds[kind].label, kind: isShare ? 'area' : 'line', color: '--series-1', points },
    ...limitsIn(limits).map(({ name, limit }): Series => ({
      label: limitNames[name],
      note: format(limit),
      kind: 'line',
      color: name.startsWith('critical') ? '--down-mark' : '--warning-mark',
      points: points.map(({ time }) => ({ time, value: limit })),
    })),
  ]);
  const hint = $derived([noteOf(part), limitsFrom && `${limitSources[limitsFrom]} limits`].filter(Boolean).join(' · '));
</script>

<div class="part">
  <Card title={titleOf(part)} {hint}>
    {#snippet actions()}
      <RangePicker {window} />
      <Button variant="quiet" small icon={X} label="Close the chart" onclick={onclose} />
    {/snippet}
    <Loaded query={history}>
      {#snippet children({ stepMs, unknown })}
        <TimeChart
          label="{titleOf(part)} over time"
          height={heightUnderTable()}
          beginAtZero={isShare}
          suggestedMax={isShare ? 100 : undefined}
          bands={[{ label: 'Unknown', tone: 'unknown', spans: unknown }]}
          {window}
          {series}
          {stepMs}
          {format}
        />
      {/snippet}
    </Loaded>
  </Card>
</div>

<style>
  .part {
    flex: none;
  }
</style>
