import { MINUTE, SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { partKey, type PartFigure, type PartName } from '#shared/figures/figure.ts';
import { rulesFor, tuningOf } from '#shared/health/rule.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Collection } from '../collection/collection.ts';
import type { Figures, Report } from '../figures/figures.ts';
import { DeviceParts, idsOfNodesWithParts, type SurroundingsOf } from './device-parts.ts';
import { DiskTrends } from './disk-trends.ts';
import { HealthRules } from './rules.ts';

/** The upgrade that brought health alarms wrote it. */
const ALARMS_OFF_FACT = 'lastNodeWithoutHealthAlarms';

/** The longer a neighbour has been lost, the less often it is looked for. */
const LOOK_FOR_LOST = { leastMs: 90 * SECOND, mostMs: 20 * MINUTE };

/** How long BGP and OSPF neighbours may take to come up after a reboot. */
const BOOT_MS = 5 * MINUTE;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  figures: Figures;
  collection: Collection;
}

const isOnBattery = ({ kind, state }: PartFigure) => kind === 'mains' && state === 'critical';

/** Judges what devices report of their parts. */
export class DevicesHealth {
  /** A node's id, whenever its parts have been judged or forgotten, or could not be read. */
  readonly judged = new Emitter<number>();
  readonly rules: HealthRules;
  readonly #devices = new Map<number, DeviceParts>();
  readonly #trends: DiskTrends;
  readonly #pushes: Batch<null>;
  #lastNodeWithoutAlarms: number;

  constructor(private readonly parts: Parts) {
    const { runtime, inventory, figures, collection } = parts;
    this.rules = new HealthRules(runtime.database, inventory);
    this.#trends = new DiskTrends(parts);
    this.#pushes = new Batch(500, () => runtime.push('health.changed', {}));
    this.#lastNodeWithoutAlarms = Number(runtime.database.readFact(ALARMS_OFF_FACT) ?? 0);

    figures.reported.on((report) => report.source === 'device' && this.#take(report));
    collection.collector.attempted.on(({ nodeId, failure }) => failure !== null && this.#interrupt(nodeId));
    collection.collector.unwatched.on(({ nodeId, portNames }) =>
      this.forget(
        nodeId,
        portNames.map((part) => ({ kind: 'link', part })),
      ),
    );
    this.rules.changed.on(() => this.#reviewAll());
    inventory.changed.on((changes) => {
      for (const { id, before, after } of changes) {
        if (!after) this.#devices.delete(id);
        else if (this.#devices.has(id) && String(before?.tags) !== String(after.tags)) this.#review(id);
      }
    });
  }

  /** Whether any node's alarms wait to be switched on. */
  get hasAlarmsOff(): boolean {
    return this.#lastNodeWithoutAlarms > 0;
  }

  areAlarmsOff(nodeId: number): boolean {
    return nodeId <= this.#lastNodeWithoutAlarms;
  }

  switchOnAlarms(): undefined {
    this.parts.runtime.database.writeFact(ALARMS_OFF_FACT, 0);
    this.#lastNodeWithoutAlarms = 0;
    this.#reviewAll();
  }

  of(nodeId: number): DeviceParts {
    const { runtime, inventory } = this.parts;
    const device = this.#devices.get(nodeId) ?? new DeviceParts(runtime.database, inventory.node(nodeId).id);
    this.#devices.set(nodeId, device);
    return device;
  }

  /** Of every node that has ever reported a part. */
  nodeIds(): number[] {
    return idsOfNodesWithParts(this.parts.runtime.database);
  }

  /** Whether the node's latest reading still stands. */
  isCurrent(nodeId: number): boolean {
    const { collector } = this.parts.collection;
    return collector.isCurrent(collector.device(nodeId));
  }

  forget(nodeId: number, names: readonly PartName[]): undefined {
    this.of(nodeId).forget(names);
    this.#announce(nodeId, true);
  }

  /** What bears on each part of a node besides its own reading. */
  surroundingsOf(nodeId: number): SurroundingsOf {
    const { inventory, collection } = this.parts;
    const [device, parts] = [collection.collector.device(nodeId), this.of(nodeId)];
    const rules = rulesFor(this.rules.of(nodeId), inventory.node(nodeId));
    const onBattery = device.figures.some(isOnBattery);
    const fans = device.figures.filter(({ kind, value }) => kind === 'fan' && value !== null);
    const areFansResting = fans.length > 1 && fans.every(({ value }) => value === 0);
    const hasJustBooted = Math.abs((device.collectedAt ?? 0) - device.bootedAt) < BOOT_MS;
    const links = new Map<number, boolean>();
    for (const { facts, status } of device.ports)
      if (status && status !== 'unknown') links.set(facts.ifIndex, status === 'up');
    return (figure) => ({
      tuning: tuningOf(rules, figure),
      hasLink: figure.ifIndex === undefined ? undefined : links.get(figure.ifIndex),
      isOnBattery: onBattery,
      hasJustBooted,
      areFansResting,
      filling: figure.kind === 'disk' ? this.#trends.of(parts.get(partKey(figure))) : undefined,
    });
  }

  #take({ nodeId, time, figures }: Report): void {
    const device = this.of(nodeId);
    const { resourceProblem, hasOnlyResources } = this.parts.collection.collector.device(nodeId);
    const lack = resourceProblem ?? (hasOnlyResources ? 'all but resources' : null);
    const hasChanged = device.take(figures, time, this.surroundingsOf(nodeId), lack);
    for (const part of device.all) this.#trends.follow(nodeId, part, time);
    this.#announce(nodeId, hasChanged);
    this.#lookForLost(device, time);
  }

  /** Only a discovery finds a row that has come back. */
  #lookForLost(device: DeviceParts, time: number): void {
    const { runtime, collection } = this.parts;
    const lostAt = device.all.reduce((latest, part) => (part.isLost ? Math.max(latest, part.since) : latest), 0);
    // A peer's backlog would ask for one discovery after another.
    if (lostAt === 0 || !this.isCurrent(device.nodeId)) return;
    const waitMs = Math.min(LOOK_FOR_LOST.mostMs, Math.max(LOOK_FOR_LOST.leastMs, (time - lostAt) / 10));
    if (Math.abs(time - Math.max(lostAt, device.lookedAt)) < waitMs) return;
    device.lookedAt = time;
    runtime.background(runtime.log.topic('health'), () =>
      collection.collector.collectNow(device.nodeId, { rediscover: true }),
    );
  }

  #interrupt(nodeId: number): void {
    for (const part of this.#devices.get(nodeId)?.all ?? []) part.interrupt();
    this.#announce(nodeId, false);
  }

  #review(nodeId: number): void {
    const { collectedAt } = this.parts.collection.collector.device(nodeId);
    const surroundingsOf = this.surroundingsOf(nodeId);
    if (collectedAt !== null)
      for (const part of this.of(nodeId).all) part.review(collectedAt, surroundingsOf(part.figure));
    this.#announce(nodeId, true);
  }

  #reviewAll(): void {
    const { runtime } = this.parts;
    this.#pushes.add(null);
    runtime.background(runtime.log.topic('health'), () => inTurns(this.#reviewEach(), runtime.stopping));
  }

  *#reviewEach(): Steps<void> {
    for (const nodeId of this.#devices.keys()) yield void this.#review(nodeId);
  }

  #announce(nodeId: number, hasChanged: boolean): void {
    if (hasChanged) this.#pushes.add(null);
    this.judged.emit(nodeId);
  }
}
