<script lang="ts">
  import { untrack } from 'svelte';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { timingNamesOf } from '#shared/monitors/timings.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import RangePicker from '#renderer/components/chart/RangePicker.svelte';
  import { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import LatencyChart from './LatencyChart.svelte';
  import TimingsChart from './TimingsChart.svelte';
  import ValueChart from './ValueChart.svelte';

  const CHARTS_AT_A_TIME = 4;

  let { node }: { node: NodeDetail } = $props();
  const window = TimeWindow.since(untrack(() => node.createdAt));
  let shownCount = $state(CHARTS_AT_A_TIME);
  const height = $derived(node.services.length > 1 ? 190 : 300);
  const values = $derived(node.services.filter(({ config }) => config.kind === 'snmp-value'));
  const services = $derived([...values, ...node.services.filter((service) => !values.includes(service))]);
</script>

<Card title={values.length > 0 ? 'Values and latency' : 'Latency'} hint="Drag to zoom">
  {#snippet actions()}<RangePicker {window} />{/snippet}
  {#each services.slice(0, shownCount) as service (service.id)}
    {#if service.config.kind === 'snmp-value'}
      <ValueChart {service} config={service.config} {window} {height} />
    {:else}
      <LatencyChart {service} {window} {height} />
      {@const names = timingNamesOf(service.config)}
      {#if names.length > 0}<TimingsChart {service} {names} {window} {height} />{/if}
    {/if}
  {/each}
  {#if node.services.length > shownCount}
    <Button onclick={() => (shownCount += CHARTS_AT_A_TIME)}>Show more services</Button>
  {/if}
</Card>
