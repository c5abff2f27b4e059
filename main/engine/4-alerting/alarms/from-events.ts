import { MINUTE, SECOND } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms, Problem } from './lifecycle.ts';

/** A trap this old has waited with a peer or in NATS, and the one that ends its problem may be right behind it. */
const OLD_TRAP_MS = MINUTE;
const HOLD_MS = 5 * SECOND;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  events: Events;
  alarms: Alarms;
  maintenance: Maintenance;
}

/** The prefix keeps an outside sender's keys from touching the alarms that Nightjar measures. */
const keyAt = (location: string, reductionKey: string) =>
  `event${location === LOCAL ? '' : `@${location}`}:${reductionKey}`;

/** Raises, folds and clears alarms as the events' alarm data says. */
export function followEvents({ runtime, inventory, events, alarms, maintenance }: Parts): void {
  const held = new Map<string, Problem>();
  let releasing: NodeJS.Timeout | undefined;
  const release = () =>
    runtime.background(runtime.log.topic('alarms'), () => {
      clearTimeout(releasing);
      for (const problem of held.values()) alarms.raise(problem);
      held.clear();
    });
  runtime.stopping.addEventListener('abort', release);
  const recover = (key: string, message: string) => {
    held.delete(key);
    alarms.recover(key, message);
  };

  events.published.on(({ event, alarm }) => {
    if (!alarm) return;
    // The same address may be another device at another location.
    const place = inventory.nodes.get(event.nodeId ?? 0)?.location ?? LOCAL;
    const keyOf = (reductionKey: string) => keyAt(place, reductionKey);
    const { uei, severity, nodeId, serviceId, message, instructions } = event;
    const isOld = event.trap !== null && Date.now() - event.time > OLD_TRAP_MS;
    if (alarm.type === 'resolution') return recover(keyOf(alarm.clearKey ?? alarm.reductionKey), message);
    if (severity === 'cleared') return recover(keyOf(alarm.reductionKey), message);
    if (nodeId !== null && maintenance.isActive(nodeId, isOld ? event.time : Date.now())) return;
    const node = event.nodeLabel ?? event.address ?? event.sender;
    const key = keyOf(alarm.reductionKey);
    const problem: Problem = { key, kind: 'event', uei, severity, nodeId, node, serviceId, message, instructions };
    if (!isOld) return void alarms.raise(problem);
    held.set(key, problem);
    clearTimeout(releasing);
    releasing = setTimeout(release, HOLD_MS).unref();
  });
}

/** Puts the start of each spell of flapping in the event log. */
export function publishFlapping({ events, alarms }: Parts): void {
  alarms.raised.on(({ id, flapping, count, nodeId, serviceId, message }) => {
    if (!flapping) return;
    const about = { source: 'alarms', nodeId, serviceId, parameters: { alarmId: id, count } };
    events.publish({
      ...about,
      uei: UEI.flapping,
      severity: 'warning',
      message: `Flapping, ${count} times so far: ${message}`,
    });
  });
}
