<script lang="ts">
  import EthernetPort from '@lucide/svelte/icons/ethernet-port';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Gauge from '@lucide/svelte/icons/gauge';
  import { untrack } from 'svelte';
  import type { Port } from '#shared/api/collection.ts';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import Button from '#renderer/components/Button.svelte';
  import { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { collected } from './collected.ts';
  import PortCard from './PortCard.svelte';
  import { discardsOf, errorsOf, formatBits, formatPackets, shownStatusOf, utilisationOf } from './ports.ts';
  import ReadNow from './ReadNow.svelte';
  import SpeedDialog from './SpeedDialog.svelte';
  import Usage from './Usage.svelte';
  import { watchPorts } from './watch-ports.ts';

  let { node }: { node: NodeDetail } = $props();
  const list = collected('interfaces.list', () => ({ nodeId: node.id, withAbsent: true }));
  const neighbours = collected('neighbours.list', () => ({ nodeId: node.id }));
  const window = TimeWindow.since(untrack(() => node.createdAt));
  let table = $state<DataTable<Port>>();
  let shown = $state<'up' | 'fitted' | 'absent'>('fitted');

  const ports = $derived(list.value?.ports ?? []);
  const hasPorts = $derived(ports.length > 0);
  const choices = $derived(
    [
      {
        value: 'fitted' as const,
        label: 'All',
        rows: ports.filter((port) => port.status !== 'not-present' || port.isWatched),
      },
      { value: 'up' as const, label: 'Up', rows: ports.filter(({ status }) => status === 'up') },
      ...(list.value?.absentCount
        ? [
            {
              value: 'absent' as const,
              label: 'Not fitted',
              rows: ports.filter(({ status }) => status === 'not-present'),
            },
          ]
        : []),
    ].map((choice) => ({ ...choice, count: formatCount(choice.rows.length) })),
  );
  const rows = $derived((choices.find(({ value }) => value === shown) ?? choices[0])?.rows ?? []);
  const neighboursOf = ({ ifIndex }: Port) =>
    [...new Set(neighbours.value?.filter((each) => each.localIfIndex === ifIndex).map((each) => each.remoteName))].join(
      ', ',
    );
  const charted = $derived(ports.find(({ name }) => name === router.query.port));
  const readNow = () => engine.call('interfaces.collect', { nodeId: node.id });
  const setSpeed = (chosen: Port[]) => openDialog(SpeedDialog, { nodeId: node.id, ports: chosen });

  // On arriving with a port in the address, show its row. With none, chart the one with the most traffic.
  $effect(() => {
    if (!table || !hasPorts) return;
    untrack(() => {
      const trafficOf = ({ inBps, outBps }: Port) => (inBps ?? 0) + (outBps ?? 0);
      const { name } =
        charted ??
        (rows.length > 0 ? rows : ports).reduce((most, port) => (trafficOf(port) > trafficOf(most) ? port : most));
      router.setQuery({ port: name });
      table?.select(name);
    });
  });

  const figure = (title: string, unit: string, value: (port: Port) => number | null): Column<Port> => ({
    title,
    exportTitle: `${title} (${unit})`,
    width: unit === 'bit/s' ? 100 : 76,
    numeric: true,
    value,
    text: (port) => (unit === 'bit/s' ? formatBits : formatPackets)(value(port)),
  });
  const columns: Column<Port>[] = $derived([
    { title: 'Index', width: 68, numeric: true, hideBelow: 1000, value: ({ ifIndex }) => ifIndex },
    { title: 'Name', width: 88, grow: 1, value: ({ name }) => name },
    { title: 'Status', width: 112, value: (port) => shownStatusOf(port).title, cell: statusCell },
    { title: 'Alias', width: 80, grow: 2, value: ({ alias }) => alias },
    { ...figure('Speed', 'bit/s', ({ speedBps }) => speedBps), hideBelow: 900 },
    figure('In', 'bit/s', ({ inBps }) => inBps),
    figure('Out', 'bit/s', ({ outBps }) => outBps),
    {
      title: 'Utilisation',
      exportTitle: 'Utilisation (%)',
      width: 112,
      numeric: true,
      value: utilisationOf,
      cell: usageCell,
    },
    figure('Errors', 'packets/s', errorsOf),
    figure('Discards', 'packets/s', discardsOf),
    {
      title: 'Watched',
      width: 0,
      hideBelow: Infinity,
      unfiltered: true,
      value: ({ isWatched }) => (isWatched ? 'yes' : 'no'),
    },
    {
      title: 'Neighbour',
      width: 80,
      grow: 2,
      hideBelow: neighbours.value?.length ? 1000 : Infinity,
      value: neighboursOf,
    },
  ]);
</script>

{#snippet statusCell(port: Port)}
  {@const { title, tone } = shownStatusOf(port)}
  <span class="row" class:muted={tone === 'unknown' || tone === 'paused'}>
    <Mark {tone} />{title}
    {#if port.isWatched}<span class="row muted" role="img" aria-label="Watched" title="Watched"><Eye /></span>{/if}
  </span>
{/snippet}
{#snippet usageCell(port: Port)}<Usage label="Utilisation of {port.name}" percent={utilisationOf(port)} />{/snippet}

<Loaded query={list}>
  {#snippet children({ problem, collectedAt, intervalMs })}
    {#if problem && hasPorts}<Notice tone="warning">{problem}</Notice>{/if}
    <DataTable
      bind:this={table}
      label="Interfaces"
      noun="interface"
      dense
      {rows}
      {columns}
      key={({ name }) => name}
      onselect={([port, another]) => port && !another && router.setQuery({ port: port.name })}
      onopen={({ name }) => router.setQuery({ port: name })}
      actions={(chosen) => [
        chosen.every(({ isWatched }) => isWatched)
          ? {
              label: 'Stop watching',
              icon: EyeOff,
              writes: true,
              prominent: true,
              run: () => watchPorts(node.id, chosen, false),
            }
          : { label: 'Watch', icon: Eye, writes: true, prominent: true, run: () => watchPorts(node.id, chosen, true) },
        { label: 'Set speed…', icon: Gauge, writes: true, prominent: true, run: () => setSpeed(chosen) },
      ]}
    >
      {#snippet toolbar()}
        <Segmented label="Which interfaces" {choices} bind:value={shown} />
        <ReadNow {collectedAt} {intervalMs} disabled={node.paused} run={readNow} />
      {/snippet}
      {#snippet empty()}
        {#if hasPorts}
          <EmptyState title="No interface is up" />
        {:else if problem}
          <EmptyState icon={EthernetPort} title="The interfaces have not been read" text={problem}>
            <Button href="#/settings/snmp">SNMP profiles</Button>
          </EmptyState>
        {:else if collectedAt === null}
          <EmptyState icon={EthernetPort} title="Reading the interfaces…" />
        {:else}
          <EmptyState
            icon={EthernetPort}
            title="The device lists no interfaces"
            text="Its SNMP view may leave out IF-MIB. Allow 1.3.6.1.2.1.2 and 1.3.6.1.2.1.31 for these credentials."
          />
        {/if}
      {/snippet}
    </DataTable>
    {#if charted}
      <PortCard nodeId={node.id} port={charted} {window} onclose={() => router.setQuery({ port: undefined })} />
    {/if}
  {/snippet}
</Loaded>
