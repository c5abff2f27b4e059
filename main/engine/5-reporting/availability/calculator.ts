import type { AvailabilityReport } from '#shared/api/availability.ts';
import { emptyTally, figuresOf, sumTallies, type Tally } from '#shared/availability/figures.ts';
import { instantOf, wallTimeAt } from '#shared/calendar/occurrences.ts';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import { DAY } from '#shared/duration.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import { ListEncoder } from '#shared/transport/encoded.ts';
import type { Selector } from '../../1-inventory/categories.ts';
import type { NodeCopy } from '../worker/node-copy.ts';
import type { Downtime } from './downtime.ts';

export interface NodeTally {
  node: NodeCopy;
  tally: Tally;
}

/** The parts of a period that fall on each of a zone's days. */
function daysOf({ start, end }: TimeSpan, zone: string): TimeSpan[] {
  const days: TimeSpan[] = [];
  for (let date = Date.parse(wallTimeAt(start, zone).slice(0, 10)); start < end;) {
    date += DAY;
    const midnight = instantOf(new Date(date).toISOString().slice(0, 16), zone);
    if (midnight > start) days.push({ start, end: Math.min(end, midnight) });
    start = midnight;
  }
  return days;
}

/** Adds sorted spans to the sorted days that they fall on. */
function spread(spans: readonly TimeSpan[], days: readonly (TimeSpan & Tally)[], field: 'measuredMs' | 'downMs'): void {
  let index = 0;
  for (const { start, end } of spans) {
    for (let day = days[index]; day && day.start < end; day = days[++index]) {
      day[field] += Math.max(0, Math.min(end, day.end) - Math.max(start, day.start));
      if (day.end > end) break;
    }
  }
}

/** The nodes of which something is selected, with their tallies. */
export function* tallyNodes(nodes: readonly NodeCopy[], select: Selector, downtime: Downtime): Steps<NodeTally[]> {
  const tallied: NodeTally[] = [];
  yield* forEachInSteps(nodes, (node) => {
    const tallies = select(node).map((service) => downtime.account(node, service).tally);
    if (tallies.length > 0) tallied.push({ node, tally: sumTallies(tallies) });
  });
  return tallied;
}

/** The report without its nodes, whose JSON goes to `sendNodes` piece by piece. */
export function* reportOn(
  nodes: readonly NodeCopy[],
  select: Selector,
  downtime: Downtime,
  zone: string,
  sendNodes: (piece: string) => void,
): Steps<Omit<AvailabilityReport, 'nodes'>> {
  const { period } = downtime;
  const days = daysOf(period, zone).map((day) => ({ ...day, ...emptyTally() }));
  const rows = new ListEncoder<AvailabilityReport['nodes'][number]>(sendNodes);
  let total = emptyTally();
  yield* forEachInSteps(nodes, (node) => {
    const accounts = select(node).map((service) => ({ service, ...downtime.account(node, service) }));
    if (accounts.length === 0) return;
    for (const { measured, down } of accounts) {
      spread(measured, days, 'measuredMs');
      spread(down, days, 'downMs');
    }
    const tally = sumTallies(accounts.map((account) => account.tally));
    total = sumTallies([total, tally]);
    const services = accounts.map(({ service: { id, name, address }, tally }) => ({
      id,
      name,
      address,
      ...figuresOf(tally),
    }));
    rows.add({ id: node.id, label: node.label, ...figuresOf(tally), services });
  });
  rows.finish();
  return {
    from: period.start,
    to: period.end,
    total: figuresOf(total),
    days: days.map(({ start, end, ...day }) => {
      const { percent, coveragePercent, downMs } = figuresOf({
        ...day,
        serviceCount: 1,
        periodMs: (end - start) * total.serviceCount,
      });
      return { start, percent, coveragePercent, downMs };
    }),
  };
}
