<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Play from '@lucide/svelte/icons/play';
  import Trash from '@lucide/svelte/icons/trash';
  import Wrench from '@lucide/svelte/icons/wrench';
  import type { MaintenanceRow } from '#shared/alarms/maintenance.ts';
  import { describeRecurrence, localZone } from '#shared/calendar/recurrence.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { endText, isOver, isUnderWay } from './maintenance-times.ts';
  import MaintenanceDialog from './MaintenanceDialog.svelte';
  import { maintenanceQuery } from './state.svelte.ts';

  const windows = maintenanceQuery();
  const ownZone = localZone();

  const timesOf = ({ times, zone }: MaintenanceRow) =>
    times.map(describeRecurrence).join('; ') + (zone === ownZone ? '' : ` (${zone})`);

  function scopeOf({ allNodes, tags, nodeIds }: MaintenanceRow): string {
    const named =
      nodeIds.length > 3 ? [countOf(nodeIds.length, 'node')] : nodeIds.flatMap((id) => nodes.get(id)?.label ?? []);
    return allNodes ? 'Every node' : [...named, ...tags.map((tag) => `tag ${tag}`)].join(', ');
  }

  function stateOf(window: MaintenanceRow): string {
    if (!window.enabled) return 'Switched off';
    if (!window.next) return isOver(window, clock.now) ? 'Over' : 'None within a year';
    return isUnderWay(window, clock.now)
      ? `Until ${endText(window.next.end, clock.now)}`
      : formatDateTime(window.next.start);
  }

  const columns: Column<MaintenanceRow>[] = [
    { title: 'Name', width: 170, grow: 2, value: ({ name }) => name },
    { title: 'When', width: 220, grow: 2, value: timesOf },
    { title: 'For', width: 130, grow: 1, value: scopeOf },
    { title: 'Nodes', width: 70, numeric: true, hideBelow: 820, value: ({ nodeCount }) => nodeCount },
    { title: 'Next', width: 200, value: stateOf, sortValue: ({ next }) => next?.start, cell: stateCell },
  ];

  const edit = (window: MaintenanceRow | undefined) => openDialog(MaintenanceDialog, { window });

  function actions(chosen: MaintenanceRow[]): Action[] {
    const enabled = !chosen.some((window) => window.enabled);
    const toggle = () => Promise.all(chosen.map((window) => engine.call('maintenance.save', { ...window, enabled })));
    const remove = () =>
      confirm({
        title: `Delete ${countOf(chosen.length, 'maintenance window')}?`,
        message: 'Maintenance that has already taken place stays left out of availability.',
        action: 'Delete',
        run: () => Promise.all(chosen.map(({ id }) => engine.call('maintenance.delete', { id }))),
      });
    return [
      {
        label: 'Edit',
        icon: Pencil,
        prominent: true,
        key: 'F2',
        disabled: chosen.length > 1,
        run: () => edit(chosen[0]),
      },
      {
        label: enabled ? 'Switch on' : 'Switch off',
        icon: enabled ? Play : Pause,
        writes: true,
        prominent: true,
        run: toggle,
      },
      { label: 'Delete', icon: Trash, danger: true, prominent: true, key: 'Delete', run: remove },
    ];
  }
</script>

{#snippet stateCell(window: MaintenanceRow)}
  {#if isUnderWay(window, clock.now)}
    <Badge tone="paused">{stateOf(window)}</Badge>
  {:else}
    <span class:muted={!window.next}>{stateOf(window)}</span>
  {/if}
{/snippet}

<Loaded query={windows}>
  {#snippet children(rows)}
    <DataTable label="Maintenance windows" noun="window" {rows} {columns} {actions} key={({ id }) => id} onopen={edit}>
      {#snippet empty()}
        <EmptyState
          icon={Wrench}
          title="No maintenance is planned"
          text="Plan it for nodes or tags, once or at set times. They are polled as usual then, and raise no alarm."
        />
      {/snippet}
    </DataTable>
  {/snippet}
</Loaded>
