/** The rules that every history must keep. It shares no logic with what it judges. */
import { nodeKey, serviceKey } from '#shared/alarms/alarm.ts';
import { severityRank } from '#shared/events/severity.ts';
import { UEI } from '#shared/events/uei.ts';
import { settings } from './engine.ts';
import { POLICIES } from './world.ts';

const isOpen = (alarm) => alarm?.clearedAt === null;

export function must(holds, complaint) {
  if (!holds) throw new Error(complaint());
}

export class Oracle {
  /** The outages and links that were cleared by hand, and the nodes, until they are seen up. */
  #cleared = new Set();
  #renewals = new Map();

  constructor(history) {
    this.history = history;
    this.world = history.world;
  }

  get #alarms() {
    return this.history.engine.alarms;
  }

  noteClearing(alarm) {
    const { world } = this;
    for (const { kind, key, nodeId, serviceId } of [
      alarm,
      ...this.#alarms.openIds(alarm.id).map((id) => this.#alarms.get(id)),
    ]) {
      if (this.#alarms.standing(key)) this.#cleared.add(kind === 'service' ? world.outages.get(serviceId) : key);
      if (kind === 'node')
        for (const { id } of world.nodes.get(nodeId).services) this.#cleared.add(world.outages.get(id));
    }
    this.#cleared.delete(undefined);
  }

  noteUp = (nodeId) => this.#cleared.delete(nodeKey(nodeId));
  noteTrap = (key) => this.#cleared.delete(key);
  noteRenewal = (alarmId) => this.#renewals.set(alarmId, (this.#renewals.get(alarmId) ?? 0) + 1);

  statusOf(nodeId) {
    const statuses = this.world
      .watched(this.world.nodes.get(nodeId))
      .map(({ id }) => this.history.engine.board.of(id).status);
    if (statuses.includes('up')) return 'up';
    // A muted node excuses nothing that lies behind it.
    return statuses.includes('down') && !this.world.nodes.get(nodeId).muted ? 'down' : 'unknown';
  }

  /** Whether every way to a node meets one that `blocks`, before any that is up. */
  isCutOff(nodeId, blocks = (id) => this.statusOf(id) === 'down') {
    const seen = new Set([nodeId]);
    const isOpenFrom = (id) => {
      const hops = this.world.upstreamOf(id);
      const isOpenAt = (hop) =>
        hop === 0 ||
        this.statusOf(hop) === 'up' ||
        (!seen.has(hop) && !blocks(hop) && seen.add(hop) && isOpenFrom(hop));
      return hops.length === 0 || hops.some(isOpenAt);
    };
    return !isOpenFrom(nodeId);
  }

  /** Once everything has been polled, and the engine has nothing left to do. */
  check() {
    const open = this.history.openAlarms;
    for (const node of this.world.nodes.values()) this.#nothingIsSilent(node);
    for (const [key, nodeId] of this.world.linksDown) {
      const isExcused = !this.world.nodes.has(nodeId) || this.world.inMaintenance.has(nodeId) || this.#cleared.has(key);
      must(isExcused || isOpen(this.#alarms.standing(key)), () => `Rule 1: ${key} is down, with no open alarm.`);
    }
    for (const alarm of open) {
      this.#hasItsSubject(alarm);
      if (alarm.recoveredAt !== null) continue;
      this.#isInSight(alarm);
      this.#wasPagedFor(alarm);
    }
    this.#pagedOnce();
  }

  #nothingIsSilent(node) {
    const { world } = this;
    const status = this.statusOf(node.id);
    if (world.inMaintenance.has(node.id) || node.muted) return;
    if (status === 'down') {
      const key = nodeKey(node.id);
      const isExcused = this.#cleared.has(key) || this.#isBehindMaintenance(node);
      return must(
        isExcused || isOpen(this.#alarms.standing(key)),
        () => `Rule 1: ${node.label} is down, with no open alarm.`,
      );
    }
    for (const { id, name } of world.watched(node)) {
      if (this.history.engine.board.of(id).status !== 'down' || this.#cleared.has(world.outages.get(id))) continue;
      must(isOpen(this.#alarms.standing(serviceKey(id))), () => `Rule 1: ${name} is down, with no open alarm.`);
    }
  }

  /** Planned work covers what it cuts off, unless others would be paged for that. */
  #isBehindMaintenance(node) {
    const { world } = this;
    const upstream = new Set([node.id]);
    for (const id of upstream)
      for (const hop of world.upstreamOf(id)) if (hop && this.statusOf(hop) !== 'up') upstream.add(hop);
    const policiesFor = (id) =>
      this.#policiesFor({ kind: 'node', nodeId: id, uei: UEI.nodeDown, severity: world.nodes.get(id).severity });
    const covers = (id) =>
      id !== node.id &&
      world.inMaintenance.has(id) &&
      this.statusOf(id) === 'down' &&
      policiesFor(node.id).every((policyId) => policiesFor(id).includes(policyId));
    return this.isCutOff(node.id) && [...upstream].some(covers);
  }

  #hasItsSubject(alarm) {
    const { world } = this;
    const { id, kind, key, nodeId, serviceId, flapping, recoveredAt } = alarm;
    const node = world.nodes.get(nodeId);
    const watched = node ? world.watched(node) : [];
    const lasts = {
      event: () => node && world.linksDown.has(key),
      service: () => world.outages.has(serviceId),
      node: () => watched.some((service) => world.outages.has(service.id)) && this.statusOf(nodeId) !== 'up',
    }[kind]();
    const isCalming = node && flapping && world.now - (recoveredAt ?? -Infinity) <= settings.current.flapSteadyMs;
    must(!node?.muted, () => `Rule 3: alarm ${id} is about a muted node.`);
    must(lasts || isCalming, () => `Rule 3: alarm ${id} outlives its subject.`);
  }

  #isInSight({ id, nodeId, causeId, kind }) {
    if (causeId === null) return;
    const cause = this.#alarms.get(causeId);
    const isLive = isOpen(cause) && cause.causeId === null && cause.recoveredAt === null;
    must(isLive, () => `Rule 1: alarm ${id} is listed under ${causeId}, which is not an open root cause.`);
    const status = this.statusOf(nodeId);
    must(status !== 'up', () => `Rule 1: alarm ${id} is listed, though its node answers.`);
    if (kind !== 'node' || status !== 'down') return;
    const blocks = (hop) => hop === cause.nodeId || this.statusOf(hop) === 'down';
    must(this.isCutOff(nodeId, blocks), () => `Rule 1: alarm ${id} is listed, though a way to its node is open.`);
    const causes = new Set([nodeId]);
    for (const each of causes) {
      const isPassed =
        each && this.statusOf(each) !== 'up' && (this.statusOf(each) === 'unknown' || this.isCutOff(each, blocks));
      if (isPassed) for (const hop of this.world.upstreamOf(each)) causes.add(hop);
    }
    must(causes.has(cause.nodeId), () => `Rule 1: alarm ${id} is listed under ${causeId}, which does not cut it off.`);
  }

  #policiesFor({ kind, nodeId, uei, severity }) {
    const node = this.world.nodes.get(nodeId);
    const services = kind === 'node' ? this.world.watched(node) : [];
    const outages = [
      { uei, severity },
      ...services.map((service) => ({ uei: UEI.nodeLostService, severity: service.severity })),
    ];
    const fits = (rule) => (outage) =>
      severityRank(outage.severity) >= severityRank(rule.minSeverity ?? 'normal') &&
      rule.tags.every((tag) => node.tags.includes(tag)) &&
      rule.ueis.every((wanted) => wanted === outage.uei);
    return this.world.rules.filter((rule) => outages.some(fits(rule))).map(({ policyId }) => policyId);
  }

  /** Each excuse must be true, and on a timeline. */
  #wasPagedFor(alarm) {
    const { world, history } = this;
    const root = this.#alarms.get(alarm.causeId ?? alarm.id);
    const lastSaid = (pattern) =>
      [alarm, root]
        .flatMap(({ id }) => history.stores.alarms.timeline(id))
        .filter(({ kind, text }) => pattern.test(`${kind} ${text}`))
        .reduce((latest, { time }) => Math.max(latest, time), 0);
    for (const policyId of this.#policiesFor(alarm)) {
      const pages = history.outbox.pagesOf(root.id).filter((page) => page.policyIds.includes(policyId));
      if (pages.some(({ state }) => state !== 'withdrawn')) continue;
      const isHeld =
        world.inMaintenance.has(alarm.nodeId) ||
        (world.inMaintenance.has(root.nodeId) && this.#policiesFor(root).includes(policyId));
      const isExcused =
        ((alarm.acknowledgedAt ?? root.acknowledgedAt) !== null && lastSaid(/^acknowledged/)) ||
        (isHeld && lastSaid(/maintenance|first step is in/)) ||
        (policyId === 2 && !world.isOnDuty && lastSaid(/Nobody can be paged/)) ||
        world.now - lastSaid(/first step is in/) <= POLICIES[policyId - 1].steps[0].delayMs;
      must(isExcused, () => `Rule 2: policy ${policyId} fits alarm ${alarm.id}, and nobody was paged.`);
    }
  }

  #pagedOnce() {
    const counts = new Map();
    for (const { alarmId, step, state } of this.history.outbox.pages) {
      if (state === 'withdrawn') continue;
      const key = `${step} for alarm ${alarmId}`;
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      must(count <= 1 + (this.#renewals.get(alarmId) ?? 0), () => `Rule 3: ${key} paged ${count} times.`);
    }
  }
}
