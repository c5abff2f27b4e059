import CalendarArrowUp from '@lucide/svelte/icons/calendar-arrow-up';
import Pencil from '@lucide/svelte/icons/pencil';
import type { Schedule } from '#shared/on-call/schedule.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { deleteAction, exportAction } from '../people/actions.ts';
import { editorOf, type Editor } from './editor.svelte.ts';

const ImportDialog = lazy(() => import('./ImportDialog.svelte'));
const ScheduleDialog = lazy(() => import('./ScheduleDialog.svelte'));

export const addSchedule = () => openDialog(ScheduleDialog, {});
export const editSchedule = (editor: Editor) => openDialog(ScheduleDialog, { editor });

export async function importCalendars(files: ChosenFile[]): Promise<void> {
  for (const { file } of files) await openDialog(ImportDialog, { file });
}

export const importAction: Action = {
  label: 'Import shifts from iCalendar…',
  icon: CalendarArrowUp,
  writes: true,
  run: async () => importCalendars(await pickFiles({ accept: '.ics,.ical,text/calendar' })),
};

export const scheduleActions = (schedule: Schedule): Action[] => [
  { label: 'Edit name, zone and fallback', icon: Pencil, run: () => editSchedule(editorOf(schedule)) },
  importAction,
  exportAction(schedule.name, { scheduleId: schedule.id }),
  deleteAction(schedule.name, 'Its rotations, shifts and overrides go with it. The people stay.', () =>
    engine.call('schedules.delete', { id: schedule.id }),
  ),
];
