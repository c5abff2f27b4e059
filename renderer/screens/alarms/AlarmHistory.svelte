<!-- @component The latest cleared alarms or, for one node, all of its latest. -->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import AlarmTable from './AlarmTable.svelte';

  const limit = 2000;

  let { nodeId }: { nodeId?: number } = $props();
  const alarms = new Query(
    'alarms.list',
    () => (nodeId ? { state: 'any' as const, nodeId, withListed: true, limit } : { state: 'cleared' as const, limit }),
    { refreshOn: ['alarms.revised'] },
  );
</script>

<Loaded query={alarms}>
  {#snippet children(rows)}
    <AlarmTable {rows} history ofOneNode={nodeId !== undefined}>
      {#snippet empty()}
        <EmptyState
          icon={Bell}
          title={nodeId ? 'No alarms' : 'No cleared alarms'}
          text={nodeId
            ? "This node's alarms are listed here, open or cleared."
            : 'Alarms stay here after they clear, each with its timeline.'}
        />
      {/snippet}
    </AlarmTable>
    {#if rows.length === limit}<p class="muted small">These are the latest {formatCount(limit)}.</p>{/if}
  {/snippet}
</Loaded>
