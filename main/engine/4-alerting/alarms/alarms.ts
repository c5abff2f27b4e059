import type { UpstreamOf } from '#shared/alarms/dependencies.ts';
import type { alarmCalls } from '#shared/api/alarms.ts';
import { DAY, HOUR, SECOND } from '#shared/duration.ts';
import type { Emitter } from '#shared/emitter.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { Figures } from '../../2-monitoring/figures/figures.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import { keepWorkingOff } from '../../runtime/backlog.ts';
import { Batch } from '../../runtime/batch.ts';
import { contextOf } from '../../runtime/context.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Maintenance } from '../maintenance/maintenance.ts';
import type { Rules } from '../rules/rules.ts';
import { EventAlarms, publishFlapping } from './from-events.ts';
import { EngineAlarms } from './from-engine.ts';
import { HealthAlarms } from './from-health.ts';
import { OutageAlarms, type OutageParts } from './from-outages.ts';
import { ThresholdAlarms } from './from-thresholds.ts';
import { alarmHandlers } from './handlers.ts';
import { HeldProblems } from './held-problems.ts';
import { Alarms } from './lifecycle.ts';
import { endLinksSeenUp, isWatchedPortDown } from './link-down.ts';
import { pushAlarmChanges } from './pushes.ts';
import { AlarmSettingsStore } from './settings.ts';
import { AlarmStore } from './store.ts';
import { alarmOnUnreadDevices } from './unread-devices.ts';
import { withdrawUnwatched } from './unwatched.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  figures: Figures;
  collection: Collection;
  health: DevicesHealth;
  events: Events;
  rules: Rules;
}

export interface Alarming {
  alarms: Alarms;
  store: Pick<AlarmStore, 'openRootIds' | 'rowsWithIds'>;
  /** The id of an alarm whose row may have changed. It may be told inside a transaction. */
  revised: Emitter<number>;
  maintenance: Maintenance;
  settings: AlarmSettingsStore;
  upstreamOf: UpstreamOf;
  handlers: Handlers<typeof alarmCalls>;
}

function followOutages(parts: Omit<OutageParts, 'isWatching'> & Parts): void {
  const { runtime, context } = parts;
  const { options, settings } = runtime;
  const outages = new OutageAlarms({ ...parts, isWatching: () => !options.oneOff && !settings.current.pollingPaused });
  keepWorkingOff(outages.backlog, runtime, context);
  settings.changed.on(() => outages.reviewAll());
  // A command's engine is gone in a moment. It raises nothing, but clears what it saw end.
  if (options.oneOff)
    runtime.stopping.addEventListener('abort', () => context.guard(() => outages.backlog.reviewSome(Infinity)));
}

export function startAlarms(earlier: Parts): Alarming {
  const { runtime, inventory } = earlier;
  const { database } = runtime;
  const log = runtime.log.topic('alarms');
  const context = contextOf(runtime, 'alarms');
  const store = new AlarmStore(database);
  const settings = new AlarmSettingsStore(database);
  const alarms = new Alarms(context, store, settings);
  const maintenance = new Maintenance(database, inventory, runtime.stopping);
  const upstreamOf: UpstreamOf = (nodeId) => {
    const parentId = inventory.nodes.get(nodeId)?.parentId;
    return parentId ? [parentId] : [];
  };
  const parts = { ...earlier, context, store, settings, alarms, maintenance, upstreamOf };

  withdrawUnwatched(parts);
  followOutages(parts);
  const eventAlarms = new EventAlarms({
    ...parts,
    held: new HeldProblems(database),
    hasOtherAlarm: (problem) => isWatchedPortDown(parts, problem),
  });
  const engineAlarms = new EngineAlarms({ ...parts, health: runtime.health });
  new ThresholdAlarms(parts);
  new HealthAlarms(parts);
  alarmOnUnreadDevices(parts);
  endLinksSeenUp({ ...parts, eventAlarms });
  publishFlapping(parts);
  const revised = pushAlarmChanges(parts);
  const pushes = new Batch<null>(100, () => runtime.push('maintenance.changed', {}));
  for (const news of [maintenance.edited, maintenance.changed]) news.on(() => pushes.add(null));
  runtime.every(SECOND, log, () => {
    maintenance.followClock();
    alarms.clearSteady();
    eventAlarms.raiseDue();
  });
  runtime.every(SECOND, log, () => engineAlarms.look());
  runtime.every(HOUR, log, () => {
    const oldestKept = runtime.retentionClock.now() - runtime.settings.current.retentionDays * DAY;
    store.discardBefore(oldestKept);
    maintenance.discardBefore(oldestKept);
  });
  return { alarms, store, revised, maintenance, settings, upstreamOf, handlers: alarmHandlers(parts) };
}
