/** A made-up network, its users' settings and a virtual clock: all that outlives a restart of the engine. */
import { MINUTE, SECOND } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';

export const TAGS = ['critical', 'db'];

const to = (id) => [{ kind: 'channel', id }];
const policy = (id, steps, repeat = null) => ({ id, name: `P${id}`, steps, repeat, tellRecovery: true });

/** Policy 2 pages somebody who is not always on duty. */
export const POLICIES = [
  policy(
    1,
    [0, 2 * MINUTE].map((delayMs, index) => ({ delayMs, targets: to(index + 1) })),
  ),
  policy(2, [{ delayMs: 0, targets: [{ kind: 'person', id: 1 }] }]),
  policy(3, [{ delayMs: MINUTE, targets: to(3) }], { afterMs: 3 * MINUTE, times: 1 }),
];

/** Mulberry32. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (share) => next() < share, pick: (items) => items[below(items.length)] };
}

export class World {
  now = Date.UTC(2026, 0, 1);
  nodes = new Map();
  services = new Map();
  /** The open outages, by service. */
  outages = new Map();
  rules = [];
  inMaintenance = new Set();
  /** The links that a trap has called down, by their alarm's key. */
  linksDown = new Map();
  isOnDuty = true;
  isPollingPaused = false;
  #serial = 0;

  constructor(seed) {
    const random = (this.random = randomFrom(seed));
    for (let count = 2 + random.below(7); count > 0; count--) this.addNode();
    if (random.chance(0.2)) this.rewire(random.pick([...this.nodes.values()]));
    for (let count = random.below(4); count > 0; count--) this.rules.push(this.newRule());
  }

  addNode() {
    const { random } = this;
    const id = ++this.#serial;
    const tags = TAGS.filter(() => random.chance(0.25));
    const severity = random.chance(0.15) ? 'critical' : 'major';
    const node = {
      id,
      label: `n${id}`,
      tags,
      severity,
      location: 'local',
      interfaces: [],
      services: [],
      paused: false,
      muted: random.chance(0.08),
    };
    this.rewire(node);
    this.nodes.set(id, node);
    for (let count = random.pick([0, 1, 1, 1, 1, 2, 2, 3]); count > 0; count--) this.addService(node);
    return node;
  }

  addService(node) {
    const { random, now } = this;
    const id = ++this.#serial;
    const intervalMs = random.pick([5, 10, 20]) * SECOND;
    const severity = random.chance(0.1) ? 'critical' : 'minor';
    const service = { id, nodeId: node.id, name: `s${id}`, intervalMs, severity, paused: false, createdAt: now };
    this.services.set(id, service);
    node.services = [...node.services, service];
  }

  /** Mostly one way to the monitor, sometimes two, which may close a ring. 0 is the monitor. */
  rewire(node) {
    const { random } = this;
    const others = [...this.nodes.keys()].filter((id) => id !== node.id);
    const hop = () => (others.length === 0 || random.chance(0.15) ? 0 : random.pick(others));
    node.upstream = [...new Set(random.chance(0.25) ? [hop(), hop()] : [hop()])];
  }

  newRule() {
    const { random } = this;
    const id = ++this.#serial;
    return {
      ...{ id, name: `R${id}`, enabled: true, categoryId: null, filter: '', subject: '', text: '' },
      policyId: random.pick(POLICIES).id,
      minSeverity: random.pick([null, null, 'major', 'critical']),
      tags: random.chance(0.5) ? [random.pick(TAGS)] : [],
      ueis: random.chance(0.15) ? [random.pick([UEI.nodeDown, UEI.nodeLostService, UEI.linkDown])] : [],
    };
  }

  upstreamOf = (id) => this.nodes.get(id)?.upstream.filter((hop) => hop === 0 || this.nodes.has(hop)) ?? [];

  watched = (node) => (node.paused ? [] : node.services.filter(({ paused }) => !paused));

  /** Whether the monitor is met from a node, through nodes that `passes` lets through. */
  leadsToMonitor(id, passes, seen = new Set([id])) {
    const hops = this.upstreamOf(id);
    if (hops.length === 0 || hops.includes(0)) return true;
    return hops.some((hop) => !seen.has(hop) && passes(hop) && this.leadsToMonitor(hop, passes, seen.add(hop)));
  }

  /** A ring that the graph joins to nothing is plugged in somewhere all the same. */
  isReachable(id) {
    if (this.nodes.get(id).isBroken) return false;
    return this.leadsToMonitor(id, (hop) => !this.nodes.get(hop).isBroken) || !this.leadsToMonitor(id, () => true);
  }

  /** What a poll would find. */
  truthOf(service) {
    if (service.isUnknown) return 'unknown';
    return service.isBroken || !this.isReachable(service.nodeId) ? 'down' : 'up';
  }
}
