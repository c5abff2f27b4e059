import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import { agentServiceOf } from '../../2-monitoring/collection/collector.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import type { Context } from '../../runtime/context.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms } from './lifecycle.ts';

const FAILED_READINGS = 10;

interface Parts {
  context: Context;
  inventory: Inventory;
  polling: Pick<Polling, 'board'>;
  collection: Collection;
  health: DevicesHealth;
  events: Pick<Events, 'publish'>;
  alarms: Alarms;
  maintenance: Pick<Maintenance, 'isActive'>;
}

const keyOf = (nodeId: number) => `unread:${nodeId}`;

/** An agent that passes its poll and fails every reading has no outage, and would hide the faults of all its parts. */
export function alarmOnUnreadDevices(parts: Parts): void {
  const { context, inventory, polling, collection, health, events, alarms, maintenance } = parts;
  /** By node: how many readings in a row have failed while its agent was up. */
  const failures = new Map<number, number>();
  for (const { uei, nodeId } of alarms.allStanding())
    if (uei === UEI.deviceUnread && nodeId !== null) failures.set(nodeId, 0);

  function fail(nodeId: number, reason: string): void {
    const node = inventory.node(nodeId);
    const agent = agentServiceOf(node);
    const count = agent && polling.board.of(agent.id).status === 'up' ? (failures.get(nodeId) ?? 0) + 1 : 0;
    failures.set(nodeId, count);
    if (count < FAILED_READINGS || alarms.standing(keyOf(nodeId)) || health.of(nodeId).size === 0) return;
    if (node.muted || health.areAlarmsOff(nodeId) || maintenance.isActive(nodeId, context.now())) return;
    const message = `${node.label} answers SNMP, but its health can no longer be read. ${reason}`;
    const about = { uei: UEI.deviceUnread, severity: 'minor', nodeId, serviceId: agent?.id, message } as const;
    context.transaction(() => {
      events.publish({ ...about, source: 'health' });
      alarms.raise({ ...about, key: keyOf(nodeId), kind: 'service', node: node.label });
    });
  }

  collection.collector.attempted.on(({ nodeId, failure }) => {
    if (failure !== null) context.guard(() => fail(nodeId, failure));
    else if (failures.delete(nodeId)) context.guard(() => alarms.recover(keyOf(nodeId), 'It has been read again.'));
  });
}
