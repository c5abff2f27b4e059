<script lang="ts">
  import { formatLatency } from '#shared/text.ts';
  import RankingCard from './RankingCard.svelte';
</script>

<RankingCard
  title="Slowest"
  hint="By ping, or else the first service"
  emptyText="No latency measured just now"
  by="latency"
  format={formatLatency}
/>
