<script lang="ts">
  import BellOff from '@lucide/svelte/icons/bell-off';
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import { untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import type { PartHealth } from '#shared/api/health.ts';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { partKey } from '#shared/figures/figure.ts';
  import { figureKinds, formatFigure, type FigureKind } from '#shared/figures/kinds.ts';
  import { stateRanks } from '#shared/health/limits.ts';
  import Button from '#renderer/components/Button.svelte';
  import Sparkline from '#renderer/components/chart/Sparkline.svelte';
  import { TimeWindow } from '#renderer/components/chart/time-window.svelte.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { engine, listen } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { collected } from '../collection/collected.ts';
  import ReadNow from '../collection/ReadNow.svelte';
  import { partActions } from './actions.ts';
  import AlarmsOffNotice from './AlarmsOffNotice.svelte';
  import KindTiles from './KindTiles.svelte';
  import PartCard from './PartCard.svelte';
  import { describeLimits, describeRange, needsAttention, noteOf, sparklineRange, states } from './parts.ts';

  const SHORTEST_SPARKLINE = 12;
  /** In a lower window, a chart that nobody asked for would leave the table a few rows. */
  const ROOM_FOR_CHART_PX = 780;

  let { node }: { node: NodeDetail } = $props();
  const health = collected('health.get', () => ({ nodeId: node.id, sparklines: true }));
  listen('health.changed', () => health.reload());
  const window = TimeWindow.since(untrack(() => node.createdAt));
  let table = $state<DataTable<PartHealth>>();
  let chosenKind = $state<FigureKind | null>(null);

  const parts = $derived(health.value?.parts ?? []);
  const hasParts = $derived(parts.length > 0);
  const ofKind = $derived(parts.filter(({ kind }) => kind === chosenKind));
  const hasChart = ({ value, sparkline }: PartHealth) => value !== null || Boolean(sparkline?.length);
  const charted = $derived(parts.find((part) => partKey(part) === router.query.part && hasChart(part)));
  const show = (part: PartHealth | undefined) => router.setQuery({ part: part && partKey(part) });
  const readNow = () => engine.call('health.discover', { nodeId: node.id });

  // On arriving with a part in the address, show its row. With none, chart the first that has a value, or show what is wrong.
  $effect(() => {
    if (!table || !hasParts) return;
    untrack(() => {
      const hasRoom = (innerHeight.current ?? 0) >= ROOM_FOR_CHART_PX;
      const first =
        parts.find((part) => partKey(part) === router.query.part) ??
        parts.find((part) => needsAttention(part) || (hasRoom && hasChart(part)));
      show(first);
      if (first) table?.select(partKey(first));
    });
  });

  const hasReasons = $derived(parts.some(needsAttention));
  const columns: Column<PartHealth>[] = $derived([
    {
      title: 'State',
      width: 104,
      value: ({ state }) => states[state].title,
      sortValue: ({ state }) => (state === 'unknown' ? -0.5 : -stateRanks[state]),
      cell: stateCell,
    },
    { title: 'Kind', width: 116, value: ({ kind }) => figureKinds[kind].label },
    { title: 'Part', width: 140, grow: 4, value: ({ part }) => part },
    {
      title: 'Value',
      width: 88,
      numeric: true,
      unfiltered: true,
      value: ({ value }) => value,
      text: ({ value, kind }) => (value === null ? '' : formatFigure(value, kind)),
    },
    { title: 'Unit', width: 0, hideBelow: Infinity, value: ({ kind }) => figureKinds[kind].unit },
    { title: 'Lately', width: 112, hideBelow: 720, cell: sparklineCell },
    {
      title: 'Well when',
      width: 132,
      hideBelow: hasReasons ? 960 : 850,
      unfiltered: true,
      value: describeRange,
      cell: limitsCell,
    },
    { title: 'Note', width: 140, grow: hasReasons ? 4 : 1, value: noteOf, cell: noteCell },
  ]);
</script>

{#snippet stateCell({ state, isMuted }: PartHealth)}
  <span class="row">
    <Mark tone={states[state].tone} />{states[state].title}
    {#if isMuted}<span class="row muted" role="img" aria-label="Muted" title="It raises no alarm">
        <BellOff />
      </span>{/if}
  </span>
{/snippet}
{#snippet sparklineCell(part: PartHealth)}
  {@const { sparkline: values = [] } = part}
  {#if values.length > 0}
    <Sparkline {values} slots={Math.max(SHORTEST_SPARKLINE, values.length)} range={sparklineRange(part)} />
  {/if}
{/snippet}
{#snippet limitsCell(part: PartHealth)}
  <span class="truncate muted figures" title={describeLimits(part.limits, part.kind)}>{describeRange(part)}</span>
{/snippet}
{#snippet noteCell(part: PartHealth)}
  <span class="truncate" class:muted={!needsAttention(part)} title={noteOf(part)}>{noteOf(part)}</span>
{/snippet}

<Loaded query={health}>
  {#snippet children({ problem, collectedAt, intervalMs, alarmsOff })}
    {#if hasParts}
      {#if problem}<Notice tone="warning">{problem}</Notice>{/if}
      {#if alarmsOff && !problem}<AlarmsOffNotice subject="This node is" />{/if}
      <KindTiles {parts} bind:chosen={chosenKind} />
    {/if}
    <DataTable
      bind:this={table}
      label="Parts"
      noun="part"
      dense
      rows={ofKind.length > 0 ? ofKind : parts}
      {columns}
      key={partKey}
      onselect={([part, another]) => part && !another && show(part)}
      onopen={show}
      actions={(chosen) => partActions(node.id, chosen)}
    >
      {#snippet toolbar()}
        <ReadNow {collectedAt} {intervalMs} disabled={node.paused} run={readNow} />
      {/snippet}
      {#snippet empty()}
        {#if problem}
          <EmptyState icon={HeartPulse} title="Its health has not been read" text={problem}>
            <Button href="#/settings/snmp">SNMP profiles</Button>
          </EmptyState>
        {:else if collectedAt === null}
          <EmptyState icon={HeartPulse} title="Reading the device…" />
        {:else}
          <EmptyState
            icon={HeartPulse}
            title="The device reports nothing of its health"
            text="Its SNMP view may be too narrow, or its maker has objects of its own. Find them in the MIB browser, and describe them in a device profile."
          >
            <Button href="#/mibs?node={node.id}">Browse its MIBs</Button>
            <Button href="#/settings/device-profiles">Device profiles</Button>
          </EmptyState>
        {/if}
      {/snippet}
    </DataTable>
    {#if charted}<PartCard nodeId={node.id} part={charted} {window} onclose={() => show(undefined)} />{/if}
  {/snippet}
</Loaded>
