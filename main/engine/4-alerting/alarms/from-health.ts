import { healthKey, partIn, type Alarm, type Problem } from '#shared/alarms/alarm.ts';
import { isOpenRoot } from '#shared/alarms/situation.ts';
import { severityRank, type Severity } from '#shared/events/severity.ts';
import { UEI } from '#shared/events/uei.ts';
import { partKey, type PartFigure } from '#shared/figures/figure.ts';
import { figureKindNames, formatFigure } from '#shared/figures/kinds.ts';
import { titleOf } from '#shared/health/assess.ts';
import { causeOf, type PartAlarm } from '#shared/health/causes.ts';
import { isUnwell } from '#shared/health/limits.ts';
import type { Part } from '#shared/health/part.ts';
import type { Tuning } from '#shared/health/rule.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord } from '../../1-inventory/records.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import { agentServiceOf } from '../../2-monitoring/collection/collector.ts';
import type { SurroundingsOf } from '../../2-monitoring/health/device-parts.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import type { Events } from '../../3-events/events.ts';
import type { Context } from '../../runtime/context.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms } from './lifecycle.ts';
import { linkDownAlarmOf } from './link-down.ts';

/** For how many intervals a part may outlast its cause, as a neighbour does while it comes back over a mended link. */
const INTERVALS_TO_FOLLOW = 2.5;

interface Parts {
  context: Context;
  inventory: Inventory;
  collection: Collection;
  health: DevicesHealth;
  events: Pick<Events, 'publish'>;
  alarms: Alarms;
  maintenance: Pick<Maintenance, 'isActive'>;
}

/** A printer that is out of paper is no reason to wake anyone. */
function severityOf({ state }: Part, tuning: Tuning, { identity }: NodeRecord): Severity {
  if (state === 'warning' || tuning.severity === 'none') return 'warning';
  return tuning.severity ?? (identity.role === 'printer' ? 'warning' : 'major');
}

/** Keeps an alarm for each part that is unwell. It goes by how things stand, so a restart makes no difference. */
export class HealthAlarms {
  /** Those that may have a standing alarm. Nearly every reading is of a node that has none, and costs next to nothing. */
  readonly #nodeIds = new Set<number>();

  constructor(private readonly parts: Parts) {
    const { context, inventory, health, alarms } = parts;
    for (const alarm of alarms.allStanding()) {
      const { kind, nodeId, severity } = alarm;
      if (kind !== 'health' || nodeId === null || !inventory.nodes.has(nodeId)) continue;
      this.#nodeIds.add(nodeId);
      health
        .of(nodeId)
        .get(partKey(partIn(alarm)))
        ?.resume(severity === 'warning' ? 'warning' : 'critical');
    }
    const review = (nodeId: number) => context.guard(() => context.transaction(() => this.#review(nodeId)));
    health.judged.on((nodeId) => {
      if (this.#nodeIds.has(nodeId) || health.of(nodeId).all.some(({ state }) => isUnwell(state))) review(nodeId);
    });
    inventory.changed.on((changes) => changes.forEach(({ id }) => this.#nodeIds.has(id) && review(id)));
    [...this.#nodeIds].forEach(review);
  }

  #standing(nodeId: number): PartAlarm[] {
    return this.parts.alarms
      .unfinished(nodeId)
      .filter(({ kind, recoveredAt }) => kind === 'health' && recoveredAt === null)
      .map((alarm) => ({ ...partIn(alarm), alarm }));
  }

  #review(nodeId: number): void {
    const { inventory, health, alarms } = this.parts;
    const node = inventory.nodes.get(nodeId);
    if (node && !node.paused && agentServiceOf(node)?.paused === false) {
      const surroundingsOf = health.surroundingsOf(nodeId);
      for (const standing of this.#standing(nodeId)) this.#end(node, standing, surroundingsOf);
      if (health.isCurrent(nodeId) && !node.muted) this.#raiseAll(node, surroundingsOf);
      for (const { alarm } of this.#standing(nodeId)) this.#followCause(node, alarm);
    } else {
      for (const { alarm } of this.#standing(nodeId))
        alarms.withdraw(alarm, "The node's SNMP service was deleted or paused.");
    }
    if (this.#standing(nodeId).length > 0) this.#nodeIds.add(nodeId);
    else this.#nodeIds.delete(nodeId);
  }

  /** A state of unknown ends nothing. */
  #end(node: NodeRecord, { alarm, ...name }: PartAlarm, surroundingsOf: SurroundingsOf): void {
    const { health, events, alarms } = this.parts;
    const part = health.of(node.id).get(partKey(name));
    if (!part) return alarms.withdraw(alarm, 'What it was about is no longer there, or no longer watched.');
    const { kind, value, ifIndex } = part.figure;
    if (surroundingsOf(part.figure).tuning.severity === 'none')
      return alarms.withdraw(alarm, 'A health rule now says that it raises no alarm.');
    if (part.state !== 'ok' || !part.isConfirmed) return;
    const message = `${titleOf(name)} on ${node.label} is well again${value === null ? '' : `, at ${formatFigure(value, kind)}`}.`;
    events.publish({
      uei: UEI.partRecovered,
      source: 'health',
      severity: 'normal',
      nodeId: node.id,
      ifIndex,
      message,
      parameters: name,
    });
    alarms.recover(alarm.key, message);
  }

  /** The worst first, and of equals the likelier cause, so that the others are listed under it. */
  #raiseAll(node: NodeRecord, surroundingsOf: SurroundingsOf): void {
    const { health } = this.parts;
    const { all } = health.of(node.id);
    const orderOf = ({ figure }: Part) => figureKindNames.indexOf(figure.kind);
    const faults = all
      .filter(({ state, isConfirmed }) => isUnwell(state) && isConfirmed)
      // A watched port is the user's own wish, whenever the node was added.
      .filter(({ figure }) => figure.kind === 'link' || !health.areAlarmsOff(node.id))
      .flatMap((part) => {
        const { tuning } = surroundingsOf(part.figure);
        return tuning.severity === 'none' ? [] : { part, severity: severityOf(part, tuning, node) };
      })
      .sort((a, b) => severityRank(b.severity) - severityRank(a.severity) || orderOf(a.part) - orderOf(b.part));
    for (const { part, severity } of faults) this.#raise(node, part, severity);
  }

  #raise(node: NodeRecord, { figure, reason }: Part, severity: Severity): void {
    const { context, events, alarms, maintenance } = this.parts;
    const { kind, part, value, ifIndex } = figure;
    const key = healthKey(node.id, figure);
    const message = `${titleOf(figure)} on ${node.label}: ${reason}.`;
    const alarm = alarms.standing(key);
    if (alarm?.severity === severity) return alarms.reword(alarm, message);

    const about = { uei: `${UEI.partUnwell}/${kind}`, severity, nodeId: node.id, message };
    const problem: Problem = { ...about, key, kind: 'health', node: node.label };
    if (alarm && severityRank(severity) < severityRank(alarm.severity)) return alarms.revise(alarm, problem);
    if (maintenance.isActive(node.id, context.now())) return;
    events.publish({ ...about, source: 'health', ifIndex, parameters: { kind, part, value: value ?? '' } });
    const causeId = this.#causeOf(node, figure, severity);
    if (alarm?.clearedAt === null) alarms.revise(alarms.listUnder(alarm, causeId), problem);
    else alarms.raise({ ...problem, causeId });
  }

  #causeOf(node: NodeRecord, figure: PartFigure, severity: Severity): number | null {
    const { context, alarms } = this.parts;
    const { kind, part, ifIndex } = figure;
    const key = healthKey(node.id, figure);
    // A flapping alarm is open though it has recovered. One that has others under it stays their cause.
    const own = alarms.unfinished(node.id).find((alarm) => alarm.key === key && alarm.clearedAt === null);
    if (own && alarms.openIds(own.id).length > 0) return null;
    const trapped = kind === 'link' ? linkDownAlarmOf(alarms, node.id, ifIndex) : undefined;
    if (trapped) return trapped.id;
    // What is listed under a cleared alarm is told to nobody.
    const others = this.#standing(node.id).filter(
      ({ alarm }) => alarm.key !== key && (alarm.causeId === null || isOpenRoot(alarms.get(alarm.causeId))),
    );
    return causeOf({ kind, part, severity }, others, { now: context.now(), intervalMs: this.#intervalOf(node) });
  }

  /** A listed alarm is cleared by hand with its cause, and stands by itself if it outlasts it or is left the worse. */
  #followCause(node: NodeRecord, alarm: Alarm): void {
    const { context, alarms, maintenance } = this.parts;
    const cause = alarm.causeId === null ? null : alarms.get(alarm.causeId);
    if (cause === null) return;
    const isLongAgo = (time = 0) => Math.abs(context.now() - time) > INTERVALS_TO_FOLLOW * this.#intervalOf(node);
    if (cause?.clearedAt === null) {
      const isWorse = cause.kind === 'health' && severityRank(alarm.severity) > severityRank(cause.severity);
      if (isWorse && alarm.clearedAt === null && isLongAgo(cause.lastAt)) alarms.listUnder(alarm, null);
    } else if (cause?.recoveredAt === null) {
      const note = `With alarm ${cause.id}, which it was listed under.`;
      if (alarm.clearedAt === null) alarms.clear([alarm.id], { note });
    } else if (isLongAgo(cause?.recoveredAt)) {
      const { key, kind, uei, severity, nodeId, message } = alarm;
      if (alarm.clearedAt === null) alarms.listUnder(alarm, null);
      else if (!maintenance.isActive(node.id, context.now()))
        alarms.raise({ key, kind, uei, severity, nodeId, node: node.label, message });
    }
  }

  #intervalOf(node: NodeRecord): number {
    return this.parts.collection.collector.intervalOf(agentServiceOf(node));
  }
}
