import type { Alarm, Problem } from '#shared/alarms/alarm.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Context } from '../../runtime/context.ts';
import type { Alarms } from './lifecycle.ts';

interface Parts {
  context: Context;
  inventory: Inventory;
  alarms: Alarms;
}

/** Events still come for what is paused, and may end its problem. */
export function whyUnwatched({ kind, nodeId, serviceId }: Problem, inventory: Inventory): string | null {
  if (nodeId === null) return null;
  const node = inventory.nodes.get(nodeId);
  if (!node) return 'The node was deleted.';
  const service = serviceId ? inventory.services.get(serviceId) : null;
  if (service === undefined) return 'The service was deleted.';
  if (node.muted) return 'The node is now listed without alarms.';
  if (kind === 'event') return null;
  if (node.paused) return 'The node was paused.';
  return service?.paused ? 'The service was paused.' : null;
}

/** Clears the alarms about what is muted, and about what is deleted or paused, which nothing would ever see recover. */
export function withdrawUnwatched({ context, inventory, alarms }: Parts): void {
  const review = (candidates: Alarm[]) =>
    context.transaction(() => {
      for (const alarm of candidates) {
        const reason = whyUnwatched(alarm, inventory);
        if (reason) alarms.withdraw(alarm, reason);
      }
    });
  inventory.changed.on((changes) => review(changes.flatMap(({ id, before }) => (before ? alarms.unfinished(id) : []))));
  // After a crash between an edit and its review.
  review(alarms.allStanding());
}
