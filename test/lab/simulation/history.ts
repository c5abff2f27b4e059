import { SECOND } from '#shared/duration.ts';
import { severityRank } from '#shared/events/severity.ts';
import { actions } from './actions.ts';
import { Engine } from './engine.ts';
import { memoryStores, Outbox } from './memory-stores.ts';
import { must, Oracle } from './oracle.ts';
import { World } from './world.ts';

const ACTIONS = 20;
/** Far more than it takes to poll everything, and to ask again what that leaves in doubt. */
const MOST_TICKS = 60;

const deck = Object.entries(actions).flatMap(([name, [weight, act]]) => Array(weight).fill({ name, act }));

/** A seeded random network, and what happens to it. */
export class History {
  story = [];
  checks = 0;
  outbox = new Outbox();
  /** The alarms that have come to stand by themselves. */
  #roots = [];
  #isInterrupted = false;

  constructor(seed, stores = memoryStores()) {
    Object.assign(this, { seed, stores, world: new World(seed) });
    this.oracle = new Oracle(this);
    this.#start(this.world.now);
  }

  get openAlarms() {
    const { alarms } = this.engine;
    return alarms.openIds().map((id) => alarms.get(id));
  }

  /** Throws, with the story so far, when a rule is broken. */
  play() {
    const { random } = this.world;
    try {
      for (let count = 0; count < ACTIONS; count++) {
        this.act();
        if (random.chance(0.35)) this.settle();
        else if (random.chance(0.6)) this.#tick(random.below(8 * SECOND));
      }
      this.settle();
    } catch (cause) {
      throw new Error(`Seed ${this.seed}: ${cause.message}\n${this.story.join('\n')}`, { cause });
    }
    return this;
  }

  act() {
    const { name, act } = this.world.random.pick(deck);
    this.world.now += 1;
    const line = this.story.push(name) - 1;
    this.story[line] += ` ${act(this) ?? ''}`;
  }

  wait(ms) {
    for (const share of [0.1, 0.9]) this.#tick(Math.ceil(ms * share));
  }

  /** Runs until each service has been polled and the engine has nothing left to do, and then holds it to the rules. */
  settle() {
    const { world } = this;
    const since = world.now;
    const isPolled = ({ id }) => this.engine.board.of(id).triedAt > since;
    const isSettled = () =>
      this.engine.isIdle && [...world.nodes.values()].every((node) => world.watched(node).every(isPolled));
    let ticks = 0;
    do {
      must(ticks++ < MOST_TICKS, () => 'The engine does not come to rest.');
      this.#tick(7 * SECOND);
    } while (!isSettled());
    this.story.push('settled');
    this.checks++;
    this.oracle.check();
  }

  /** With nothing else going on, a fault is one alarm however much it cuts off, and its repair is none. */
  failAlone() {
    const { world, oracle } = this;
    this.settle();
    const isSound = (id) =>
      world.leadsToMonitor(id, () => true) && (oracle.statusOf(id) === 'down') !== world.isReachable(id);
    const candidates = [...world.nodes.values()].filter(
      ({ id, muted }) => oracle.statusOf(id) === 'up' && !world.inMaintenance.has(id) && !muted,
    );
    const node = world.random.pick(candidates);
    // Where the graph and the statuses mislead, as when a node seems dead and yet carries traffic, doubt is an alarm.
    if (!node || ![...world.nodes.keys()].every(isSound)) return undefined;
    const wereUp = [...world.nodes.keys()].filter((id) => oracle.statusOf(id) === 'up');
    const newRootsAfter = (change) => {
      this.#roots = [];
      change();
      this.settle();
      return this.#roots.filter(({ nodeId, kind }) => wereUp.includes(nodeId) && kind === 'node');
    };
    const failure = newRootsAfter(() => (node.isBroken = true));
    const others = failure.filter(({ nodeId }) => nodeId !== node.id);
    must(others.length === 0, () => `Rule 3: the fault of ${node.label} also gave alarm ${others[0].id}.`);
    const repair = newRootsAfter(() => (node.isBroken = false));
    must(repair.length === 0, () => `Rule 3: the repair of ${node.label} gave alarm ${repair[0].id}.`);
    return node.id;
  }

  pausePolling() {
    const { world } = this;
    if (this.#isInterrupted) return;
    this.#isInterrupted = world.isPollingPaused = true;
    for (const id of world.services.keys()) this.engine.board.set(id, 'unknown', world.now);
    world.random.pick(deck.filter(({ name }) => name !== 'one fault, alone')).act(this);
    this.wait(10 * SECOND);
    this.#isInterrupted = world.isPollingPaused = false;
    this.engine.outages.reviewAll();
  }

  /** As after a crash: all that was only in memory is gone. */
  restart() {
    const watchedUntil = this.world.now;
    this.world.now += this.world.random.pick([2, 60, 3600]) * SECOND;
    this.#start(watchedUntil);
  }

  #start(watchedUntil) {
    this.engine = new Engine(this.world, this.stores, this.outbox, watchedUntil);
    const { raised, changed } = this.engine.alarms;
    this.engine.board.changed.on(
      ({ serviceId, to }) => to === 'up' && this.oracle.noteUp(this.world.services.get(serviceId).nodeId),
    );
    raised.on((alarm) => alarm.causeId === null && this.#roots.push(alarm));
    changed.on(({ alarm, before }) => {
      const isBack = before.causeId !== null || before.recoveredAt !== null;
      if (alarm.causeId === null && alarm.recoveredAt === null && isBack) this.#roots.push(alarm);
      if (severityRank(alarm.severity) > severityRank(before.severity)) this.oracle.noteRenewal(alarm.id);
    });
  }

  #tick(ms) {
    this.world.now += ms;
    if (this.world.random.chance(0.8)) this.outbox.deliver();
    this.engine.tick();
  }
}
