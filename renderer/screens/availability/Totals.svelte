<script lang="ts">
  import type { AvailabilityReport } from '#shared/api/availability.ts';
  import { formatAvailability, formatCoverage, gradeOf } from '#shared/availability/figures.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import { formatCount, formatElapsed, NONE } from '#renderer/lib/format.ts';
  import DayStrip from './DayStrip.svelte';
  import { grades, type Thresholds } from './grades.ts';

  let { report, thresholds }: { report: AvailabilityReport; thresholds: Thresholds } = $props();
  const total = $derived(report.total);
  /** A period that nobody watched was not free of outages. */
  const isMeasured = $derived(total.serviceCount > 0 && total.percent !== null);
  const others = $derived({
    Coverage: formatCoverage(total.coveragePercent),
    Outages: isMeasured ? formatCount(total.outageCount) : NONE,
    Downtime: isMeasured ? formatElapsed(total.downMs) : NONE,
    'Mean repair': total.meanRepairMs === null ? NONE : formatElapsed(total.meanRepairMs),
  });
</script>

<div class="panel stack totals">
  <dl class="figures">
    <div>
      <dt class="muted small">Availability</dt>
      <dd class="row">
        {formatAvailability(isMeasured ? total.percent : null)}
        <Mark {...grades[gradeOf(total, thresholds)]} />
      </dd>
    </div>
    {#each Object.entries(others) as [label, value] (label)}
      <div>
        <dt class="muted small">{label}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
  {#if !isMeasured}<p class="muted">Nothing was measured in this period.</p>{:else if report.days.length > 1}<DayStrip
      days={report.days}
      {thresholds}
    />{/if}
</div>

<style>
  .totals {
    flex: none;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
  }
  dl {
    display: flex;
    gap: var(--space-4);
  }
  dl > div {
    flex: 1 1 auto;
  }
  dd {
    font-size: var(--text-title);
    font-weight: 600;
    white-space: nowrap;
  }
</style>
