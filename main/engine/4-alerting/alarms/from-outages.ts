import type { Alarm } from '#shared/alarms/alarm.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { LiveStatus, StatusChange } from '../../2-monitoring/polling/status-board.ts';
import type { Events } from '../../3-events/events.ts';
import { lostService, nodeDown } from '../../3-events/own-events.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import { nodeKey, outageProblem, serviceKey } from '../rules/outage-problems.ts';
import { Dependants } from './dependants.ts';
import { FreshPolls } from './fresh-polls.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmStore } from './store.ts';

const GATHER_MS = 20;
const RETRY_MS = 5000;
/** How many nodes one transaction takes, so that a mass outage does not hold the engine up. */
const NODES_AT_ONCE = 250;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  events: Events;
  store: AlarmStore;
  alarms: Alarms;
  maintenance: Maintenance;
}

/** A service that is not paused, and how it is. */
type Watched = Readonly<LiveStatus> & { service: ServiceRecord };

/** What is remembered of a node with an outage: how recent a poll must be for its alarms to rest on it. */
interface Trouble {
  /** When its latest failure was first seen. The parent must have answered since. */
  failedAt: number;
  /** When that failure was confirmed. Its other services must have answered since. */
  confirmedAt: number;
  /** When something ended that explained its failures. They must have been seen again since. */
  excusedUntil: number;
}

const isDown = ({ status }: Watched) => status === 'down';
const isUp = ({ status }: Watched) => status === 'up';
const polledBefore = (time: number, { polledAt }: Watched) => (polledAt ?? -1) < time;
const rootOf = (alarm: Alarm | undefined) => alarm && (alarm.causeId ?? alarm.id);

/**
 * Keeps one alarm for each root cause. Whatever may bear on a node only marks it; its alarms are then worked out from
 * how things stand, so neither the order in which failures were noticed nor a restart makes a difference.
 */
export class OutageAlarms {
  readonly #troubles = new Map<number, Trouble>();
  readonly #dependants = new Dependants();
  readonly #marked = new Batch<number>(GATHER_MS, (nodeIds) => this.#assessAll(nodeIds));
  readonly #polls: FreshPolls;
  #stopped = false;

  constructor(private readonly parts: Parts) {
    this.#polls = new FreshPolls(parts.polling.poller, (nodeId) => this.#marked.add(nodeId));
  }

  start(): void {
    const { runtime, inventory, polling, maintenance, store } = this.parts;
    for (const { nodeId, kind } of store.standing())
      if (nodeId !== null && (kind === 'node' || kind === 'service')) this.#suspect(nodeId);

    polling.board.changed.on((change) => this.#followStatus(change));
    inventory.changed.on((changes) => {
      for (const { id, after } of changes) {
        this.#markWithDependants(id);
        if (!after) this.#polls.forget(id);
      }
    });
    maintenance.changed.on((nodeIds) => nodeIds.forEach((id) => this.#excuse(id)));
    runtime.stopping.addEventListener('abort', () => {
      // A command's engine is gone in a moment. It raises nothing, but clears what it saw end.
      if (runtime.options.oneOff) this.#marked.flush();
      this.#stopped = true;
    });
  }

  #followStatus({ serviceId, from, to }: StatusChange): void {
    const { inventory, polling } = this.parts;
    const node = inventory.nodes.get(inventory.services.get(serviceId)?.nodeId ?? 0);
    if (!node || from === to) return;
    if (to === 'down') {
      const failedAt = polling.board.of(serviceId).polledAt ?? Date.now();
      Object.assign(this.#suspect(node.id), { failedAt, confirmedAt: Date.now() });
    } else if (to === 'up' && this.#watched(node).filter(isUp).length === 1) {
      this.#excuse(node.id);
      this.#dependants.of(node.id).forEach((id) => this.#excuse(id));
    }
    this.#markWithDependants(node.id);
  }

  #suspect(nodeId: number): Trouble {
    const trouble = this.#troubles.get(nodeId) ?? { failedAt: 0, confirmedAt: 0, excusedUntil: 0 };
    this.#troubles.set(nodeId, trouble);
    this.#marked.add(nodeId);
    return trouble;
  }

  #excuse(nodeId: number): void {
    if (this.#troubles.has(nodeId)) this.#suspect(nodeId).excusedUntil = Date.now();
  }

  #markWithDependants(nodeId: number): void {
    if (this.#troubles.has(nodeId)) this.#marked.add(nodeId);
    this.#dependants.of(nodeId).forEach((id) => this.#marked.add(id));
  }

  #assessAll(nodeIds: number[]): void {
    const { runtime } = this.parts;
    if (this.#stopped) return;
    const batch = nodeIds.splice(0, runtime.options.oneOff ? Infinity : NODES_AT_ONCE);
    nodeIds.forEach((id) => this.#marked.add(id));
    runtime.background(runtime.log.topic('alarms'), () => {
      try {
        const mended = runtime.database.transaction(() => batch.filter((id) => !this.#assess(id)));
        mended.forEach((id) => this.#forget(id));
      } catch (error) {
        // As when the disk is full. The alarms are owed all the same.
        setTimeout(() => batch.forEach((id) => this.#marked.add(id)), RETRY_MS).unref();
        throw error;
      }
    });
  }

  #forget(nodeId: number): void {
    this.#dependants.set(nodeId, []);
    this.#troubles.delete(nodeId);
  }

  /** Says whether the node is still in trouble. */
  #assess(nodeId: number): boolean {
    const { runtime, inventory, polling } = this.parts;
    const node = inventory.nodes.get(nodeId);
    const trouble = this.#troubles.get(nodeId);
    if (!node || !trouble) return false;
    const ancestors = this.#ancestorsToAsk(node);
    const services = this.#watched(node);
    const hasOutage = services.some(({ service }) => polling.outages.openOutage(service.id));
    this.#clearEnded(node, services, hasOutage);
    // While nothing is known to be down, nothing is raised, listed or released.
    if (services.some(isDown) && !runtime.options.oneOff) this.#raiseDue(node, ancestors, services, trouble);
    return hasOutage;
  }

  #clearEnded(node: NodeRecord, services: Watched[], hasOutage: boolean): void {
    const { alarms, events, polling } = this.parts;
    for (const { service } of services)
      if (!polling.outages.openOutage(service.id))
        alarms.recover(serviceKey(service.id), `${service.name} is up again.`);
    const alarm = alarms.standing(nodeKey(node.id));
    if (!alarm || (hasOutage && !services.some(isUp))) return;
    if (services.some(isUp)) {
      alarms.recover(alarm.key, `${node.label} is up.`);
      events.publish({ uei: UEI.nodeUp, source: 'poller', nodeId: node.id });
    } else alarms.withdraw(alarm, 'None of its services is known to be down any more.');
    this.#dependants.of(node.id).forEach((id) => this.#excuse(id));
  }

  #raiseDue(node: NodeRecord, ancestors: NodeRecord[], services: Watched[], trouble: Trouble): void {
    const { alarms, maintenance } = this.parts;
    // A node that answers at all is not cut off.
    const upstream = services.some(isUp) ? [] : ancestors;
    const causeId = upstream.map(({ id }) => rootOf(alarms.standing(nodeKey(id)))).find(Boolean) ?? null;
    const nodeAlarm = alarms.standing(nodeKey(node.id));
    const failing = services.filter(isDown);
    const serviceAlarms = failing.map(({ service }) => alarms.standing(serviceKey(service.id)));

    const lacksAlarm = !nodeAlarm && (failing.length === services.length || serviceAlarms.includes(undefined));
    const lostCause = causeId === null && (nodeAlarm ? [nodeAlarm] : serviceAlarms).some((alarm) => alarm?.causeId);
    if (lacksAlarm || lostCause) {
      if (maintenance.isActive(node.id, Date.now())) return;
      // All are asked, so that their polls start at once.
      const suspects = causeId === null ? upstream.filter((each) => !this.#isRuledOut(each, node.id, trouble)) : [];
      if (!this.#isFresh(node, services, trouble) || suspects.length > 0) return;
    }

    const raisesNode = lacksAlarm && failing.length === services.length;
    const ownAlarm = raisesNode
      ? this.#raiseNode(node, failing, causeId)
      : nodeAlarm && alarms.listUnder(nodeAlarm, causeId);
    if (rootOf(ownAlarm) !== rootOf(nodeAlarm)) this.#dependants.of(node.id).forEach((id) => this.#marked.add(id));
    for (const [index, { service, reason }] of failing.entries()) {
      const alarm = serviceAlarms[index];
      if (alarm) alarms.listUnder(alarm, rootOf(ownAlarm) ?? causeId);
      else if (!ownAlarm) alarms.raise({ ...outageProblem(this.parts, lostService(service.id, reason)), causeId });
    }
  }

  #raiseNode(node: NodeRecord, failing: Watched[], causeId: number | null): Alarm {
    const draft = nodeDown(node, failing[0]?.reason ?? '');
    this.parts.events.publish(draft);
    return this.parts.alarms.raise({ ...outageProblem(this.parts, draft), causeId });
  }

  /** Whether enough is known to tell a node that is down from some of its services. */
  #isFresh(node: NodeRecord, services: Watched[], { confirmedAt, excusedUntil }: Trouble): boolean {
    const answers = services.some((watched) => isUp(watched) && !polledBefore(confirmedAt, watched));
    const stale = services.filter((watched) =>
      isDown(watched) ? polledBefore(excusedUntil, watched) : !answers && polledBefore(confirmedAt, watched),
    );
    const since = Math.max(confirmedAt, excusedUntil);
    return this.#polls.ensure(
      node.id,
      stale.map(({ service }) => service),
      since,
      node.id,
    );
  }

  /**
   * Whether a parent with no alarm is not to blame. One that is down is about to get one, or is in maintenance. One that
   * a fresh poll leaves unknown holds nothing back: it may stay so for days, and the child's outage is real.
   */
  #isRuledOut(parent: NodeRecord, childId: number, { failedAt }: Trouble): boolean {
    const services = this.#watched(parent);
    if (services.every(isDown)) return false;
    if (services.some((watched) => isUp(watched) && !polledBefore(failedAt, watched))) return true;
    const stale = services.filter((watched) => !isDown(watched)).map(({ service }) => service);
    return this.#polls.ensure(parent.id, stale, failedAt, childId);
  }

  /** The nearest first. A parent that is paused, unknown or without services says nothing, so its own is asked too. */
  #ancestorsToAsk(node: NodeRecord): NodeRecord[] {
    const { nodes } = this.parts.inventory;
    const ancestors: NodeRecord[] = [];
    for (let above = nodes.get(node.parentId ?? 0); above; above = nodes.get(above.parentId ?? 0)) {
      ancestors.push(above);
      if (this.#watched(above).some(({ status }) => status !== 'unknown')) break;
    }
    this.#dependants.set(
      node.id,
      ancestors.map(({ id }) => id),
    );
    return ancestors.filter((ancestor) => this.#watched(ancestor).length > 0);
  }

  #watched({ paused, services }: NodeRecord): Watched[] {
    const { board } = this.parts.polling;
    return services
      .filter((service) => !paused && !service.paused)
      .map((service) => ({ ...board.of(service.id), service }));
  }
}
