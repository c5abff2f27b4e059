import CalendarArrowDown from '@lucide/svelte/icons/calendar-arrow-down';
import Pencil from '@lucide/svelte/icons/pencil';
import Trash from '@lucide/svelte/icons/trash';
import type { Group, Person } from '#shared/on-call/people.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { saveFile } from '#renderer/lib/files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const GroupDialog = lazy(() => import('./GroupDialog.svelte'));
const PersonDialog = lazy(() => import('./PersonDialog.svelte'));

export const editPerson = (person?: Person) => openDialog(PersonDialog, { person });
export const editGroup = (group?: Group) => openDialog(GroupDialog, { group });

/** What a person is searched by. */
export const textsOf = ({ name, userId, contacts }: Person) => [name, userId, ...contacts.map(({ value }) => value)];

export const exportAction = (name: string, scope: { personId: number } | { scheduleId: number }): Action => ({
  label: 'Export to iCalendar',
  icon: CalendarArrowDown,
  run: async () => saveFile(`${name}.ics`, await engine.call('onCall.exportCalendar', scope), 'text/calendar'),
});

export const deleteAction = (name: string, message: string, run: () => Promise<unknown>): Action => ({
  label: 'Delete',
  icon: Trash,
  danger: true,
  startsGroup: true,
  run: () => confirm({ title: `Delete ${name}?`, message, action: 'Delete', run }),
});

export const personActions = (person: Person): Action[] => [
  { label: 'Edit', icon: Pencil, run: () => editPerson(person) },
  exportAction(person.name, { personId: person.id }),
  deleteAction(person.name, 'They leave their groups, and their past shifts and ended rotations are deleted.', () =>
    engine.call('people.delete', { id: person.id }),
  ),
];

export const groupActions = (group: Group): Action[] => [
  { label: 'Edit', icon: Pencil, run: () => editGroup(group) },
  deleteAction(group.name, 'Its members stay.', () => engine.call('groups.delete', { id: group.id })),
];
