<script lang="ts" module>
  import type { Sort } from '#renderer/components/table/columns.ts';

  // Outlives the screen, so that coming back from a node finds the list in the same order.
  let sort = $state<Sort | undefined>({ by: 'Label' });
</script>

<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import BellOff from '@lucide/svelte/icons/bell-off';
  import Server from '@lucide/svelte/icons/server';
  import { untrack } from 'svelte';
  import type { NodeRow, NodeViewInput } from '#shared/api/node-list.ts';
  import { toClipboardText } from '#shared/csv.ts';
  import { roleNames } from '#shared/devices/names.ts';
  import { nodeColumnNames, nodeColumns, shownNodeColumns, type GroupField } from '#shared/node-list/columns.ts';
  import { shownServiceStatus, shownStatus } from '#shared/status.ts';
  import { formatLatency } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Page from '#renderer/components/Page.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import { statusNames } from '#renderer/components/status.ts';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import { only } from '#renderer/components/table/selection.ts';
  import TableFrame from '#renderer/components/table/TableFrame.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatPercent, NONE } from '#renderer/lib/format.ts';
  import { nodeActions } from '#renderer/registry/node-actions.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import DiscoveryButtons from '../discovery/DiscoveryButtons.svelte';
  import ScanProgress from '../discovery/ScanProgress.svelte';
  import { scans } from '../discovery/scans.svelte.ts';
  import { chosenNodes, columnChoice, groupedBy, usualColumns, type ListColumnName } from './list-view.svelte.ts';
  import { NodeRows } from './node-rows.svelte.ts';
  import NodeFilters from './NodeFilters.svelte';
  import NodeGroups from './NodeGroups.svelte';
  import NodeSparkline from './NodeSparkline.svelte';
  import ViewMenu from './ViewMenu.svelte';

  let { lastOpenedId }: { lastOpenedId?: number } = $props();
  let table = $state<TableFrame<NodeRow>>();

  let width = $state(0);

  const measured = (amount: number | null, format: (amount: number) => string) =>
    amount === null ? NONE : format(amount);

  const allColumns: Record<ListColumnName, Column<NodeRow>> = {
    status: { ...nodeColumns.status, width: 100, cell: statusCell },
    label: { ...nodeColumns.label, width: 150, grow: 4, cell: labelCell },
    address: { ...nodeColumns.address, width: 130, grow: 1, mono: true, cell: addressCell },
    role: { ...nodeColumns.role, width: 110, grow: 1, text: ({ role }) => (role ? roleNames[role] : '') },
    vendor: { ...nodeColumns.vendor, width: 104, grow: 2 },
    model: { ...nodeColumns.model, width: 130, grow: 4 },
    os: { ...nodeColumns.os, width: 100, grow: 1 },
    version: { ...nodeColumns.version, width: 100, grow: 1 },
    serial: { ...nodeColumns.serial, width: 130, grow: 1, mono: true },
    mac: { ...nodeColumns.mac, width: 150, mono: true },
    location: { ...nodeColumns.location, width: 110 },
    services: { ...nodeColumns.services, width: 150, grow: 4, cell: servicesCell },
    tags: { ...nodeColumns.tags, width: 120, grow: 3, cell: tagsCell },
    alarms: { ...nodeColumns.alarms, width: 76 },
    latency: {
      ...nodeColumns.latency,
      title: 'Latency',
      width: 84,
      numeric: true,
      text: (node) => measured(node.latencyMs, formatLatency),
    },
    loss: {
      ...nodeColumns.loss,
      title: 'Loss',
      width: 66,
      numeric: true,
      text: (node) => measured(node.lossPercent, formatPercent),
    },
    polls: { title: 'Latest polls', width: 120, cell: sparklineCell },
  };

  const group = $derived(groupedBy());
  const view = (): NodeViewInput => {
    const by = nodeColumnNames.find((name) => allColumns[name].title === sort?.by);
    return { ...chosenNodes(), sort: by && { by, descending: sort?.descending } };
  };
  const list = new NodeRows(
    view,
    untrack(() => lastOpenedId),
  );

  $effect(() => {
    if (!table || !lastOpenedId) return;
    untrack(() => {
      list.selection = only(lastOpenedId);
      table?.reveal(
        Math.max(
          0,
          list.rows.findIndex((row) => row?.id === lastOpenedId),
        ),
      );
    });
  });

  function groupBy(field: GroupField | undefined): void {
    router.setQuery({ group: field, ...(group && { [group]: undefined }) });
    sort = { by: field ? allColumns[field].title : 'Label' };
  }

  const shownNames = $derived([
    ...(columnChoice.names ?? usualColumns(width, allColumns, nodes)),
    ...(group ? [group] : []),
  ]);
  const offered = $derived(
    Object.entries(allColumns).map(([name, column]) => ({ name: name as ListColumnName, ...column })),
  );
  const columns = $derived(offered.filter(({ name }) => name === 'label' || shownNames.includes(name)));

  const selectionActions = $derived.by((): Action[] => {
    const [first, second] = list.selected;
    if (!first) return [];
    const opening = second ? [] : [{ label: 'Open', icon: ArrowRight, run: () => list.open(first.id) }];
    const actions = [...opening, ...nodeActions(list.selected)];
    return list.onceKnown(actions);
  });

  const tableOf = (which: 'all' | 'selected', format: 'csv' | 'tabs') =>
    engine.call('nodes.table', {
      view: view(),
      ids: which === 'all' ? undefined : list.selectedIds,
      format,
    });

  /** At once where it can be, since a browser allows copying only soon after the key. */
  function textToCopy(): string | Promise<string> {
    const cells = list.selectedRows?.map((row) => ({ ...row, status: shownStatus(row) }));
    if (!cells) return tableOf('selected', 'tabs');
    return toClipboardText(cells.map((row) => shownNodeColumns(nodes.hasRemote).map(({ value }) => value(row))));
  }

  const downFirst = ({ services }: NodeRow) =>
    services.toSorted((a, b) => Number(b.status === 'down') - Number(a.status === 'down'));
</script>

{#snippet statusCell(node: NodeRow)}<StatusLabel status={shownStatus(node)} />{/snippet}
{#snippet labelCell({ id, label, role, muted }: NodeRow)}
  <span class="named row">
    <RoleIcon {role} named />
    <a class="truncate medium" href="#/nodes/{id}" title={label} tabindex="-1">{label}</a>
    {#if muted}<span class="bell muted" role="img" aria-label="Without alarms" title="Without alarms">
        <BellOff />
      </span>{/if}
  </span>
{/snippet}
{#snippet addressCell({ addresses }: NodeRow)}
  <span class="truncate" title={addresses.join('\n')}>{addresses[0]}</span>
  {#if addresses.length > 1}<span class="muted">+{addresses.length - 1}</span>{/if}
{/snippet}
{#snippet servicesCell(node: NodeRow)}
  <span class="badges">
    {#each downFirst(node) as service (service.id)}
      {@const status = shownServiceStatus(node, service)}
      <Badge tone={status} quiet={status !== 'down'} title="{statusNames[status]}: {service.reason}">
        {service.name}<span class="visually-hidden">{status}</span>
      </Badge>
    {/each}
  </span>
{/snippet}
{#snippet tagsCell({ tags }: NodeRow)}<span class="truncate muted" title={tags.join(', ')}>
    {tags.join(', ')}
  </span>{/snippet}
{#snippet sparklineCell(node: NodeRow)}<NodeSparkline {node} />{/snippet}

<Page title="Nodes" fill>
  {#snippet actions()}{#if nodes.count > 0}<ViewMenu
        columns={offered}
        shown={shownNames}
        ongroup={groupBy}
      />{/if}<DiscoveryButtons />{/snippet}
  <ScanProgress />
  <Loaded query={list}>
    <div class="beside">
      {#if group}{#key group}<NodeGroups by={group} onclose={() => groupBy(undefined)} />{/key}{/if}
      <div class="beside" bind:clientWidth={width}>
        <TableFrame
          bind:this={table}
          label="Nodes"
          noun="node"
          shown={list.rows}
          remote={list}
          unfilteredCount={list.value?.unfilteredTotal ?? 0}
          selectedCount={list.selected.length}
          scope={JSON.stringify(chosenNodes())}
          {columns}
          key={(node) => node.id}
          checkboxes
          actions={selectionActions}
          csvOf={(which) => tableOf(which, 'csv')}
          {textToCopy}
          onopen={({ id }) => list.open(id)}
          onrange={(start, end, anchor) => (list.drawn = { start, end, anchor })}
          bind:sort
          bind:selection={list.selection}
          bind:filter={() => router.query.filter ?? '', (filter) => router.setQuery({ filter })}
        >
          {#snippet toolbar()}
            <NodeFilters />
          {/snippet}
          {#snippet empty()}
            {#if nodes.count > 0}
              {@const { tag, status, muted, identity } = chosenNodes()}
              {@const which = muted || Object.keys(identity).length > 0 ? 'such node' : 'node'}
              <EmptyState icon={Server} title="No {which}{tag ? ` tagged “${tag}”` : ''} is {status ?? 'listed'}">
                <Button href="#/nodes">Show all nodes</Button>
              </EmptyState>
            {:else if scans.running.length > 0}
              <EmptyState icon={Server} title="Looking for devices" text="They appear here as they answer." />
            {:else}
              <EmptyState icon={Server} title="No nodes yet" text="Scan a network, or add a device by its address." />
            {/if}
          {/snippet}
        </TableFrame>
      </div>
    </div>
  </Loaded>
</Page>

<style>
  .beside {
    display: flex;
    flex: 1 1 0;
    gap: var(--space-3);
    min-width: 0;
  }
  .named {
    min-width: 0;
  }
  .bell {
    display: flex;
  }
  .bell :global(.lucide) {
    width: 13px;
    height: 13px;
  }
  .badges {
    display: flex;
    flex: 1;
    gap: var(--space-1);
    min-width: 0;
    overflow: hidden;
    mask-image: linear-gradient(to left, transparent, black 14px);
  }
</style>
