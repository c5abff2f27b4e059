<script lang="ts" module>
  import { LOCAL } from '#shared/peers/location.ts';
  import type { Sort } from '#renderer/components/table/columns.ts';

  // Outlives the screen, so that coming back from a node finds the list in the same order.
  let sort = $state<Sort | undefined>({ by: 'Label' });
</script>

<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Server from '@lucide/svelte/icons/server';
  import { untrack } from 'svelte';
  import { addressSortKey } from '#shared/address.ts';
  import type { NodeSummary } from '#shared/api/inventory.ts';
  import { formatLatency } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Page from '#renderer/components/Page.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import { statusesWorstFirst, statusNames } from '#renderer/components/status.ts';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatCount, formatPercent, NONE } from '#renderer/lib/format.ts';
  import { recentQuality, shownServiceStatus, shownStatus } from '#renderer/lib/node-index.ts';
  import { nodeActions } from '#renderer/registry/node-actions.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import DiscoveryButtons from '../discovery/DiscoveryButtons.svelte';
  import ScanProgress from '../discovery/ScanProgress.svelte';
  import { scans } from '../discovery/scans.svelte.ts';
  import NodeSparkline from './NodeSparkline.svelte';

  let { lastOpenedId }: { lastOpenedId?: number } = $props();
  let table = $state<DataTable<NodeSummary>>();

  $effect(() => {
    if (table && lastOpenedId) untrack(() => table?.select(lastOpenedId));
  });

  const status = $derived(router.query.status ?? '');
  const tag = $derived(router.query.tag ?? '');
  const rows = $derived(
    nodes.all.filter((node) => (!status || shownStatus(node) === status) && (!tag || node.tags.includes(tag))),
  );
  const statusChoices = $derived([
    { value: '', label: 'All' },
    ...statusesWorstFirst.map((value) => ({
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
  // Plain numbers for IPv4 keep the sorting of thousands of nodes quick.
  const addressOrder = (address = '') =>
    address.includes(':')
      ? BigInt(`0x${addressSortKey(address)}`)
      : address.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);

  const hasRemoteNodes = $derived(nodes.all.some(({ location }) => location !== LOCAL));
  const locationColumn: Column<NodeSummary> = {
    title: 'Location',
    width: 110,
    hideBelow: 900,
    value: (node) => node.location,
  };

  const columns: Column<NodeSummary>[] = $derived([
    {
      title: 'Status',
      width: 100,
      value: shownStatus,
      sortValue: (node) => statusesWorstFirst.indexOf(shownStatus(node)),
      cell: statusCell,
    },
    { title: 'Label', width: 130, grow: 3, value: (node) => node.label, cell: labelCell },
    {
      title: 'Address',
      width: 136,
      grow: 1,
      mono: true,
      value: (node) => node.addresses.join(' '),
      sortValue: (node) => addressOrder(node.addresses[0]),
      cell: addressCell,
    },
    ...(hasRemoteNodes ? [locationColumn] : []),
    {
      title: 'Services',
      width: 170,
      grow: 4,
      value: (node) => node.services.map(({ name }) => name).join(', '),
      cell: servicesCell,
    },
    {
      title: 'Tags',
      width: 130,
      grow: 3,
      hideBelow: hasRemoteNodes ? 1100 : 900,
      value: (node) => node.tags.join(', '),
      cell: tagsCell,
    },
    {
      title: 'Latency',
      exportTitle: 'Latency (ms)',
      width: 84,
      numeric: true,
      unfiltered: true,
      value: (node) => recentQuality(node).latencyMs,
      text: (node) => measured(recentQuality(node).latencyMs, formatLatency),
    },
    {
      title: 'Loss',
      exportTitle: 'Loss (%)',
      width: 66,
      numeric: true,
      unfiltered: true,
      hideBelow: 980,
      value: (node) => recentQuality(node).lossPercent,
      text: (node) => measured(recentQuality(node).lossPercent, formatPercent),
    },
    { title: 'Latest polls', width: 120, cell: sparklineCell },
  ]);

  const open = (node: NodeSummary) => router.go(`/nodes/${node.id}`);

  function actionsFor(selected: NodeSummary[]): Action[] {
    const [first] = selected;
    const opening = first && selected.length === 1 ? [{ label: 'Open', icon: ArrowRight, run: () => open(first) }] : [];
    return [...opening, ...nodeActions(selected)];
  }

  const downFirst = ({ services }: NodeSummary) =>
    services.toSorted((a, b) => Number(b.status === 'down') - Number(a.status === 'down'));
</script>

{#snippet statusCell(node: NodeSummary)}<StatusLabel status={shownStatus(node)} />{/snippet}
{#snippet labelCell(node: NodeSummary)}<NodeLink id={node.id} label={node.label} tabindex={-1} />{/snippet}
{#snippet addressCell({ addresses }: NodeSummary)}
  <span class="truncate" title={addresses.join('\n')}>{addresses[0]}</span>
  {#if addresses.length > 1}<span class="muted">+{addresses.length - 1}</span>{/if}
{/snippet}
{#snippet servicesCell(node: NodeSummary)}
  <span class="badges">
    {#each downFirst(node) as service (service.id)}
      {@const status = shownServiceStatus(node, service)}
      <Badge tone={status} quiet={status !== 'down'} title="{statusNames[status]}: {service.reason}">
        {service.name}<span class="visually-hidden">{status}</span>
      </Badge>
    {/each}
  </span>
{/snippet}
{#snippet tagsCell({ tags }: NodeSummary)}<span class="truncate muted" title={tags.join(', ')}>
    {tags.join(', ')}
  </span>{/snippet}
{#snippet sparklineCell(node: NodeSummary)}<NodeSparkline {node} />{/snippet}

<Page title="Nodes" fill>
  {#snippet actions()}<DiscoveryButtons />{/snippet}
  <ScanProgress />
  <Loaded query={nodes}>
    <DataTable
      bind:this={table}
      label="Nodes"
      noun="node"
      {rows}
      {columns}
      key={(node) => node.id}
      checkboxes
      actions={actionsFor}
      onopen={open}
      bind:sort
      bind:filter={() => router.query.filter ?? '', (filter) => router.setQuery({ filter })}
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
        {#if nodes.all.length > 0}
          <EmptyState icon={Server} title="No node{tag && ` tagged “${tag}”`} is {status || 'left'}">
            <Button href="#/nodes">Show all nodes</Button>
          </EmptyState>
        {:else if scans.running.length > 0}
          <EmptyState icon={Server} title="Looking for devices" text="They appear here as they answer." />
        {:else}
          <EmptyState icon={Server} title="No nodes yet" text="Scan a network, or add a device by its address." />
        {/if}
      {/snippet}
    </DataTable>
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
