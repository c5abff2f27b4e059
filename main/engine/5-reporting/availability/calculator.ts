import { MAX_PERIOD_MS, type AvailabilityReport } from '#shared/api/availability.ts';
import { emptyTally, figuresOf, sumTallies, type Tally } from '#shared/availability/figures.ts';
import { instantOf, wallTimeAt } from '#shared/calendar/occurrences.ts';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import { invalid } from '#shared/errors.ts';
import type { Selector } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Maintenance } from '../../4-alerting/alarms/maintenance.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Downtime, type Account } from './downtime.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  alarms: { maintenance: Maintenance };
}

export interface NodeTally {
  node: NodeRecord;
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

/** Reckons availability. The rolling window is held in memory and follows polling; earlier periods are read afresh. */
export class AvailabilityCalculator {
  #running: Downtime;

  constructor(
    private readonly parts: Parts,
    windowMs: () => number,
  ) {
    const { runtime, inventory, polling } = parts;
    const load = () => new Downtime(runtime.database, polling.gaps.isPolledHere, Date.now() - windowMs());
    this.#running = load();
    polling.outages.opened.on((outage) => this.#running.outages.enter(outage));
    polling.outages.closed.on(({ outage }) => this.#running.outages.enter(outage));
    polling.gaps.changed.on((gap) => this.#running.gaps.enter(gap));
    polling.gaps.cutShort.on(() => (this.#running = load()));
    for (const { amended } of [polling.outages, polling.gaps])
      amended.on((serviceId) => this.#running.reload(serviceId));
    runtime.every(10 * MINUTE, runtime.log.topic('availability'), () =>
      this.#running.moveOn(Date.now() - windowMs(), (id) => inventory.services.has(id)),
    );
  }

  /** For each selector, the nodes that it selects, with their tallies. */
  byNode(selectors: readonly Selector[], period: TimeSpan): NodeTally[][] {
    const accountOf = this.#accountant(period);
    const nodes = [...this.parts.inventory.nodes.values()];
    return selectors.map((select) =>
      nodes
        .filter((node) => select(node).length > 0)
        .map((node) => ({ node, tally: sumTallies(select(node).map((service) => accountOf(service).tally)) })),
    );
  }

  report(nodes: readonly NodeRecord[], select: Selector, period: TimeSpan, zone: string): AvailabilityReport {
    const accountOf = this.#accountant(period);
    const days = daysOf(period, zone).map((day) => ({ ...day, ...emptyTally() }));
    const tallies: Tally[] = [];
    const rows = nodes.flatMap((node) => {
      const accounts = select(node).map((service) => ({ service, ...accountOf(service) }));
      if (accounts.length === 0) return [];
      for (const { measured, down } of accounts) {
        spread(measured, days, 'measuredMs');
        spread(down, days, 'downMs');
      }
      const tally = sumTallies(accounts.map((account) => account.tally));
      tallies.push(tally);
      const services = accounts.map(({ service: { id, name, address }, tally }) => ({
        id,
        name,
        address,
        ...figuresOf(tally),
      }));
      return [{ id: node.id, label: node.label, ...figuresOf(tally), services }];
    });
    const total = sumTallies(tallies);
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
      nodes: rows,
    };
  }

  #accountant(period: TimeSpan): (service: ServiceRecord) => Account {
    const { runtime, alarms, polling } = this.parts;
    if (period.start >= period.end) throw invalid('The period must start before it ends, and before now.');
    if (period.end - period.start > MAX_PERIOD_MS) throw invalid('A period is at most ten years long.');
    const downtime =
      period.start >= this.#running.since
        ? this.#running
        : new Downtime(runtime.database, polling.gaps.isPolledHere, period.start);
    // Older outages have been deleted, and time without its outages must not pass for uptime.
    const oldestKept = Date.now() - runtime.settings.current.retentionDays * DAY;
    const accounts = new Map<number, Account>();
    return ({ id, nodeId, createdAt }) => {
      let account = accounts.get(id);
      if (!account) {
        const maintenance = alarms.maintenance.spans(nodeId, period.start, period.end);
        accounts.set(id, (account = downtime.account(id, Math.max(createdAt, oldestKept), period, maintenance)));
      }
      return account;
    };
  }
}
