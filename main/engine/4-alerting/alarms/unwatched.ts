import type { Alarm } from '#shared/alarms/alarm.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmStore } from './store.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  store: AlarmStore;
  alarms: Alarms;
}

function whyUnwatched({ kind, nodeId, serviceId }: Alarm, inventory: Inventory): string | null {
  if (nodeId === null) return null;
  const node = inventory.nodes.get(nodeId);
  if (!node) return 'The node was deleted.';
  if (kind === 'event') return null;
  if (node.paused) return 'The node was paused.';
  if (serviceId === null) return null;
  const service = inventory.services.get(serviceId);
  if (!service) return 'The service was deleted.';
  return service.paused ? 'The service was paused.' : null;
}

/** Clears the alarms about what is deleted or paused, since nothing would ever see them recover. */
export function withdrawUnwatched({ runtime, inventory, store, alarms }: Parts): void {
  const review = (candidates: Alarm[]) =>
    runtime.database.transaction(() => {
      for (const alarm of candidates) {
        const reason = whyUnwatched(alarm, inventory);
        if (reason) alarms.withdraw(alarm, reason);
      }
    });
  inventory.changed.on((changes) => review(changes.flatMap(({ id, before }) => (before ? store.unfinished(id) : []))));
  // After a crash between an edit and its review. Later features are listening by then.
  queueMicrotask(() => runtime.background(runtime.log.topic('alarms'), () => review(store.standing())));
}
