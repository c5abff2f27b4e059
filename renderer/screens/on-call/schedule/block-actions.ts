import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import CalendarPlus from '@lucide/svelte/icons/calendar-plus';
import Pencil from '@lucide/svelte/icons/pencil';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import UserRoundPen from '@lucide/svelte/icons/user-round-pen';
import Trash from '@lucide/svelte/icons/trash';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import { HOUR } from '#shared/duration.ts';
import { newOverride, oneOffShift, withoutStint } from '#shared/on-call/edits.ts';
import type { Person } from '#shared/on-call/people.ts';
import type { Stint } from '#shared/on-call/resolve.ts';
import type { Override, Rotation, Shift } from '#shared/on-call/schedule.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { attempt } from '#renderer/state/toasts.svelte.ts';
import { team } from '../state.svelte.ts';
import { editSchedule } from './actions.ts';
import type { Block } from './bars.ts';
import type { Editor } from './editor.svelte.ts';

const OverrideDialog = lazy(() => import('./OverrideDialog.svelte'));
const RotationDialog = lazy(() => import('./RotationDialog.svelte'));
const ShiftDialog = lazy(() => import('./ShiftDialog.svelte'));
const SwapDialog = lazy(() => import('./SwapDialog.svelte'));

/** What a drag draws, and for whom. */
export interface Brush {
  person: Person;
  layer: 'shift' | 'override';
}

export const editRotation = (editor: Editor, rotation?: Rotation) => openDialog(RotationDialog, { editor, rotation });
export const editShift = (editor: Editor, shift: Shift) => openDialog(ShiftDialog, { editor, shift });
export const editOverride = (editor: Editor, override: Override) => openDialog(OverrideDialog, { editor, override });

/** Returns the key of the new shift or override. */
export function draw(editor: Editor, { person, layer }: Brush, span: TimeSpan): string {
  const { zone, shifts, overrides } = editor.schedule;
  const part = layer === 'shift' ? oneOffShift(person.id, span, zone) : newOverride(person.id, null, span, zone);
  void attempt(() => editor.edit('when' in part ? { shifts: [...shifts, part] } : { overrides: [...overrides, part] }));
  return part.key;
}

export function layerActions(editor: Editor, person: Person | undefined): Action[] {
  const { zone } = editor.schedule;
  const span = { start: team.minute, end: team.minute + 8 * HOUR };
  return [
    { label: 'Add a rotation', icon: RefreshCw, writes: true, run: () => editRotation(editor) },
    {
      label: 'Add a shift',
      writes: true,
      icon: CalendarPlus,
      disabled: !person,
      run: () => person && editShift(editor, oneOffShift(person.id, span, zone)),
    },
    {
      label: 'Add an override',
      writes: true,
      icon: UserRoundPen,
      disabled: !person,
      run: () => person && editOverride(editor, newOverride(person.id, null, span, zone)),
    },
    { label: 'Swap two shifts', icon: ArrowLeftRight, writes: true, run: () => openDialog(SwapDialog, { editor }) },
  ];
}

function editOrigin(editor: Editor, { key }: Stint): Promise<void> {
  const { rotations, shifts, overrides } = editor.schedule;
  const part = [...rotations, ...shifts, ...overrides].find((candidate) => candidate.key === key);
  if (!part) return editSchedule(editor);
  if ('personIds' in part) return editRotation(editor, part);
  return 'when' in part ? editShift(editor, part) : editOverride(editor, part);
}

export function blockActions(editor: Editor, { stint, times }: Block, person: Person | undefined): Action[] {
  if (!stint) {
    if (!person) return [];
    const run = () => draw(editor, { person, layer: 'shift' }, times);
    return [{ label: `Cover with ${person.name}`, icon: CalendarPlus, prominent: true, key: 'Enter', run }];
  }
  const standIn = [person, ...team.people].find((candidate) => candidate && candidate.id !== stint.personId) ?? person;
  const override = () =>
    standIn && editOverride(editor, newOverride(standIn.id, stint.personId, stint, editor.schedule.zone));
  const canDelete = stint.layer === 'shift' || stint.layer === 'override';
  const remove = () => editor.edit(withoutStint(editor.schedule, stint));
  return [
    { label: 'Override…', icon: UserRoundPen, prominent: true, run: override },
    { label: 'Swap…', icon: ArrowLeftRight, prominent: true, run: () => openDialog(SwapDialog, { editor, stint }) },
    { label: `Edit the ${stint.layer}`, icon: Pencil, key: 'Enter', run: () => editOrigin(editor, stint) },
    ...(canDelete
      ? [{ label: `Delete this ${stint.layer}`, icon: Trash, danger: true, key: 'Delete', run: remove }]
      : []),
  ];
}
