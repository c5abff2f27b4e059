<script lang="ts">
  import Settings from '@lucide/svelte/icons/sliders-horizontal';
  import Button from '#renderer/components/Button.svelte';
  import Page from '#renderer/components/Page.svelte';
  import Tabs from '#renderer/components/Tabs.svelte';
  import { router } from '#renderer/state/router.svelte.ts';
  import { planMaintenance } from './actions.ts';
  import AlarmPage from './AlarmPage.svelte';
  import { alarmTabs } from './tabs.ts';

  const place = $derived(router.segments[1] ?? '');
  const section = $derived(alarmTabs.find(({ id }) => id === place) ?? alarmTabs[0]);
  const plan = planMaintenance([]);
</script>

{#if /^\d+$/.test(place)}
  {#key place}<AlarmPage id={Number(place)} />{/key}
{:else}
  <Page title="Alarms" fill>
    {#snippet actions()}
      <Button icon={Settings} href="#/settings/alarms">Thresholds</Button>
      <Button icon={plan.icon} writes onclick={plan.run}>{plan.label}</Button>
    {/snippet}
    {#snippet tabs()}<Tabs label="Alarms" base="/alarms" tabs={alarmTabs} current={section.id} />{/snippet}
    <section.component />
  </Page>
{/if}
