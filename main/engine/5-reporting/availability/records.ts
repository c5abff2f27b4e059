import { MAX_PERIOD_MS } from '#shared/api/availability.ts';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import { DAY } from '#shared/duration.ts';
import { invalid } from '#shared/errors.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { readSpans } from '../../2-monitoring/polling/stored-spans.ts';
import type { Maintenance } from '../../4-alerting/maintenance/maintenance.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Records } from './downtime.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  alarms: { maintenance: Pick<Maintenance, 'spans'> };
}

/**
 * Gathers what a period's availability is worked out from, for one node or all. It is read here and not by the worker,
 * which would not see the changes that a full disk keeps in memory.
 */
export function* readRecords({ runtime, inventory, alarms }: Parts, period: TimeSpan, nodeId?: number): Steps<Records> {
  if (period.start >= period.end) throw invalid('The period must start before it ends, and before now.');
  if (period.end - period.start > MAX_PERIOD_MS) throw invalid('A period is at most ten years long.');
  const serviceIds = nodeId === undefined ? undefined : inventory.node(nodeId).services.map(({ id }) => id);
  const maintenance: Records['maintenance'] = new Map();
  yield* forEachInSteps(nodeId === undefined ? inventory.nodes.keys() : [nodeId], (id) => {
    const spans = alarms.maintenance.spans(id, period.start, period.end);
    if (spans.length === 0) return;
    const key = JSON.stringify(spans);
    if (!maintenance.get(key)?.push(id)) maintenance.set(key, [id]);
  });
  return {
    period,
    oldestKept: Date.now() - runtime.settings.current.retentionDays * DAY,
    outages: yield* readSpans(runtime.database, 'outages', period.start, serviceIds),
    gaps: yield* readSpans(runtime.database, 'gaps', period.start, serviceIds),
    maintenance,
  };
}
