<!-- @component One chart of a service, under its heading, with its outages and the times when nothing was measured. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { LatencyHistory } from '#shared/api/history.ts';
  import TimeChart from '#renderer/components/chart/TimeChart.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import type { Loadable } from '#renderer/state/query.svelte.ts';

  const HEADING_AND_LEGEND_HEIGHT = 44;

  interface Props extends Omit<ComponentProps<typeof TimeChart>, 'stepMs' | 'bands'> {
    nodeId: number;
    title: string;
    /** What is measured, such as an address. */
    subject?: string;
    summary?: string;
    history: Loadable<Pick<LatencyHistory, 'stepMs' | 'outages' | 'unknown'>>;
    height: number;
  }

  let { nodeId, title, subject, summary, history, ...chart }: Props = $props();
  const isMuted = $derived(nodes.get(nodeId)?.muted);
</script>

<!-- The room is kept while it loads, so that the charts below do not jump. -->
<div class="stack tight" style:min-height="{chart.height + HEADING_AND_LEGEND_HEIGHT}px">
  <div class="row">
    <h3 class="truncate">{title}</h3>
    <span class="grow truncate mono muted">{subject}</span>
    <span class="figures muted small">{summary}</span>
  </div>
  <Loaded query={history}>
    {#snippet children({ stepMs, outages, unknown })}
      <TimeChart
        {...chart}
        {stepMs}
        bands={[
          isMuted
            ? { label: 'Away', tone: 'unknown', spans: outages }
            : { label: 'Outage', tone: 'down', spans: outages },
          { label: 'Unknown', tone: 'unknown', spans: unknown },
        ]}
      />
    {/snippet}
  </Loaded>
</div>
