import { z } from 'zod';
import { alarm, alarmRow, alarmSummary, timelineEntry } from '../alarms/alarm.ts';
import { alarmColumnNames } from '../alarms/columns.ts';
import { maintenanceDraft, maintenanceRow } from '../alarms/maintenance.ts';
import { alarmSettings } from '../alarms/settings.ts';
import { pagePlace, pageRange } from '../page-range.ts';
import { byId, command, done, id, name, nothing, query } from './define.ts';

export const MAX_ALARMS_LISTED = 100_000;

const note = z.string().trim().max(2000);
const action = z.object({
  ids: z.array(id).min(1).max(MAX_ALARMS_LISTED),
  note: note.default(''),
  by: name.optional(),
});

export const alarmCalls = {
  'alarms.list': query({
    summary: 'Alarms, newest first.',
    input: z.object({
      state: z.enum(['open', 'cleared', 'any']).default('open'),
      nodeId: id.optional(),
      /** Only those that are listed under this alarm. */
      causeId: id.optional(),
      /** Also those that are listed under another alarm. */
      withListed: z.boolean().default(false),
      limit: z.int().min(1).max(MAX_ALARMS_LISTED).default(MAX_ALARMS_LISTED),
    }),
    output: z.array(alarmRow),
  }),
  'alarms.get': query({
    summary: 'One alarm with its timeline.',
    input: byId,
    output: alarmRow.extend({ timeline: z.array(timelineEntry) }),
  }),
  'alarms.summary': query({
    summary: 'How many alarms are open, and the worst.',
    input: nothing,
    output: alarmSummary,
  }),
  'alarms.acknowledge': command({ summary: 'Says that someone is on it. All or none.', input: action, output: done }),
  'alarms.unacknowledge': command({ summary: 'Takes acknowledgements back.', input: action, output: done }),
  'alarms.clear': command({
    summary: 'Clears alarms by hand. A problem that Nightjar measures raises no other until it has ended.',
    input: action,
    output: done,
  }),
  'alarms.addNote': command({
    summary: "Adds a note to an alarm's timeline.",
    input: z.object({ id, note: note.min(1) }),
    output: done,
  }),
  'alarms.settings': query({
    summary: 'Thresholds, flap damping and desktop notifications.',
    input: nothing,
    output: alarmSettings,
  }),
  'alarms.editSettings': command({
    summary: 'Changes the alarm settings. Fields left out stay as they are.',
    input: alarmSettings.partial(),
    output: alarmSettings,
  }),
  'maintenance.list': query({ summary: 'Every maintenance window.', input: nothing, output: z.array(maintenanceRow) }),
  'maintenance.save': command({
    summary: 'Adds a maintenance window or, with an id, replaces one. It counts from now on.',
    input: maintenanceDraft,
    output: byId,
  }),
  'maintenance.delete': command({
    summary: 'Deletes a maintenance window. The time that it has covered stays maintenance.',
    input: byId,
    output: done,
  }),
};

/** The open alarms that are not listed under another, in an order. */
const alarmView = z.object({
  /** Words that a row must hold and, written `-word`, must not. */
  filter: z.string().max(1000).default(''),
  /** Left out, what nobody has acknowledged comes first, then the worst, then the newest. */
  sort: z.object({ by: z.enum(alarmColumnNames), descending: z.boolean().default(false) }).optional(),
});

const view = alarmView.prefault({});

export type AlarmView = z.output<typeof alarmView>;

export const alarmListCalls = {
  'alarms.page': query({
    summary: 'A range of the open alarms, one for each root cause, filtered and sorted.',
    input: z.object({ view, ...pageRange.shape }),
    output: pagePlace.extend({ rows: z.array(alarmRow) }),
  }),
  'alarms.selection': query({
    summary: "A view's alarms, or those of them given, in short.",
    input: z.object({ view, ids: z.array(id).optional() }),
    output: z.array(alarm.pick({ id: true, nodeId: true, acknowledgedAt: true })),
  }),
  'alarms.table': query({
    summary: "A view's alarms, or those of them given, as CSV with headings or as tab-separated lines without.",
    input: z.object({ view, ids: z.array(id).optional(), format: z.enum(['csv', 'tabs']).default('csv') }),
    output: z.string(),
  }),
};

export const alarmEvents = {
  /** Alarms have changed: ask again for what you show. `ids` is null when they are many. */
  'alarms.revised': z.object({ ids: z.array(id).nullable(), summary: alarmSummary }),
  /** `open` holds those that are open and not listed under another. `others` are the ids of the rest that changed. */
  'alarms.changed': z.object({ open: z.array(alarmRow), others: z.array(id), summary: alarmSummary }),
  /** New alarms that are worth a desktop notification, the worst first. */
  'alarms.announced': z.array(alarm),
  'alarms.settingsChanged': nothing,
  'maintenance.changed': nothing,
};
