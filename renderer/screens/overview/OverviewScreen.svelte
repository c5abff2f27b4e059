<script lang="ts">
  import { countOf } from '#shared/text.ts';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Page from '#renderer/components/Page.svelte';
  import Stat from '#renderer/components/Stat.svelte';
  import { statusNames } from '#renderer/components/status.ts';
  import { formatCount } from '#renderer/lib/format.ts';
  import { overviewCards } from '#renderer/registry/overview-cards.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import DiscoveryButtons from '../discovery/DiscoveryButtons.svelte';
  import ScanProgress from '../discovery/ScanProgress.svelte';
  import { scans } from '../discovery/scans.svelte.ts';
  import Welcome from './Welcome.svelte';
</script>

{#if !nodes.totals.value}
  <Page title="Overview"><Loaded query={nodes.totals} /></Page>
{:else if nodes.count === 0 && scans.running.length === 0}
  <Welcome />
{:else}
  <Page title="Overview">
    {#snippet actions()}<DiscoveryButtons />{/snippet}
    <ScanProgress />
    <div class="counts columns">
      {#each ['up', 'down', 'unknown', 'paused'] as const as status (status)}
        <Stat
          label="Nodes {statusNames[status].toLowerCase()}"
          tone={status}
          value={formatCount(nodes.counts[status])}
          detail="{countOf(nodes.serviceCounts[status], 'service')} {status}"
          urgent={status === 'down' && nodes.counts.down > 0}
          href="#/nodes?status={status}"
        />
      {/each}
    </div>
    <div class="cards">
      {#each overviewCards as { component: Content, wide } (Content)}
        <div class:wide><Content /></div>
      {/each}
    </div>
  </Page>
{/if}

<style>
  .counts,
  .cards {
    gap: var(--space-4);
  }
  .cards {
    display: grid;
    grid-auto-flow: dense;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .cards > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  /* A card with nothing to say draws nothing. */
  .cards > div:not(:has(:global(*))) {
    display: none;
  }
  @container page (max-width: 1399px) {
    .wide {
      grid-column: 1 / -1;
    }
  }
</style>
