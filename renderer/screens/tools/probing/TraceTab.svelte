<script lang="ts">
  import { MAX_PAGE_ROWS } from '#shared/limits.ts';
  import Route from '@lucide/svelte/icons/route';
  import { MAX_HOPS } from '#shared/path/limits.ts';
  import { whereLossStarts, type Hop } from '#shared/path/path.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Sparkline from '#renderer/components/chart/Sparkline.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatTime } from '#renderer/lib/format.ts';
  import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
  import { latencyText, lossText } from './figures.ts';
  import LiveChart from './LiveChart.svelte';
  import ParentOffer from './ParentOffer.svelte';
  import RunForm from './RunForm.svelte';
  import RunIntro from './RunIntro.svelte';
  import { traceRun as run } from './trace-run.svelte.ts';

  const SPARKLINE_SLOTS = 40;

  let chosenHop = $state<number>();

  const addresses = $derived([run.target, ...run.hops].flatMap((each) => each?.address ?? []));
  const onPath = new FirstNodes(() => run.target && { location: run.target.location, addresses }, MAX_PAGE_ROWS, {
    keepPrevious: true,
  });
  const nodeAt = (address: string | null | undefined) =>
    onPath.rows.find((node) => node.location === run.target?.location && node.addresses.includes(address ?? ''));
  const traced = $derived(nodeAt(run.target?.address));
  const parent = $derived(
    run.hops.map(({ address }) => nodeAt(address)).findLast((node) => node && node.id !== traced?.id),
  );

  const last = $derived(run.hops.at(-1));
  const lossy = $derived(whereLossStarts(run.hops));
  const charted = $derived(
    run.hops.find(({ hop }) => hop === chosenHop) ?? run.hops.findLast(({ address }) => address),
  );

  const verdict = $derived.by(() => {
    if (run.unsent) return { tone: 'unknown', text: run.unsent } as const;
    if (!last) return null;
    if (last.reason) return { tone: 'down', text: last.reason } as const;
    if (last.address !== run.target?.address)
      return { tone: 'warning', text: `Nothing answers at hop ${last.hop} or beyond.` } as const;
    if (lossy) return { tone: 'warning', text: `Loss starts at hop ${lossy.hop}, ${lossy.address}.` } as const;
    const limited = run.hops.some(({ lossPercent }) => lossPercent);
    const text = `Reached in ${countOf(last.hop, 'hop')} with no loss.${limited ? ' Some routers only limit their own answers.' : ''}`;
    return { tone: 'up', text } as const;
  });

  const time = (title: string, pick: (hop: Hop) => number | null): Column<Hop> => ({
    title,
    exportTitle: `${title} (ms)`,
    value: pick,
    text: (hop) => latencyText(pick(hop)),
    numeric: true,
    width: 82,
  });

  const columns: Column<Hop>[] = [
    { title: 'Hop', value: ({ hop }) => hop, numeric: true, width: 56 },
    { title: 'Address', value: ({ address }) => address, cell: who, width: 200, grow: 1 },
    {
      title: 'Loss',
      exportTitle: 'Loss (%)',
      value: ({ lossPercent }) => lossPercent,
      cell: loss,
      numeric: true,
      width: 84,
    },
    { title: 'Sent', value: ({ sent }) => sent, numeric: true, width: 66, hideBelow: 900 },
    time('Best', ({ bestMs }) => bestMs),
    time('Median', ({ medianMs }) => medianMs),
    time('Worst', ({ worstMs }) => worstMs),
    { ...time('Jitter', ({ jitterMs }) => jitterMs), hideBelow: 900 },
    { title: 'Latest', cell: latest, width: 116 },
  ];
</script>

{#snippet who({ address, hostname, earlierAddresses }: Hop)}
  {@const node = nodeAt(address)}
  <span class="row">
    {#if !address}<span class="muted">No answer</span>{:else if address !== node?.label}<span class="mono">
        {address}
      </span>{/if}
    {#if node}<NodeLink id={node.id} tabindex={-1} />{:else}<span class="muted truncate">{hostname}</span>{/if}
    {#if earlierAddresses.length > 0}<Badge tone="warning" title="Was {earlierAddresses.join(', ')}">
        Changed
      </Badge>{/if}
  </span>
{/snippet}

{#snippet loss({ hop, lossPercent, received }: Hop)}
  {#if lossy && hop >= lossy.hop && received > 0}
    <Badge tone="warning">{lossText(lossPercent)}</Badge>
  {:else}
    {lossText(lossPercent)}
  {/if}
{/snippet}

{#snippet latest({ samples }: Hop)}
  {@const values = samples.slice(-SPARKLINE_SLOTS).map(({ rttMs }) => rttMs)}
  <Sparkline {values} faults={values.map((value) => Number(value === null))} slots={SPARKLINE_SLOTS} />
{/snippet}

<RunForm {run} verb="Trace">
  {#snippet field()}<NumberField label="Most hops" min={1} max={MAX_HOPS} bind:value={run.maxHops} />{/snippet}
</RunForm>

{#if run.target}
  {#if traced && parent}<ParentOffer child={traced} {parent} />{/if}
  {#if run.changes[0]}
    {@const { at, hop, from, to } = run.changes[0]}
    <Notice tone="warning">
      The route changed at {formatTime(at)}: hop {hop} went from {from} to {to}.
      {#if run.changes.length > 1}It has changed before, too.{/if}
    </Notice>
  {/if}
  <DataTable
    label="Hops"
    noun="hop"
    rows={run.hops}
    {columns}
    key={({ hop }) => hop}
    filterable={false}
    dense
    onselect={([row]) => (chosenHop = row?.hop)}
  >
    {#snippet toolbar()}
      {#if verdict}<p class="verdict row" role="status"><Mark tone={verdict.tone} />{verdict.text}</p>{/if}
    {/snippet}
    {#snippet empty()}<EmptyState title="Waiting for the first hop" />{/snippet}
  </DataTable>
  {#if charted}
    <LiveChart
      label="Round trip to hop {charted.hop}"
      samples={charted.samples}
      intervalMs={run.target.intervalMs}
      running={run.running}
    />
  {/if}
  {#each run.target.limits as limit (limit)}<p class="muted small">{limit}</p>{/each}
{:else}
  <RunIntro
    {run}
    icon={Route}
    title="Find where on the path it goes wrong"
    text="Each router on the way to a host is probed until you stop, so you see where loss or delay begins."
  />
{/if}

<style>
  .verdict {
    padding-inline: var(--space-2);
  }
</style>
