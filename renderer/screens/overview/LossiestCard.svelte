<script lang="ts">
  import { formatPercent } from '#renderer/lib/format.ts';
  import RankingCard from './RankingCard.svelte';
</script>

<RankingCard
  title="Lossiest"
  hint="Of the nodes that answer"
  emptyText="No loss measured just now"
  by="loss"
  format={formatPercent}
/>
