<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import CategoryLines from './CategoryLines.svelte';
  import { describeWindow } from './periods.ts';
  import { categoriesQuery } from './queries.ts';

  const query = categoriesQuery();
</script>

<Card title="Availability" hint={query.value && describeWindow(query.value.windowMs)} flush>
  {#snippet actions()}<Button variant="quiet" small href="#/availability">Reports</Button>{/snippet}
  <Loaded {query}>
    {#snippet children({ categories })}
      {@const filled = categories.filter(({ serviceCount }) => serviceCount > 0)}
      {#if filled.length === 0}
        <EmptyState icon={Gauge} title="No category holds a service" />
      {:else}
        <CategoryLines categories={filled} tiled />
      {/if}
    {/snippet}
  </Loaded>
</Card>
