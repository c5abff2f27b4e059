import { nodeKey, serviceKey, type Alarm } from '#shared/alarms/alarm.ts';
import type { UpstreamOf } from '#shared/alarms/dependencies.ts';
import { decideOutage, type OutageStep } from '#shared/alarms/outages.ts';
import type { Evidence, Situation, WatchedService } from '#shared/alarms/situation.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { ServiceRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { StatusChange } from '../../2-monitoring/polling/status-board.ts';
import type { Events } from '../../3-events/events.ts';
import { nodeDown } from '../../3-events/own-events.ts';
import { Backlog } from '../../runtime/backlog.ts';
import type { Context } from '../../runtime/context.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Rules } from '../rules/rules.ts';
import { Dependants } from './dependants.ts';
import { FreshPolls } from './fresh-polls.ts';
import type { Alarms } from './lifecycle.ts';

export interface OutageParts {
  context: Context;
  inventory: Inventory;
  upstreamOf: UpstreamOf;
  polling: Pick<Polling, 'board' | 'outages' | 'poller'>;
  events: Pick<Events, 'publish'>;
  maintenance: Pick<Maintenance, 'isActive' | 'changed'>;
  rules: Rules;
  alarms: Alarms;
  /** While it is not, nothing is polled or raised, and alarms only end. */
  isWatching(): boolean;
}

const NO_EVIDENCE: Readonly<Evidence> = { answeredAt: 0, failedAt: 0, confirmedAt: 0, maintenanceChangedAt: 0 };
const ENDINGS: readonly OutageStep['do'][] = ['recover', 'clear-with-cause', 'withdraw'];
const withdrawals = {
  'no-outage': 'None of its services is known to be down any more.',
  'behind-maintenance': 'It is now cut off by a node in maintenance. If it outlasts that, it gets a new alarm.',
};

/** Carries out what `decideOutage` says. Whatever may bear on a node in trouble only puts it on the backlog. */
export class OutageAlarms {
  readonly backlog: Backlog;
  /** Of each node with an outage, or with an alarm for one. */
  readonly #evidence = new Map<number, Evidence>();
  readonly #dependants = new Dependants();
  readonly #polls: FreshPolls;

  constructor(private readonly parts: OutageParts) {
    const { context, inventory, polling, maintenance, rules, alarms } = parts;
    this.backlog = new Backlog(context, (nodeId) => this.#review(nodeId));
    this.#polls = new FreshPolls(parts, (nodeId) => this.backlog.add(nodeId));
    for (const { nodeId, kind } of alarms.allStanding())
      if (nodeId !== null && (kind === 'node' || kind === 'service')) this.#suspect(nodeId);

    polling.board.changed.on((change) => this.#followStatus(change));
    inventory.changed.on((changes) => {
      for (const { id, before, after } of changes) {
        // What failed while it was muted is news from now on.
        if (before?.muted && after?.muted === false)
          Object.assign(this.#suspect(id), { failedAt: context.now(), confirmedAt: context.now() });
        this.#touch(id);
        for (const service of before?.services ?? []) this.#polls.forget(service.id);
      }
    });
    maintenance.changed.on((nodeIds) => {
      for (const id of nodeIds) {
        if (this.#evidence.has(id)) this.#suspect(id).maintenanceChangedAt = context.now();
        this.#touch(id);
      }
    });
    rules.changed.on(() => this.reviewAll());
    const followUser = ({ kind, nodeId }: Alarm) => kind === 'node' && nodeId !== null && this.#touch(nodeId);
    for (const action of [alarms.acknowledged, alarms.cleared]) action.on(followUser);
    alarms.changed.on(({ alarm, before }) => alarm.acknowledgedAt !== before.acknowledgedAt && followUser(alarm));
  }

  reviewAll(): void {
    for (const id of this.#evidence.keys()) this.backlog.add(id);
  }

  #followStatus(change: StatusChange): void {
    const { context, inventory, polling } = this.parts;
    const { serviceId, from, to } = change;
    const service = inventory.services.get(serviceId);
    if (!service || from === to) return;
    if (to === 'down') {
      const failedAt = polling.board.of(serviceId).polledAt ?? context.now();
      Object.assign(this.#suspect(service.nodeId), { failedAt, confirmedAt: context.now() });
    }
    const evidence = this.#evidence.get(service.nodeId);
    if (evidence && to !== 'up' && !polling.outages.openOutage(serviceId))
      evidence.answeredAt = Math.max(evidence.answeredAt, lastAnswerOf(service, change));
    this.#touch(service.nodeId);
  }

  #suspect(nodeId: number): Evidence {
    const evidence = this.#evidence.get(nodeId) ?? { ...NO_EVIDENCE };
    this.#evidence.set(nodeId, evidence);
    this.backlog.add(nodeId);
    return evidence;
  }

  #touch(nodeId: number): void {
    if (this.#evidence.has(nodeId)) this.backlog.add(nodeId);
    for (const id of this.#dependants.of(nodeId)) this.backlog.add(id);
  }

  /** One decision at a time. Its steps put the node back on the backlog, until there are none. */
  #review(nodeId: number): void {
    const { alarms, isWatching } = this.parts;
    const { situation, consulted } = this.#situation();
    const { steps, polls } = decideOutage(situation, nodeId);
    for (const step of steps.filter((step) => isWatching() || ENDINGS.includes(step.do))) {
      this.#take(step);
      this.backlog.add(nodeId);
    }
    if (isWatching()) for (const poll of polls) this.#polls.request(poll, nodeId);

    const isInTrouble =
      steps.length > 0 ||
      situation.servicesOf(nodeId).some(({ hasOutage }) => hasOutage) ||
      alarms.standing(nodeKey(nodeId));
    if (!isInTrouble) this.#evidence.delete(nodeId);
    this.#dependants.set(nodeId, isInTrouble ? [...consulted].filter((id) => id !== nodeId) : []);
  }

  #take(step: OutageStep): void {
    const { inventory, events, rules, alarms } = this.parts;
    let nodeId: number | null;
    if (step.do === 'raise-node') {
      events.publish(nodeDown(inventory.node(step.nodeId), step.reason));
      ({ nodeId } = alarms.raise({ ...rules.problems.ofNode(step.nodeId, step.reason), causeId: step.causeId }));
    } else if (step.do === 'raise-service') {
      ({ nodeId } = alarms.raise({ ...rules.problems.ofService(step.serviceId, step.reason), causeId: null }));
    } else {
      this.#change(step);
      ({ nodeId } = step.alarm);
    }
    if (nodeId !== null) this.#touch(nodeId);
  }

  #change(step: Extract<OutageStep, { alarm: Alarm }>): unknown {
    const { inventory, events, alarms } = this.parts;
    const { alarm } = step;
    switch (step.do) {
      case 'list':
        return alarms.listUnder(alarm, step.causeId);
      case 'clear-with-cause':
        return alarms.clear([alarm.id], { note: `With alarm ${alarm.causeId}, which it was listed under.` });
      case 'withdraw':
        return alarms.withdraw(alarm, withdrawals[step.why]);
      case 'recover':
        if (step.service) return alarms.recover(alarm.key, `${step.service} is up again.`);
        events.publish({ uei: UEI.nodeUp, source: 'poller', nodeId: alarm.nodeId });
        return alarms.recover(alarm.key, `${inventory.nodes.get(alarm.nodeId ?? 0)?.label} is up.`);
    }
  }

  /** With the ids of the nodes that were asked about, since a change to any of those calls for a new decision. */
  #situation(): { situation: Situation; consulted: Set<number> } {
    const { context, upstreamOf, maintenance, rules, alarms } = this.parts;
    const consulted = new Set<number>();
    const watched = new Map<number, WatchedService[]>();
    const situation: Situation = {
      upstreamOf,
      servicesOf: (id) => {
        const services = watched.get(id) ?? this.#watched(id);
        watched.set(id, services);
        consulted.add(id);
        return services;
      },
      inMaintenance: (id) => maintenance.isActive(id, context.now()),
      evidenceOf: (id) => this.#evidence.get(id) ?? NO_EVIDENCE,
      nodeAlarm: (id) => alarms.standing(nodeKey(id)),
      serviceAlarm: (id) => alarms.standing(serviceKey(id)),
      alarm(id) {
        const alarm = alarms.get(id);
        if (alarm?.nodeId) consulted.add(alarm.nodeId);
        return alarm;
      },
      isSingledOut: (id, causeId) => rules.matcher.singlesOut(id, causeId),
    };
    return { situation, consulted };
  }

  /** A muted node's failures count as unknown: it can show that a way is open, but is never a fault or a cause. */
  #watched(nodeId: number): WatchedService[] {
    const { inventory, polling } = this.parts;
    const node = inventory.nodes.get(nodeId);
    const services = node && !node.paused ? node.services.filter(({ paused }) => !paused) : [];
    return services.map(({ id, name }) => {
      const { status, reason, since, polledAt } = polling.board.of(id);
      const hasOutage = polling.outages.openOutage(id) !== undefined;
      const service = { id, name, status, reason, since, hasOutage, polledAt: this.#polls.polledAt(id, polledAt) };
      return node?.muted && status !== 'up' ? { ...service, status: 'unknown', hasOutage: false } : service;
    });
  }
}

/** Of a service that had no outage. Before its first poll in this run, all that is known is when the watching stopped. */
function lastAnswerOf({ createdAt, intervalMs }: ServiceRecord, { before }: StatusChange): number {
  const earliest = before.since - 2 * intervalMs;
  return before.polledAt ?? (earliest > createdAt ? earliest : 0);
}
