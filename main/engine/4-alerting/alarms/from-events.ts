import type { Problem } from '#shared/alarms/alarm.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { PublishedEvent } from '#shared/events/event.ts';
import { UEI } from '#shared/events/uei.ts';
import { formatMoment } from '#shared/paging/message.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import type { Context } from '../../runtime/context.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { HeldProblem, HeldProblems } from './held-problems.ts';
import type { Alarms } from './lifecycle.ts';
import { whyUnwatched } from './unwatched.ts';

/** A trap this old has waited with a peer or in NATS, and the one that ends its problem may be right behind it. */
const OLD_TRAP_MS = MINUTE;
const HOLD_MS = 5 * SECOND;

interface Parts {
  context: Context;
  inventory: Inventory;
  events: Pick<Events, 'published'>;
  alarms: Alarms;
  maintenance: Pick<Maintenance, 'isActive' | 'changed'>;
  held: HeldProblems;
  /** Whether a poll has found the same fault first. */
  hasOtherAlarm(problem: Problem): boolean;
}

/** The prefix keeps an outside sender's keys from touching the alarms that Nightjar measures. */
const eventKey = (location: string, reductionKey: string) =>
  `event${location === LOCAL ? '' : `@${location}`}:${reductionKey}`;

/** Raises, folds and clears alarms as the events' alarm data says. */
export class EventAlarms {
  #oldTrapAt = -Infinity;

  constructor(private readonly parts: Parts) {
    const { context, events, maintenance, held } = parts;
    events.published.on((published) => this.#follow(published));
    maintenance.changed.on(() => held.makeAllDue(context.now()));
    held.makeAllDue(context.now());
  }

  /** Raises the alarms of the problems that have outlasted their wait. */
  raiseDue(): void {
    const { context, held } = this.parts;
    const now = context.now();
    if (Math.abs(now - this.#oldTrapAt) < HOLD_MS) return;
    const due = held.due(now);
    if (due.length > 0) context.transaction(() => due.forEach((each) => this.#release(each, now)));
  }

  /** A node's problems that no event has ended, each with when it was last told of. */
  unresolved(nodeId: number): { key: string; time: number }[] {
    const { alarms, held } = this.parts;
    const standing = alarms
      .unfinished(nodeId)
      .filter(({ kind, recoveredAt }) => kind === 'event' && recoveredAt === null);
    const told = [...standing.map(({ key, lastAt }) => ({ key, time: lastAt })), ...held.of(nodeId)];
    return [...new Map(told.map((each) => [each.key, each])).values()];
  }

  /** Ends a problem, whether or not it has an alarm yet. */
  resolve(key: string, reason: string): void {
    this.parts.held.drop(key);
    this.parts.alarms.recover(key, reason);
  }

  #follow({ event, alarm }: PublishedEvent): void {
    const { context, inventory, alarms, maintenance, held } = this.parts;
    if (!alarm) return;
    const { uei, severity, nodeId, serviceId, message, instructions } = event;
    // The same address may be another device at another location.
    const keyOf = (reductionKey: string) => eventKey(inventory.nodes.get(nodeId ?? 0)?.location ?? LOCAL, reductionKey);
    if (alarm.type === 'resolution') return this.resolve(keyOf(alarm.clearKey ?? alarm.reductionKey), message);
    const key = keyOf(alarm.reductionKey);
    if (severity === 'cleared') return this.resolve(key, message);
    if (inventory.nodes.get(nodeId ?? 0)?.muted) return;

    const now = context.now();
    const node = event.nodeLabel ?? event.address ?? event.sender;
    const problem: Problem = { key, kind: 'event', uei, severity, nodeId, node, serviceId, message, instructions };
    const isOld = event.trap !== null && now - event.time > OLD_TRAP_MS;
    const time = isOld ? event.time : now;
    const inMaintenance = nodeId !== null && maintenance.isActive(nodeId, time);
    // Nothing ends a standalone event, so nothing says that it outlasts the maintenance.
    if (inMaintenance && alarm.type === 'standalone') return;
    if (isOld) this.#oldTrapAt = now;
    if (isOld || inMaintenance) held.hold({ problem, time, dueAt: isOld ? now : null });
    else if (!this.parts.hasOtherAlarm(problem)) alarms.raise(problem);
  }

  #release({ problem, time }: HeldProblem, now: number): void {
    const { inventory, alarms, maintenance, held } = this.parts;
    const { key, nodeId } = problem;
    if (whyUnwatched(problem, inventory)) return held.drop(key);
    if (nodeId !== null && maintenance.isActive(nodeId, now)) return held.hold({ problem, time, dueAt: null });
    held.drop(key);
    if (this.parts.hasOtherAlarm(problem)) return;
    const { id } = alarms.raise(problem);
    alarms.note(id, 'held', `It happened on ${formatMoment(time)}, and nothing has ended it since.`);
  }
}

/** Puts the start of each spell of flapping in the event log. */
export function publishFlapping({ events, alarms }: { events: Pick<Events, 'publish'>; alarms: Alarms }): void {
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
