<script lang="ts">
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import Card from '#renderer/components/Card.svelte';
  import { hasAgent } from '../collection/collected.ts';
  import HealthLine from '../health/HealthLine.svelte';
  import IdentityCard from '../identity/IdentityCard.svelte';
  import MutedNotice from '../identity/MutedNotice.svelte';
  import AddressesCard from './AddressesCard.svelte';
  import DetailsCard from './DetailsCard.svelte';
  import LatencyCard from './LatencyCard.svelte';
  import ServicesCard from './ServicesCard.svelte';
  import SystemCard from './SystemCard.svelte';

  let { node }: { node: NodeDetail } = $props();
</script>

<MutedNotice {node} />
<div class="layout">
  <div class="stack">
    {#if hasAgent(node)}<HealthLine {node} />{/if}
    <ServicesCard {node} />
    {#if node.services.length > 0}<LatencyCard {node} />{/if}
  </div>
  <div class="side">
    {#if node.notes}<Card title="Notes"><p>{node.notes}</p></Card>{/if}
    <IdentityCard {node} />
    <DetailsCard {node} />
    <SystemCard {node} />
    <AddressesCard {node} />
  </div>
</div>

<style>
  .layout {
    align-items: start;
  }
  .layout,
  .side {
    display: grid;
    gap: var(--space-4);
  }
  .side {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .side > :global(:last-child:nth-child(odd)) {
    grid-column: 1 / -1;
  }
  p {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  @container page (min-width: 1000px) {
    .layout {
      grid-template-columns: minmax(0, 1fr) clamp(320px, 28%, 420px);
    }

    .side {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
