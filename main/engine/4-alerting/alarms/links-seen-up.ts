import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { EventAlarms } from './from-events.ts';

interface Parts {
  inventory: Inventory;
  collection: Collection;
  eventAlarms: EventAlarms;
}

/** The end of the built-in reduction key of a linkDown. */
const ifIndexIn = (key: string) => Number(new RegExp(`${UEI.linkDown}:.*:(\\d+)$`).exec(key)?.[1]);

/** A linkUp is lost easily, not least on the link that was down. So a port that is read as up ends its linkDown too. */
export function endLinksSeenUp({ inventory, collection: { collector }, eventAlarms }: Parts): void {
  collector.attempted.on((device) => {
    const { nodeId, failure, readSince } = device;
    if (failure !== null) return;
    for (const { key, time } of eventAlarms.unresolved(nodeId)) {
      const port = [...device.ports].find(
        ({ facts, goneSince }) => goneSince === null && facts.ifIndex === ifIndexIn(key),
      );
      if (port?.status === 'up' && time < readSince)
        eventAlarms.resolve(
          key,
          `${port.name} on ${inventory.node(nodeId).label} was read as up, though no linkUp came.`,
        );
    }
  });
}
