<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { untrack } from 'svelte';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import Button from '#renderer/components/Button.svelte';
  import RangePicker from '#renderer/components/chart/RangePicker.svelte';
  import { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatAgo } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { collected } from './collected.ts';
  import FigureCard from './FigureCard.svelte';

  const CHARTS_AT_A_TIME = 12;

  let { node }: { node: NodeDetail } = $props();
  const list = collected('figures.list', () => node.id);
  const window = TimeWindow.since(untrack(() => node.createdAt));
  let shownCount = $state(CHARTS_AT_A_TIME);
</script>

<Loaded query={list}>
  {#snippet children({ figures, problem, collectedAt })}
    {#if figures.length > 0}
      {#if problem}<Notice tone="warning">{problem}</Notice>{/if}
      <div class="row">
        <span class="grow muted small figures">Read {formatAgo(collectedAt ?? clock.now, clock.now)}</span>
        <RangePicker {window} />
      </div>
      <div class="cards">
        {#each figures.slice(0, shownCount) as figure (`${figure.kind} ${figure.part}`)}
          <FigureCard {figure} {window} />
        {/each}
      </div>
      {#if figures.length > shownCount}
        <Button onclick={() => (shownCount += CHARTS_AT_A_TIME)}>Show more</Button>
      {/if}
    {:else if problem}
      <EmptyState icon={Cpu} title="The resources have not been read" text={problem}>
        <Button href="#/settings/snmp">SNMP profiles</Button>
      </EmptyState>
    {:else if collectedAt === null}
      <EmptyState icon={Cpu} title="Reading the device…" />
    {:else}
      <EmptyState
        icon={Cpu}
        title="The device reports no processors, memory or disks"
        text="These come from HOST-RESOURCES-MIB. If the vendor has its own objects for them, find them in the MIB browser and monitor them from there."
      >
        <Button href="#/mibs?node={node.id}">Browse its MIBs</Button>
      </EmptyState>
    {/if}
  {/snippet}
</Loaded>

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(380px, 34%), 1fr));
    gap: var(--space-4);
  }
</style>
