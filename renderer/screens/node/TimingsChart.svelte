<!-- @component The times that a monitor keeps beside its latency: a sequence's steps, or a clock's offset. -->
<script lang="ts">
  import type { Service } from '#shared/api/inventory.ts';
  import { formatLatency } from '#shared/text.ts';
  import type { Series } from '#renderer/components/chart/series.ts';
  import type { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import ServiceChart from './ServiceChart.svelte';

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

<ServiceChart nodeId={service.nodeId} {title} label={title} {history} {window} {height} {series} {format} />
