<script lang="ts" module>
  import type { Sort } from '#renderer/components/table/columns.ts';

  // Outlives the screen, so that coming back from a node finds the list in the same order.
  let sort = $state<Sort | undefined>({ by: 'Label' });
</script>

<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Server from '@lucide/svelte/icons/server';
  import { untrack } from 'svelte';
  import type { NodeRow, NodeViewInput } from '#shared/api/node-list.ts';
  import { toClipboardText } from '#shared/csv.ts';
  import { nodeColumns, shownNodeColumns, type NodeColumnName } from '#shared/node-list/columns.ts';
  import { shownServiceStatus, shownStatus, shownStatuses } from '#shared/status.ts';
  import { formatLatency } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Page from '#renderer/components/Page.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import { statusNames } from '#renderer/components/status.ts';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import { only } from '#renderer/components/table/selection.ts';
  import TableFrame from '#renderer/components/table/TableFrame.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatCount, formatPercent, NONE } from '#renderer/lib/format.ts';
  import { nodeActions } from '#renderer/registry/node-actions.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import DiscoveryButtons from '../discovery/DiscoveryButtons.svelte';
  import ScanProgress from '../discovery/ScanProgress.svelte';
  import { scans } from '../discovery/scans.svelte.ts';
  import { NodeRows } from './node-rows.svelte.ts';
  import NodeSparkline from './NodeSparkline.svelte';

  let { lastOpenedId }: { lastOpenedId?: number } = $props();
  let table = $state<TableFrame<NodeRow>>();

  const status = $derived(router.query.status ?? '');
  const tag = $derived(router.query.tag ?? '');
  const filter = $derived(router.query.filter ?? '');
  const view = (): NodeViewInput => ({
    filter,
    status: shownStatuses.find((each) => each === status),
    tag: tag || undefined,
    // A column's name is its title in lower case.
    sort: sort && { by: sort.by.toLowerCase() as NodeColumnName, descending: sort.descending },
  });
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

  const statusChoices = $derived([
    { value: '', label: 'All' },
    ...shownStatuses.map((value) => ({
      value,
      label: statusNames[value],
      count: formatCount(nodes.counts[value]),
    })),
  ]);
  const tagChoices = $derived([
    { value: '', label: 'Any tag' },
    // The address may name a tag that no node has any more.
    ...[...new Set([...nodes.tags, tag])].filter(Boolean).map((value) => ({ value, label: value })),
  ]);

  const measured = (amount: number | null, format: (amount: number) => string) =>
    amount === null ? NONE : format(amount);

  const locationColumn: Column<NodeRow> = { ...nodeColumns.location, width: 110, hideBelow: 900 };
  const columns: Column<NodeRow>[] = $derived([
    { ...nodeColumns.status, width: 100, cell: statusCell },
    { ...nodeColumns.label, width: 130, grow: 3, cell: labelCell },
    { ...nodeColumns.address, width: 136, grow: 1, mono: true, cell: addressCell },
    ...(nodes.hasRemote ? [locationColumn] : []),
    { ...nodeColumns.services, width: 170, grow: 4, cell: servicesCell },
    { ...nodeColumns.tags, width: 130, grow: 3, hideBelow: nodes.hasRemote ? 1100 : 900, cell: tagsCell },
    {
      ...nodeColumns.latency,
      title: 'Latency',
      width: 84,
      numeric: true,
      text: (node) => measured(node.latencyMs, formatLatency),
    },
    {
      ...nodeColumns.loss,
      title: 'Loss',
      width: 66,
      numeric: true,
      hideBelow: 980,
      text: (node) => measured(node.lossPercent, formatPercent),
    },
    { title: 'Latest polls', width: 120, cell: sparklineCell },
  ]);

  const selectionActions = $derived.by((): Action[] => {
    const [first, second] = list.selected;
    if (!first) return [];
    const opening = second ? [] : [{ label: 'Open', icon: ArrowRight, run: () => list.open(first.id) }];
    const actions = [...opening, ...nodeActions(list.selected)];
    return list.isSelectionKnown ? actions : actions.map((action) => ({ ...action, disabled: true }));
  });

  const tableOf = (which: 'all' | 'selected', format: 'csv' | 'tabs') =>
    engine.call('nodes.table', {
      view: view(),
      ids: which === 'all' ? undefined : [...list.selection.keys].map(Number),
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
{#snippet labelCell(node: NodeRow)}<a class="truncate medium" href="#/nodes/{node.id}" title={node.label} tabindex="-1">
    {node.label}
  </a>{/snippet}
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
  {#snippet actions()}<DiscoveryButtons />{/snippet}
  <ScanProgress />
  <Loaded query={list}>
    <TableFrame
      bind:this={table}
      label="Nodes"
      noun="node"
      shown={list.rows}
      remote={list}
      unfilteredCount={list.value?.unfilteredTotal ?? 0}
      selectedCount={list.selected.length}
      scope="{status} {tag}"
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
      bind:filter={() => filter, (filter) => router.setQuery({ filter })}
    >
      {#snippet toolbar()}
        <Segmented
          label="Status"
          choices={statusChoices}
          bind:value={() => status, (status) => router.setQuery({ status })}
        />
        {#if tagChoices.length > 1}
          <div class="tag">
            <SelectField
              label="Tag"
              hideLabel
              choices={tagChoices}
              bind:value={() => tag, (tag) => router.setQuery({ tag })}
            />
          </div>
        {/if}
      {/snippet}
      {#snippet empty()}
        {#if nodes.count > 0}
          <EmptyState icon={Server} title="No node{tag && ` tagged “${tag}”`} is {status || 'left'}">
            <Button href="#/nodes">Show all nodes</Button>
          </EmptyState>
        {:else if scans.running.length > 0}
          <EmptyState icon={Server} title="Looking for devices" text="They appear here as they answer." />
        {:else}
          <EmptyState icon={Server} title="No nodes yet" text="Scan a network, or add a device by its address." />
        {/if}
      {/snippet}
    </TableFrame>
  </Loaded>
</Page>

<style>
  .tag {
    width: 120px;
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
