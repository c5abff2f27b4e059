import { readTextFile } from '#protocols/files/read-files.ts';
import { MAX_CALENDAR_BYTES, type onCallCalls } from '#shared/api/on-call.ts';
import { Emitter } from '#shared/emitter.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Groups, People } from './people.ts';
import { Schedules } from './schedules.ts';

export interface OnCallFeature {
  people: People;
  groups: Groups;
  schedules: Schedules;
  /** After a person, group or schedule was saved or deleted, once that is committed. */
  changed: Emitter;
  handlers: Handlers<typeof onCallCalls>;
}

export function startOnCall({ runtime }: { runtime: Runtime }): OnCallFeature {
  const { database } = runtime;
  const changed = new Emitter();
  const people = new People({ database, changed });
  const groups = new Groups({ database, changed }, people);
  const schedules = new Schedules({ database, changed }, people);
  changed.on(() => runtime.push('onCall.changed', {}));

  function refer(personId: number) {
    const { id, userId, name, colour } = people.get(personId);
    return { id, userId, name, colour };
  }

  const handlers: OnCallFeature['handlers'] = {
    'people.list': () => people.all,
    'people.save': (draft) => people.save(draft),
    'people.delete': ({ id }) =>
      database.transaction((): undefined => {
        people.delete(id);
        groups.forget(id);
        schedules.forget(id);
      }),
    'groups.list': () => groups.all,
    'groups.save': (draft) => groups.save(draft),
    'groups.delete': ({ id }) => groups.delete(id),
    'schedules.list': () => schedules.all,
    'schedules.save': (draft) => schedules.save(draft),
    'schedules.delete': ({ id }) => schedules.delete(id),
    'onCall.now': ({ at = Date.now() }) =>
      schedules.all.map(({ id, name }) => {
        const { personIds, until, nextIds } = schedules.onCallAt(id, at);
        return { scheduleId: id, schedule: name, people: personIds.map(refer), until, next: nextIds.map(refer) };
      }),
    // ical.js is loaded when it is first needed.
    async 'onCall.exportCalendar'({ scheduleId, personId, around = Date.now() }) {
      const { exportCalendar } = await import('./calendar-export.ts');
      const chosen = scheduleId ? [schedules.get(scheduleId)] : schedules.all;
      return exportCalendar(chosen, personId ? [people.get(personId)] : people.all, around);
    },
    async 'onCall.previewCalendar'({ name, base64, zone }) {
      const { previewCalendar } = await import('./calendar-import.ts');
      const text = readTextFile({ name, bytes: Buffer.from(base64, 'base64') }, MAX_CALENDAR_BYTES);
      return previewCalendar(text, zone, people.all, Date.now());
    },
  };
  return { people, groups, schedules, changed, handlers };
}
