import type { Alarm } from '#shared/alarms/alarm.ts';
import { isMetric, metrics } from '#shared/alarms/metrics.ts';
import { breachedBy, rankOf, thresholdsFor, type Threshold } from '#shared/alarms/thresholds.ts';
import { UEI } from '#shared/events/uei.ts';
import { withUnit, type FigureKind, type ServiceKind } from '#shared/figures/kinds.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord } from '../../1-inventory/records.ts';
import { agentServiceOf } from '../../2-monitoring/collection/collector.ts';
import type { Figures, Report } from '../../2-monitoring/figures/figures.ts';
import type { Events } from '../../3-events/events.ts';
import type { Context } from '../../runtime/context.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmSettingsStore } from './settings.ts';

/** A device may leave a port out of one answer, as while a module restarts. */
const GONE_AFTER_REPORTS = 3;

interface Parts {
  context: Context;
  inventory: Inventory;
  figures: Figures;
  events: Events;
  alarms: Alarms;
  maintenance: Maintenance;
  settings: AlarmSettingsStore;
}

type Measured = Report['figures'][number] & { kind: ServiceKind; value: number };

/** A figure that has an alarm, or is on its way to one. */
interface Suspect {
  kind: ServiceKind;
  /** A service's id, or `ports`. */
  source: number | string;
  /** How many values in a row have called for a worse alarm (above zero) or a lesser one (below). */
  streak: number;
  /** From how many reports in a row it has been missing. */
  absences: number;
}

const ueis = {
  [1]: { exceeded: UEI.highThresholdExceeded, rearmed: UEI.highThresholdRearmed },
  [-1]: { exceeded: UEI.lowThresholdExceeded, rearmed: UEI.lowThresholdRearmed },
};

const sourceOf = ({ source }: Report) => (typeof source === 'string' ? source : source.id);
const serviceIdOf = ({ source }: Report) => (typeof source === 'string' ? null : source.id);

/** A service goes by its id, which outlasts a change of its name. */
const thresholdKey = (nodeId: number, kind: FigureKind, part: string | number) => `threshold:${kind}:${nodeId}:${part}`;

/** Keeps one alarm for each figure that is past a threshold, at the severity of the worst one, while both exist. */
export class ThresholdAlarms {
  /** By node, and then by the alarm's key. */
  readonly #suspects = new Map<number, Map<string, Suspect>>();

  constructor(private readonly parts: Parts) {
    const { context, inventory, figures, alarms, settings } = parts;
    for (const { kind, key, nodeId, serviceId } of alarms.allStanding()) {
      if (kind !== 'threshold' || nodeId === null) continue;
      this.#suspect(nodeId, key, key.split(':')[1] as ServiceKind, serviceId ?? 'ports');
    }
    const reviewAll = () => [...this.#suspects.keys()].forEach((id) => this.#withdrawUnjudged(id));
    figures.reported.on((report) => report.source !== 'device' && this.#take(report));
    inventory.changed.on((changes) => changes.forEach(({ id }) => this.#withdrawUnjudged(id)));
    settings.changed.on(reviewAll);
    context.guard(reviewAll);
  }

  #take(report: Report): void {
    const { context, inventory, settings } = this.parts;
    const { nodeId, figures } = report;
    // Nearly every report is of a node that is well, and must cost next to nothing.
    const isCrossed = ({ kind, value }: Report['figures'][number]) =>
      value !== null &&
      settings.current.thresholds.some(
        ({ metric, trigger }) => metric === kind && metrics[metric].worse * (value - trigger) >= 0,
      );
    if (!this.#suspects.has(nodeId) && !figures.some(isCrossed)) return;

    const node = inventory.nodes.get(nodeId);
    if (!node || node.paused || node.muted) return;
    const byKey = new Map(
      figures.map((each) => [thresholdKey(nodeId, each.kind, serviceIdOf(report) ?? each.part), each]),
    );
    context.guard(() => {
      for (const [key, suspect] of this.#suspects.get(nodeId) ?? []) {
        if (suspect.source !== sourceOf(report)) continue;
        suspect.absences = byKey.has(key) ? 0 : suspect.absences + 1;
        if (suspect.absences >= GONE_AFTER_REPORTS)
          this.#withdraw(nodeId, key, 'What it was about is no longer there.');
      }
      for (const [key, figure] of byKey) {
        const { kind, value } = figure;
        if (value !== null && isMetric(kind) && (this.#suspects.get(nodeId)?.has(key) || isCrossed(figure)))
          this.#judge(node, key, { ...figure, kind, value }, report);
      }
    });
  }

  #judge(node: NodeRecord, key: string, figure: Measured, report: Report): void {
    const { context, alarms, maintenance, settings } = this.parts;
    const suspect = this.#suspect(node.id, key, figure.kind, sourceOf(report));
    const alarm = alarms.standing(key);
    const thresholds = thresholdsFor(settings.current.thresholds, figure.kind, node.tags);
    const breached = breachedBy(figure.value, thresholds, alarm?.severity ?? null);
    const wanted = Math.sign(rankOf(breached?.severity) - rankOf(alarm?.severity));
    const direction = wanted > 0 && maintenance.isActive(node.id, context.now()) ? 0 : wanted;
    if (direction === 0 && !alarm) return this.#forget(node.id, key);

    const streak = Math.max(0, suspect.streak * direction) + 1;
    const crossed = direction > 0 ? breached : thresholds.find(({ severity }) => severity === alarm?.severity);
    const isDue = direction !== 0 && streak >= (crossed?.polls ?? 1);
    suspect.streak = isDue ? 0 : streak * direction;
    if (!isDue) return;
    const sentence = metrics[figure.kind].sentence({ ...figure, node: node.label, time: report.time });
    const about = { nodeId: node.id, serviceId: serviceIdOf(report) };
    context.transaction(() => {
      if (breached) this.#exceed({ ...about, key, node: node.label }, figure, sentence, breached, alarm);
      else
        this.#rearm(
          { ...about, key },
          figure,
          `${sentence}. ${crossed ? 'That is fine again' : 'No threshold is crossed now'}.`,
        );
    });
  }

  #exceed(
    { key, node, ...subject }: Pick<Alarm, 'key' | 'nodeId' | 'node' | 'serviceId'>,
    { kind, value, ifIndex }: Measured,
    sentence: string,
    { severity, trigger, rearm }: Threshold,
    alarm: Alarm | undefined,
  ): void {
    const { events, alarms } = this.parts;
    const message = `${sentence}. The threshold is ${withUnit(trigger, kind)}.`;
    const about = { ...subject, uei: ueis[metrics[kind].worse].exceeded, severity, message };
    const parameters = { ds: kind, value, threshold: trigger, rearm };
    events.publish({ ...about, source: 'thresholds', ifIndex, parameters });
    const problem = { ...about, key, kind: 'threshold' as const, node };
    if (alarm) alarms.revise(alarm, problem);
    else alarms.raise(problem);
  }

  #rearm({ key, ...subject }: Pick<Alarm, 'key' | 'nodeId' | 'serviceId'>, figure: Measured, message: string): void {
    const { events, alarms } = this.parts;
    const { kind, value, ifIndex } = figure;
    const uei = ueis[metrics[kind].worse].rearmed;
    events.publish({ ...subject, uei, source: 'thresholds', ifIndex, message, parameters: { ds: kind, value } });
    alarms.recover(key, message);
  }

  /** No report would ever end the alarm of what has no threshold any more, or is no longer collected. */
  #withdrawUnjudged(nodeId: number): void {
    const { inventory, settings } = this.parts;
    const node = inventory.nodes.get(nodeId);
    for (const [key, { kind, source }] of this.#suspects.get(nodeId) ?? []) {
      if (!node || (typeof source === 'number' && !inventory.services.has(source))) this.#forget(nodeId, key);
      else if (typeof source === 'string' && agentServiceOf(node)?.paused !== false)
        this.#withdraw(nodeId, key, "The node's SNMP service was deleted or paused.");
      else if (thresholdsFor(settings.current.thresholds, kind, node.tags).length === 0)
        this.#withdraw(nodeId, key, 'No threshold applies to it any more.');
    }
  }

  #withdraw(nodeId: number, key: string, reason: string): void {
    const { alarms } = this.parts;
    const alarm = alarms.standing(key);
    if (alarm) alarms.withdraw(alarm, reason);
    this.#forget(nodeId, key);
  }

  #suspect(nodeId: number, key: string, kind: ServiceKind, source: Suspect['source']): Suspect {
    const ofNode = this.#suspects.get(nodeId) ?? new Map<string, Suspect>();
    const suspect = ofNode.get(key) ?? { kind, source, streak: 0, absences: 0 };
    this.#suspects.set(nodeId, ofNode.set(key, suspect));
    return suspect;
  }

  #forget(nodeId: number, key: string): void {
    const ofNode = this.#suspects.get(nodeId);
    if (ofNode?.delete(key) && ofNode.size === 0) this.#suspects.delete(nodeId);
  }
}
