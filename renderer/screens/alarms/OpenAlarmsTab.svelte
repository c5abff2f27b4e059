<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { MediaQuery } from 'svelte/reactivity';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import EventLog from '#renderer/screens/events/EventLog.svelte';
  import MaintenanceNotice from './MaintenanceNotice.svelte';
  import OpenAlarmTable from './OpenAlarmTable.svelte';
  import { maintenanceQuery } from './state.svelte.ts';

  const windows = maintenanceQuery();
  // In a window that is neither, the alarms get all the room. The event log has a tab of its own.
  const isWide = new MediaQuery('min-width: 1240px');
  const isTall = new MediaQuery('min-height: 860px');
</script>

<MaintenanceNotice windows={windows.value} />
<div class="panes" class:beside={isWide.current}>
  <div class="stack">
    <OpenAlarmTable>
      {#snippet empty()}
        <EmptyState
          icon={CircleCheck}
          title="No open alarms"
          text="An outage, a crossed threshold or a trap raises one. Give nodes a parent, and all that fails behind it is one alarm."
        />
      {/snippet}
    </OpenAlarmTable>
  </div>
  {#if isWide.current || isTall.current}<div class="stack"><EventLog compact={isWide.current} /></div>{/if}
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-auto-rows: minmax(0, 1fr);
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    min-height: 0;
  }
  .beside {
    grid-template-columns: minmax(0, 3fr) minmax(440px, 2fr);
  }
</style>
