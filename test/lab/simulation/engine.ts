/** The engine's own alarms and paging, on a `World`. Only polling is played here. */
import { EventAlarms } from '#engine/4-alerting/alarms/from-events.ts';
import { OutageAlarms } from '#engine/4-alerting/alarms/from-outages.ts';
import { Alarms } from '#engine/4-alerting/alarms/lifecycle.ts';
import { withdrawUnwatched } from '#engine/4-alerting/alarms/unwatched.ts';
import { Escalations } from '#engine/4-alerting/paging/escalations.ts';
import { Turns } from '#engine/4-alerting/paging/turns.ts';
import { RuleMatcher } from '#engine/4-alerting/rules/rule-matcher.ts';
import { nodeKey, serviceKey } from '#shared/alarms/alarm.ts';
import { defaultAlarmSettings } from '#shared/alarms/settings.ts';
import { Emitter } from '#shared/emitter.ts';
import { UEI } from '#shared/events/uei.ts';
import { POLICIES } from './world.ts';

export const settings = { current: { ...defaultAlarmSettings, flapCount: 3 } };

/** More turns than this at one moment mean that decisions undo one another. */
const MOST_TURNS = 200;

class Polling {
  changed = new Emitter();
  /** The polls out of turn that are under way. */
  asked = [];
  #live = new Map();

  constructor(world, watchedUntil) {
    Object.assign(this, { world, watchedUntil });
  }

  of(id) {
    if (!this.#live.has(id)) {
      const dueAt = this.world.now + this.world.random.below(this.world.services.get(id).intervalMs);
      this.#live.set(id, { status: 'unknown', reason: '', since: this.watchedUntil, polledAt: null, dueAt });
    }
    return this.#live.get(id);
  }

  /** The engine only chains `finally`, and a real promise would make each history wait for the event loop. */
  pollNow(services) {
    return { finally: (then) => this.asked.push({ services, then, startedAt: this.world.now }) };
  }

  poll(service, startedAt) {
    const { world } = this;
    if (!world.services.has(service.id) || service.paused || world.nodes.get(service.nodeId).paused) return;
    Object.assign(this.of(service.id), { dueAt: startedAt + service.intervalMs, triedAt: world.now });
    const status = world.truthOf(service);
    this.set(service.id, status, startedAt);
    if (status === 'up') world.outages.delete(service.id);
    if (status === 'down' && !world.outages.has(service.id)) world.outages.set(service.id, { start: startedAt });
  }

  set(serviceId, status, time) {
    const before = this.of(serviceId);
    const downSince = status === 'down' ? this.world.outages.get(serviceId)?.start : undefined;
    const since = downSince ?? (status === before.status ? before.since : time);
    this.#live.set(serviceId, { ...before, status, since, polledAt: status === 'unknown' ? before.polledAt : time });
    if (status !== before.status) this.changed.emit({ serviceId, from: before.status, to: status, before });
  }
}

function rulesOn(world, inventory) {
  const about = (id) => ({ nodeId: id, node: world.nodes.get(id).label });
  const problems = {
    ofNode(id) {
      const { severity, label } = world.nodes.get(id);
      return {
        ...about(id),
        key: nodeKey(id),
        kind: 'node',
        uei: UEI.nodeDown,
        severity,
        message: `${label} is down.`,
      };
    },
    ofService(id) {
      const { severity, name, nodeId } = world.services.get(id);
      const words = { uei: UEI.nodeLostService, message: `${name} is down.` };
      return { ...about(nodeId), ...words, key: serviceKey(id), kind: 'service', serviceId: id, severity };
    },
  };
  const changed = new Emitter();
  const policies = { changed, rules: world.rules, policy: (id) => POLICIES[id - 1] };
  return { changed, policies, problems, matcher: new RuleMatcher({ inventory, policies, problems }) };
}

const directoryOf = (world) => ({
  resolve: ({ kind, id }) =>
    kind === 'person' && !world.isOnDuty
      ? [{ name: 'Desk', why: 'off-duty' }]
      : [{ name: `${kind} ${id}`, channelId: id, address: kind }],
  nextReachable: () => null,
});

export class Engine {
  constructor(world, stores, outbox, watchedUntil) {
    const context = { now: () => world.now, transaction: (work) => work(), guard: (work) => work() };
    const inventory = { ...world, changed: new Emitter(), node: (id) => world.nodes.get(id) };
    const board = new Polling(world, watchedUntil);
    const parts = {
      context,
      inventory,
      upstreamOf: world.upstreamOf,
      polling: { board, poller: board, outages: { openOutage: (id) => world.outages.get(id) } },
      events: { publish: () => undefined, published: new Emitter() },
      maintenance: { isActive: (id) => world.inMaintenance.has(id), changed: new Emitter() },
      rules: rulesOn(world, inventory),
      alarms: new Alarms(context, stores.alarms, settings),
      isWatching: () => !world.isPollingPaused,
      held: stores.held,
      store: stores.escalations,
      outbox,
      openDirectory: () => directoryOf(world),
    };
    withdrawUnwatched(parts);
    Object.assign(this, parts, { world, board });
    this.outages = new OutageAlarms(parts);
    this.eventAlarms = new EventAlarms({ ...parts, hasOtherAlarm: () => false });
    this.escalations = new Escalations(parts);
    this.turns = new Turns(parts);
    this.escalations.reviewAll();
  }

  get isIdle() {
    return this.board.asked.length + this.outages.backlog.size + this.escalations.backlog.size === 0;
  }

  /** Polls what is due. Results come in any order, and alarms and paging get their turn between any two. */
  tick() {
    const { world, board } = this;
    const { random } = world;
    const due = [...world.services.values()].filter(
      ({ id }) => !world.isPollingPaused && board.of(id).dueAt <= world.now,
    );
    while (due.length + board.asked.length > 0) {
      world.now += 1 + random.below(20);
      const index = random.below(due.length + board.asked.length);
      if (index < due.length) board.poll(due.splice(index, 1)[0], world.now);
      else this.#answer(board.asked.splice(index - due.length, 1)[0]);
      if (this.outages.backlog.size > 0 && random.chance(0.5)) {
        this.outages.backlog.reviewSome(1 + random.below(4));
        this.turns.takeSome();
      }
      if (due.length === 0 && random.chance(0.2)) break;
    }
    this.alarms.clearSteady();
    this.eventAlarms.raiseDue();
    for (const { backlog } of [this.outages, this.escalations]) {
      for (let turn = 0; backlog.size > 0; turn++) {
        if (turn > MOST_TURNS) throw new Error('The decisions do not come to rest.');
        backlog.reviewSome();
      }
    }
    this.turns.takeSome();
  }

  #answer({ services, startedAt, then }) {
    for (const service of services) this.board.poll(service, startedAt);
    then();
  }
}
