import type { Alarm } from '#shared/alarms/alarm.ts';
import {
  breachedBy,
  metrics,
  rankOf,
  thresholdsFor,
  withUnit,
  type Metric,
  type Threshold,
} from '#shared/alarms/thresholds.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmSettingsStore } from './settings.ts';
import type { AlarmStore } from './store.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  events: Events;
  store: AlarmStore;
  alarms: Alarms;
  maintenance: Maintenance;
  settings: AlarmSettingsStore;
}

/** One value of something that thresholds apply to. */
export interface Reading {
  metric: Metric;
  value: number;
  nodeId: number;
  serviceId?: number;
  ifIndex?: number;
  /** Tells it from the node's other things with this metric, for as long as it exists. */
  subject: string | number;
  /** The value in a sentence, without its full stop. */
  describe(nodeLabel: string): string;
}

const ueis = {
  [1]: { exceeded: UEI.highThresholdExceeded, rearmed: UEI.highThresholdRearmed },
  [-1]: { exceeded: UEI.lowThresholdExceeded, rearmed: UEI.lowThresholdRearmed },
};

/** Keeps one alarm for each thing that is past a threshold, at the severity of the worst one. */
export class ThresholdAlarms {
  /** Spares the database a question for each reading of something that is well. */
  readonly #alarmed: Set<string>;
  /** How many readings in a row have called for a worse alarm (above zero) or a lesser one (below). */
  readonly #streaks = new Map<string, number>();

  constructor(private readonly parts: Parts) {
    this.#alarmed = new Set(parts.store.standing().flatMap(({ kind, key }) => (kind === 'threshold' ? key : [])));
  }

  judge(reading: Reading): void {
    const { runtime, inventory, alarms, maintenance, settings } = this.parts;
    const node = inventory.nodes.get(reading.nodeId);
    if (!node || node.paused) return;
    const key = `threshold:${reading.metric}:${node.id}:${reading.subject}`;
    const alarm = this.#alarmed.has(key) ? alarms.standing(key) : undefined;
    const thresholds = thresholdsFor(settings.current.thresholds, reading.metric, node.tags);
    const breached = breachedBy(reading.value, thresholds, alarm?.severity ?? null);
    const direction = Math.sign(rankOf(breached?.severity) - rankOf(alarm?.severity));
    if (direction === 0 || (direction > 0 && maintenance.isActive(node.id, Date.now())))
      return void this.#streaks.delete(key);

    const streak = Math.max(0, (this.#streaks.get(key) ?? 0) * direction) + 1;
    const crossed = direction > 0 ? breached : thresholds.find(({ severity }) => severity === alarm?.severity);
    if (streak < (crossed?.polls ?? 1)) return void this.#streaks.set(key, streak * direction);
    this.#streaks.delete(key);
    runtime.background(runtime.log.topic('alarms'), () =>
      runtime.database.transaction(() =>
        breached ? this.#exceed(key, reading, breached, alarm) : this.#rearm(key, reading, crossed),
      ),
    );
  }

  #exceed(key: string, reading: Reading, threshold: Threshold, alarm: Alarm | undefined): void {
    const { inventory, events, alarms } = this.parts;
    const { nodeId, serviceId = null, ifIndex, metric, value } = reading;
    const { severity, trigger, rearm } = threshold;
    const node = inventory.node(nodeId).label;
    const message = `${reading.describe(node)}. The threshold is ${withUnit(trigger, metric)}.`;
    const about = { uei: ueis[metrics[metric].worse].exceeded, severity, nodeId, serviceId, message };
    events.publish({
      ...about,
      source: 'thresholds',
      ifIndex,
      parameters: { ds: metric, value, threshold: trigger, rearm },
    });
    const problem = { ...about, key, kind: 'threshold' as const, node };
    if (alarm) alarms.revise(alarm, problem);
    else alarms.raise(problem);
    this.#alarmed.add(key);
  }

  #rearm(key: string, reading: Reading, threshold: Threshold | undefined): void {
    const { runtime, inventory, events, alarms } = this.parts;
    const { nodeId, serviceId, ifIndex, metric, value } = reading;
    const message = `${reading.describe(inventory.node(nodeId).label)}. ${threshold ? 'That is fine again' : 'No threshold is crossed now'}.`;
    const uei = ueis[metrics[metric].worse].rearmed;
    events.publish({
      uei,
      source: 'thresholds',
      nodeId,
      serviceId,
      ifIndex,
      message,
      parameters: { ds: metric, value },
    });
    alarms.recover(key, message);
    runtime.database.afterCommit(() => this.#alarmed.delete(key));
  }
}
