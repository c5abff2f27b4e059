<!-- @component Says which of these windows are under way, if any is. -->
<script lang="ts">
  import type { MaintenanceRow } from '#shared/alarms/maintenance.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { endText, isUnderWay } from './maintenance-times.ts';

  let { windows = [] }: { windows?: MaintenanceRow[] } = $props();
  const [first, ...others] = $derived(
    windows.filter((window) => window.nodeCount > 0 && isUnderWay(window, clock.now)),
  );
</script>

{#if first?.next}
  <Notice tone="paused">
    <strong>{first.name}</strong> holds back the alarms of {countOf(first.nodeCount, 'node')} until
    {endText(first.next.end, clock.now)}.
    {#if others.length > 0}{countOf(others.length, 'other window is', 'other windows are')} under way too.{/if}
    {#snippet actions()}<Button small href="#/alarms/maintenance">Maintenance</Button>{/snippet}
  </Notice>
{/if}
