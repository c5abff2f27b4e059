<!-- @component The times that a monitor keeps beside its latency: a sequence's steps, or a clock's offset. -->
<script lang="ts">
  import type { Service } from '#shared/api/inventory.ts';
  import { formatLatency } from '#shared/text.ts';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { bandsOf } from '../history-bands.ts';

  const COLORS = 6;

  interface Props {
    service: Service;
    names: string[];
    window: TimeWindow;
    height: number;
  }

  let { service, names, window, height }: Props = $props();
  const history = new Query('history.values', () => ({ serviceId: service.id, from: window.from, to: window.to }), {
    keepPrevious: true,
  });

  const title = $derived(`${service.name}: ${service.config.kind === 'ntp' ? 'clock offset' : 'time of each step'}`);
  const series = $derived(
    names.map((name, index): Series => {
      const points = history.value?.series.find((each) => each.name === name)?.points ?? [];
      return { label: name, kind: 'line', color: `--series-${(index % COLORS) + 1}`, points };
    }),
  );
  const format = (ms: number) => (ms < 0 ? '−' : '') + formatLatency(Math.abs(ms));
</script>

<div class="stack tight" style:min-height="{height + 44}px">
  <h3 class="truncate">{title}</h3>
  <Loaded query={history}>
    {#snippet children(value)}
      <TimeChart
        label={title}
        emptyText="Nothing was measured in this time."
        bands={bandsOf(value)}
        {window}
        {height}
        {series}
        stepMs={value.stepMs}
        {format}
      />
    {/snippet}
  </Loaded>
</div>
