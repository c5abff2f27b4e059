import type { Measurement } from '#shared/api/inventory.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import { lossOf } from '../../2-monitoring/polling/status-board.ts';
import type { NodeViews } from '../../2-monitoring/views/node-views.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  views: NodeViews;
}

/** Tells the windows of edits, statuses, outages and measurements, in batches. */
export function pushNodeChanges({ runtime, inventory, polling, views }: Parts): void {
  const measurements = new Batch<Measurement>(500, (batch) => runtime.push('services.measured', batch));
  const outages = new Batch<null>(200, () => runtime.push('outages.changed', {}));
  const nodes = new Batch<number>(25, (ids) => {
    if (!runtime.pushed.hasListeners || runtime.stopping.aborted) return;
    // A summary's sparkline holds every measurement so far, so none of those may arrive after it.
    measurements.flush();
    const changed = ids.flatMap((id) => inventory.nodes.get(id) ?? []).map((node) => views.summary(node));
    runtime.push('nodes.changed', { changed, removed: ids.filter((id) => !inventory.nodes.has(id)) });
  });

  inventory.changed.on((changes) => {
    for (const { id } of changes) nodes.add(id);
    if (changes.some(({ before }) => before)) outages.add(null);
  });
  polling.board.changed.on(({ serviceId }) => nodes.add(inventory.service(serviceId).nodeId));
  polling.outages.opened.on(() => outages.add(null));
  polling.outages.closed.on(() => outages.add(null));
  polling.poller.measured.on(({ service: { id, nodeId }, result, time, isPast }) => {
    if (isPast || !runtime.pushed.hasListeners) return;
    measurements.add({ nodeId, serviceId: id, time, latencyMs: result.latencyMs, lossPercent: lossOf(result) });
  });
}
