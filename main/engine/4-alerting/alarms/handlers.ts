import type { alarmCalls } from '#shared/api/alarms.ts';
import { notFound } from '#shared/errors.ts';
import { inTurns } from '#shared/steps.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Alarms } from './lifecycle.ts';
import type { AlarmSettingsStore } from './settings.ts';
import type { AlarmStore } from './store.ts';

interface Parts {
  store: AlarmStore;
  alarms: Alarms;
  maintenance: Maintenance;
  settings: AlarmSettingsStore;
}

export function alarmHandlers({ store, alarms, maintenance, settings }: Parts): Handlers<typeof alarmCalls> {
  function row(id: number) {
    const found = store.row(id);
    if (!found) throw notFound(`There is no alarm ${id}.`);
    return found;
  }

  return {
    'alarms.list': (filter, { signal }) => inTurns(store.rows(filter), signal),
    'alarms.get': ({ id }) => ({ ...row(id), timeline: store.timeline(id) }),
    'alarms.summary': () => store.summary(),
    'alarms.acknowledge': ({ ids, ...signature }) => void alarms.acknowledge(ids, signature),
    'alarms.unacknowledge': ({ ids, ...signature }) => void alarms.unacknowledge(ids, signature),
    'alarms.clear': ({ ids, ...signature }) => void alarms.clear(ids, signature),
    'alarms.addNote': ({ id, note }) => void alarms.note(row(id).id, 'note', note),
    'alarms.settings': () => settings.current,
    'alarms.editSettings': (changes) => settings.edit(changes),
    'maintenance.list': () => maintenance.rows(),
    async 'maintenance.save'(draft) {
      const id = maintenance.save(draft);
      await maintenance.settled();
      return { id };
    },
    'maintenance.delete'({ id }) {
      maintenance.delete(id);
      return maintenance.settled();
    },
  };
}
