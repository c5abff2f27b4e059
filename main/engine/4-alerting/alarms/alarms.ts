import type { alarmCalls } from '#shared/api/alarms.ts';
import { DAY, HOUR, SECOND } from '#shared/duration.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Maintenance } from '../maintenance/maintenance.ts';
import { followEvents, publishFlapping } from './from-events.ts';
import { OutageAlarms } from './from-outages.ts';
import { ThresholdAlarms } from './from-thresholds.ts';
import { alarmHandlers } from './handlers.ts';
import { Alarms } from './lifecycle.ts';
import { pushAlarmNews } from './pushes.ts';
import { takeReadings } from './readings.ts';
import { AlarmSettingsStore } from './settings.ts';
import { AlarmStore } from './store.ts';
import { withdrawUnwatched } from './unwatched.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  collection: Collection;
  events: Events;
}

export interface Alarming {
  alarms: Alarms;
  maintenance: Maintenance;
  settings: AlarmSettingsStore;
  handlers: Handlers<typeof alarmCalls>;
}

export function startAlarms(earlier: Parts): Alarming {
  const { runtime, inventory } = earlier;
  const log = runtime.log.topic('alarms');
  const store = new AlarmStore(runtime.database);
  const settings = new AlarmSettingsStore(runtime.database);
  const alarms = new Alarms(runtime, store, settings);
  const maintenance = new Maintenance(runtime.database, inventory);
  const parts = { ...earlier, store, settings, alarms, maintenance };

  withdrawUnwatched(parts);
  followEvents(parts);
  new OutageAlarms(parts).start();
  const thresholds = new ThresholdAlarms(parts);
  takeReadings(parts, (reading) => thresholds.judge(reading));
  publishFlapping(parts);
  pushAlarmNews(parts);
  for (const news of [maintenance.edited, maintenance.changed]) news.on(() => runtime.push('maintenance.changed', {}));
  runtime.every(SECOND, log, () => {
    maintenance.followClock();
    alarms.clearSteady();
  });
  runtime.every(HOUR, log, () => {
    const oldestKept = runtime.retentionClock.now() - runtime.settings.current.retentionDays * DAY;
    store.discardBefore(oldestKept);
    maintenance.discardBefore(oldestKept);
  });
  return { alarms, maintenance, settings, handlers: alarmHandlers(parts) };
}
