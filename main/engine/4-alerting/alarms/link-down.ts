/** A link that a trap and a poll both tell of is one alarm. */
import { healthKey, type Problem } from '#shared/alarms/alarm.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { Device } from '../../2-monitoring/collection/device.ts';
import type { EventAlarms } from './from-events.ts';
import type { Alarms } from './lifecycle.ts';

interface Parts {
  inventory: Inventory;
  collection: Collection;
  alarms: Alarms;
}

/** The end of the built-in reduction key of a linkDown. */
const ifIndexIn = (key: string) => Number(new RegExp(`${UEI.linkDown}:.*:(\\d+)$`).exec(key)?.[1]);

const portIn = (key: string, { ports }: Device) =>
  [...ports].find(({ facts, goneSince }) => goneSince === null && facts.ifIndex === ifIndexIn(key));

/** The open alarm that a trap has raised for a port. */
export const linkDownAlarmOf = (alarms: Alarms, nodeId: number, ifIndex: number | undefined) =>
  alarms
    .unfinished(nodeId)
    .find(({ kind, key, clearedAt }) => kind === 'event' && clearedAt === null && ifIndexIn(key) === ifIndex);

/** Whether the problem is a linkDown for a port that has an alarm from a poll, and none from a trap. */
export function isWatchedPortDown({ collection, alarms }: Parts, { key, nodeId }: Problem): boolean {
  if (nodeId === null || Number.isNaN(ifIndexIn(key)) || alarms.standing(key)) return false;
  const port = portIn(key, collection.collector.device(nodeId));
  return (
    port !== undefined && alarms.standing(healthKey(nodeId, { kind: 'link', part: port.name }))?.clearedAt === null
  );
}

/** A linkUp is lost easily, not least on the link that was down. So a port that is read as up ends its linkDown too. */
export function endLinksSeenUp({ inventory, collection, eventAlarms }: Parts & { eventAlarms: EventAlarms }): void {
  collection.collector.attempted.on((device) => {
    const { nodeId, failure, readSince } = device;
    if (failure !== null) return;
    for (const { key, time } of eventAlarms.unresolved(nodeId)) {
      const port = portIn(key, device);
      if (port?.status === 'up' && time < readSince)
        eventAlarms.resolve(
          key,
          `${port.name} on ${inventory.node(nodeId).label} was read as up, though no linkUp came.`,
        );
    }
  });
}
