import type { Measurement } from '#shared/api/inventory.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import { lossOf } from '../../2-monitoring/polling/status-board.ts';
import type { NodeViews } from '../../2-monitoring/views/node-views.ts';
import { Batch } from '../../runtime/batch.ts';
import { pause } from '../../runtime/pause.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const MOST_IDS_NAMED = 200;
const SUMMARIES_PER_PUSH = 500;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  views: NodeViews;
}

/** Tells clients of edits, statuses, outages and measurements, in batches. */
export function pushNodeChanges(parts: Parts): void {
  pushRevisions(parts);
  pushEveryNode(parts);
}

/** For windows, which then ask again for what they show. */
function pushRevisions({ runtime, inventory, polling }: Parts): void {
  const outages = new Batch<null>(200, () => runtime.push('outages.changed', {}));
  const revise = (ids: number[]) => runtime.push('nodes.revised', { ids: ids.length > MOST_IDS_NAMED ? null : ids });
  const revised = new Batch<number>(250, revise);
  let editPushedAt = -Infinity;

  inventory.changed.on((changes) => {
    for (const { id } of changes) revised.add(id);
    if (changes.some(({ before }) => before)) outages.add(null);
    // An edit shows at once, but a stream of them, as from a scan, is no reason to ask any faster.
    if (performance.now() - editPushedAt < 100) return;
    editPushedAt = performance.now();
    queueMicrotask(() => revised.flush());
  });
  polling.board.changed.on(({ serviceId }) => revised.add(inventory.service(serviceId).nodeId));
  polling.outages.opened.on(() => outages.add(null));
  polling.outages.closed.on(() => outages.add(null));
}

/** For programs that follow every node. Nothing is made while none listens. */
function pushEveryNode({ runtime, inventory, polling, views }: Parts): void {
  const measurements = new Batch<Measurement>(500, (batch) => runtime.push('services.measured', batch));
  async function push(ids: number[]): Promise<void> {
    for (let at = 0; at < ids.length && !runtime.stopping.aborted; at += SUMMARIES_PER_PUSH) {
      if (at > 0) await pause(0, runtime.stopping);
      const some = ids.slice(at, at + SUMMARIES_PER_PUSH);
      const existing = () => some.flatMap((id) => inventory.nodes.get(id) ?? []);
      await views.recall(existing());
      const removed = some.filter((id) => !inventory.nodes.has(id));
      // A summary's sparkline holds every measurement so far, so none of those may arrive after it.
      measurements.flush();
      const changed = existing().map((node) => views.summary(node));
      runtime.push('nodes.changed', { changed, removed });
    }
  }
  let pushed = Promise.resolve();
  const nodes = new Batch<number>(25, (ids) => {
    const pushing = pushed.then(() => push(ids));
    pushed = pushing.catch(() => undefined);
    runtime.background(runtime.log.topic('engine'), () => pushing);
  });
  const note = (id: number) => runtime.pushed.isWanted('nodes.changed') && nodes.add(id);

  inventory.changed.on((changes) => changes.forEach(({ id }) => note(id)));
  polling.board.changed.on(({ serviceId }) => note(inventory.service(serviceId).nodeId));
  polling.poller.measured.on(({ service: { id, nodeId }, result, time, isPast }) => {
    if (isPast || !runtime.pushed.isWanted('services.measured')) return;
    measurements.add({ nodeId, serviceId: id, time, latencyMs: result.latencyMs, lossPercent: lossOf(result) });
  });
}
