<!-- @component The report as it is printed: every row, and none of the window around it. -->
<script lang="ts">
  import type { AvailabilityReport } from '#shared/api/availability.ts';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import { textOf } from '#renderer/components/table/columns.ts';
  import { formatDate, formatTime } from '#renderer/lib/format.ts';
  import type { Thresholds } from './grades.ts';
  import { figureColumns, rowsOf, type Breakdown } from './rows.ts';
  import Totals from './Totals.svelte';

  interface Props {
    title: string;
    report: AvailabilityReport;
    thresholds: Thresholds;
    breakdown: Breakdown;
  }

  let { title, report, thresholds, breakdown }: Props = $props();
  const worstFirst = $derived(rowsOf(report, breakdown).sort((a, b) => (a.percent ?? 101) - (b.percent ?? 101)));
  const moment = (time: number) => `${formatDate(time)}, ${formatTime(time)}`;
</script>

<article class="printed">
  <header>
    <h1>Availability: {title}</h1>
    <p class="muted">{moment(report.from)} to {moment(report.to)} ({localZone()})</p>
  </header>
  <Totals {report} {thresholds} />
  <p class="muted small">
    Time that was not measured, and maintenance, count neither for nor against availability. Coverage is the share of
    the period that remains.
  </p>
  <table class="figures">
    <thead>
      <tr>
        <th>{breakdown === 'nodes' ? 'Node' : 'Service'}</th>
        {#each figureColumns as column (column)}<th>{column.title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each worstFirst as row (row.key)}
        <tr>
          <td>{row.service ? `${row.service} on ${row.node}` : row.node}</td>
          {#each figureColumns as column (column)}<td>{textOf(column, row)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</article>

<style>
  .printed {
    display: none;
  }
  .printed > :global(* + *) {
    margin-top: var(--space-3);
  }
  h1 {
    font-size: var(--text-title);
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    text-align: right;
  }
  tr > :first-child {
    text-align: left;
    overflow-wrap: anywhere;
    white-space: normal;
  }
  @media print {
    .printed {
      display: block;
    }
    :global(body:has(> .printed) > :not(.printed)) {
      display: none;
    }
    :global(html:has(.printed), body:has(> .printed)) {
      height: auto;
      overflow: visible;
      background: none;
    }
  }
</style>
