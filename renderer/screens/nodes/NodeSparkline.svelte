<script lang="ts">
  import type { NodeSummary } from '#shared/api/inventory.ts';
  import { SPARKLINE_LENGTH } from '#shared/limits.ts';
  import Sparkline from '#renderer/components/chart/Sparkline.svelte';

  let { node }: { node: NodeSummary } = $props();
</script>

<Sparkline
  values={node.sparkline.map(({ latencyMs }) => latencyMs)}
  faults={node.sparkline.map(({ lossPercent }) => (node.muted ? 0 : lossPercent / 100))}
  slots={SPARKLINE_LENGTH}
/>
