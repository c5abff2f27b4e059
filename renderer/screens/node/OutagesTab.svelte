<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Outage } from '#shared/api/history.ts';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { SECOND } from '#shared/duration.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatDateTime, formatElapsed, isoTime } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const MOST_OUTAGES = 100_000;

  let { node }: { node: NodeDetail } = $props();
  const outages = new Query('outages.list', () => ({ nodeId: node.id, limit: MOST_OUTAGES }), {
    refreshOn: ['outages.changed'],
  });

  const lengthMs = ({ start, end }: Outage) => Math.max(0, (end ?? clock.now) - start);
  const columns: Column<Outage>[] = [
    { title: 'Started', width: 150, value: ({ start }) => isoTime(start), text: ({ start }) => formatDateTime(start) },
    { title: 'Ended', width: 150, value: ({ end }) => isoTime(end), cell: endCell },
    {
      title: 'Length',
      exportTitle: 'Length (s)',
      width: 90,
      numeric: true,
      value: (outage) => Math.round(lengthMs(outage) / SECOND),
      text: (outage) => formatElapsed(lengthMs(outage)),
    },
    { title: 'Service', width: 100, grow: 1, value: ({ service }) => service },
    { title: 'Address', width: 136, mono: true, hideBelow: 900, value: ({ address }) => address },
    { title: 'Reason', width: 200, grow: 5, value: ({ reason }) => reason },
  ];
</script>

{#snippet endCell({ end }: Outage)}
  {#if end === null}<Badge tone={node.muted ? 'away' : 'down'}>Ongoing</Badge>{:else}{formatDateTime(end)}{/if}
{/snippet}

<Loaded query={outages}>
  {#snippet children(rows)}
    <DataTable label="Outages" noun="outage" {rows} {columns} key={({ id }) => id}>
      {#snippet empty()}
        <EmptyState
          icon={CircleCheck}
          title="No outages"
          text="When a service fails and a retry confirms it, it is listed here with the reason."
        />
      {/snippet}
    </DataTable>
  {/snippet}
</Loaded>
