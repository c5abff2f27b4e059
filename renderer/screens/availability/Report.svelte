<!-- @component The availability of a category or a node, over the period in the route. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Printer from '@lucide/svelte/icons/printer';
  import type { AvailabilityReport } from '#shared/api/availability.ts';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import type { Column, Sort } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { saveReport } from './actions.ts';
  import type { Thresholds } from './grades.ts';
  import Percent from './Percent.svelte';
  import { datesOf, periodChoices, periodOf } from './periods.ts';
  import { printReport } from './print.ts';
  import { live, settingsQuery } from './queries.ts';
  import { figureColumns, rowsOf, type Breakdown, type ReportRow } from './rows.ts';
  import Totals from './Totals.svelte';

  interface Props {
    title: string;
    scope: { categoryId: number } | { nodeId: number };
    thresholds: Thresholds;
  }

  let { title, scope, thresholds }: Props = $props();
  const period = $derived(periodOf(router.query));
  const dates = $derived(datesOf(router.query));
  const settings = settingsQuery();
  const query = new Query('availability.report', () => ({ ...scope, ...period, zone: localZone() }), live);

  let chosen = $state<Breakdown>('nodes');
  let sort = $state<Sort>({ by: 'Availability' });
  const breakdown = $derived('nodeId' in scope ? 'services' : chosen);
  const breakdowns = [
    { value: 'nodes', label: 'Nodes' },
    { value: 'services', label: 'Services' },
  ] as const;

  const nodeColumn: Column<ReportRow> = {
    title: 'Node',
    width: 130,
    grow: 2,
    value: ({ node }) => node,
    cell: nodeCell,
  };
  const serviceColumn: Column<ReportRow> = { title: 'Service', width: 90, grow: 1, value: ({ service }) => service };
  const columns = $derived<Column<ReportRow>[]>([
    ...('nodeId' in scope ? [] : [nodeColumn]),
    ...(breakdown === 'services' ? [serviceColumn] : []),
    ...figureColumns.map((column, index) => (index === 0 ? { ...column, cell: percentCell } : column)),
  ]);

  const withReport = (use: (report: AvailabilityReport) => void) => () => query.value && use(query.value);
  const save = withReport((report) => saveReport(title, report));
  const print = withReport((report) => printReport({ title, report, thresholds, breakdown }));
</script>

{#snippet nodeCell({ nodeId, node }: ReportRow)}<NodeLink id={nodeId} label={node} tabindex={-1} />{/snippet}
{#snippet percentCell(row: ReportRow)}<Percent figures={row} {thresholds} />{/snippet}

<div class="row wrap">
  <SelectField
    label="Period"
    hideLabel
    choices={periodChoices(settings.value?.windowMs)}
    bind:value={() => router.query.period ?? 'rolling', (period) => router.setQuery({ period })}
  />
  {#if router.query.period === 'dates'}
    <TextField
      label="First day"
      hideLabel
      type="date"
      bind:value={() => dates.first, (first) => first && router.setQuery({ first })}
    />
    <TextField
      label="Last day"
      hideLabel
      type="date"
      bind:value={() => dates.last, (last) => last && router.setQuery({ last })}
    />
  {/if}
  <div class="exports row">
    <Button icon={Download} disabled={!query.value} onclick={save}>Report as CSV</Button>
    <Button icon={Printer} disabled={!query.value} onclick={print}>Print or PDF</Button>
  </div>
</div>
<Loaded {query}>
  {#snippet children(report)}
    <Totals {report} {thresholds} />
    <DataTable
      label={breakdown === 'nodes' ? 'Nodes' : 'Services'}
      noun={breakdown === 'nodes' ? 'node' : 'service'}
      rows={rowsOf(report, breakdown)}
      {columns}
      key={({ key }) => key}
      bind:sort
      onopen={({ nodeId }) => router.go(`/nodes/${nodeId}/outages`)}
    >
      {#snippet toolbar()}
        {#if 'categoryId' in scope}<Segmented label="Break down by" choices={breakdowns} bind:value={chosen} />{/if}
      {/snippet}
      {#snippet empty()}
        <EmptyState
          icon={Gauge}
          title="No services here"
          text={'nodeId' in scope
            ? 'Add a service on the Summary tab, and its uptime is counted from then.'
            : 'Add nodes and services, or edit the category to choose other ones.'}
        />
      {/snippet}
    </DataTable>
  {/snippet}
</Loaded>

<style>
  .exports {
    margin-left: auto;
  }
</style>
