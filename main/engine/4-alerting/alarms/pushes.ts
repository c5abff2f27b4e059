import type { Alarm } from '#shared/alarms/alarm.ts';
import { isOpenRoot } from '#shared/alarms/situation.ts';
import { Emitter } from '#shared/emitter.ts';
import { severityRank } from '#shared/events/severity.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmSettingsStore } from './settings.ts';
import type { AlarmStore } from './store.ts';

const PUSH_MS = 200;
const MOST_IDS_NAMED = 200;
/** Alarms that come together make one notification. */
const ANNOUNCE_MS = 1000;

interface Parts {
  runtime: Runtime;
  store: AlarmStore;
  alarms: Alarms;
  settings: AlarmSettingsStore;
}

/**
 * Keeps the windows and the tray up to date. A batch reads the database anew, so it tells only of what was committed.
 * Returns what tells the id of each alarm whose row may have changed.
 */
export function pushAlarmChanges({ runtime, store, alarms, settings }: Parts): Emitter<number> {
  const revised = new Emitter<number>();
  const changes = new Batch<number>(PUSH_MS, (ids) => {
    const [wantsIds, wantsRows] = [
      runtime.pushed.isWanted('alarms.revised'),
      runtime.pushed.isWanted('alarms.changed'),
    ];
    if (runtime.stopping.aborted || !(wantsIds || wantsRows)) return;
    const summary = store.summary();
    runtime.push('alarms.revised', { ids: ids.length > MOST_IDS_NAMED ? null : ids, summary });
    if (!wantsRows) return;
    const rows = ids.flatMap((id) => store.row(id) ?? []);
    const others = rows.filter((row) => !isOpenRoot(row)).map(({ id }) => id);
    runtime.push('alarms.changed', { open: rows.filter(isOpenRoot), others, summary });
  });
  const announcements = new Batch<number>(ANNOUNCE_MS, (ids) => {
    const { notifyFrom } = settings.current;
    if (runtime.stopping.aborted || notifyFrom === 'never') return;
    const worthTelling = ids
      .flatMap((id) => store.get(id) ?? [])
      .filter((alarm) => isOpenRoot(alarm) && alarm.acknowledgedAt === null)
      .filter(({ severity }) => severityRank(severity) >= severityRank(notifyFrom))
      .sort((a, b) => severityRank(b.severity) - severityRank(a.severity));
    if (worthTelling.length > 0) runtime.push('alarms.announced', worthTelling);
  });

  revised.on((id) => changes.add(id));
  const touch = ({ id, causeId }: Alarm) => {
    revised.emit(id);
    if (causeId !== null) revised.emit(causeId);
  };
  alarms.noted.on((id) => revised.emit(id));
  alarms.cleared.on(touch);
  alarms.raised.on((alarm) => {
    touch(alarm);
    if (alarm.causeId === null) announcements.add(alarm.id);
  });
  alarms.changed.on(({ alarm, before }) => {
    [alarm, before].forEach(touch);
    const isWorse = severityRank(alarm.severity) > severityRank(before.severity);
    if (isWorse || (before.causeId !== null && alarm.causeId === null)) announcements.add(alarm.id);
  });
  settings.changed.on(() => runtime.push('alarms.settingsChanged', {}));
  return revised;
}
