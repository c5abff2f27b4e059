<!-- @component Round trips as they come in, with a band for each ping that was lost. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { MINUTE } from '#shared/duration.ts';
  import type { Sample } from '#shared/path/tally.ts';
  import { formatLatency } from '#shared/text.ts';
  import { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';

  interface Props {
    label: string;
    samples: readonly Sample[];
    intervalMs: number;
    running: boolean;
  }

  let { label, samples, intervalMs, running }: Props = $props();

  const window = new TimeWindow();
  const isTall = new MediaQuery('min-height: 900px');
  const [first, last] = $derived([samples[0]?.sentAt ?? 0, samples.at(-1)?.sentAt ?? 0]);
  /** It doubles when the samples outgrow it, so the scale seldom moves. */
  const rangeMs = $derived((MINUTE / 4) * 2 ** Math.ceil(Math.log2(Math.max(1, (last - first) / (MINUTE / 4)))));

  $effect(() => {
    if (running) window.follow(rangeMs);
    else untrack(() => last > 0 && window.zoomTo(first, last + intervalMs));
  });

  const points = $derived(samples.map(({ sentAt, rttMs }) => ({ time: sentAt, value: rttMs })));
  const lost = $derived(
    samples.flatMap(({ sentAt, rttMs }) =>
      rttMs === null ? { start: sentAt - intervalMs / 2, end: sentAt + intervalMs / 2, reason: 'No reply came.' } : [],
    ),
  );
</script>

<div class="panel chart">
  <TimeChart
    {label}
    {window}
    series={[{ label, kind: 'line', color: '--series-1', points }]}
    bands={[{ label: 'Lost', tone: 'down', spans: lost }]}
    stepMs={intervalMs}
    format={formatLatency}
    height={isTall.current ? 240 : 120}
    emptyText="No reply yet."
  />
</div>

<style>
  .chart {
    flex: none;
    padding: var(--space-2) var(--space-3);
  }
</style>
