import CalendarArrowUp from '@lucide/svelte/icons/calendar-arrow-up';
import CalendarClock from '@lucide/svelte/icons/calendar-clock';
import UserRound from '@lucide/svelte/icons/user-round';
import UsersRound from '@lucide/svelte/icons/users-round';
import { anyStartsLike } from '#renderer/components/drop/chosen-files.ts';
import { claimDrops } from '#renderer/components/drop/claims.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { bestMatches } from '#shared/text-search.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { router } from '#renderer/state/router.svelte.ts';
import './colours.css';
import OnCallNow from './OnCallNow.svelte';
import { editGroup, editPerson, exportAction, textsOf } from './people/actions.ts';
import { addSchedule, importAction, importCalendars } from './schedule/actions.ts';
import { layerActions } from './schedule/block-actions.ts';
import { currentEditorOf, showSchedule, shownSchedule } from './schedule/editor.svelte.ts';
import { team } from './state.svelte.ts';
import { onCallTabs } from './tabs.ts';

const MOST_FOUND = 5;

claimDrops({
  kind: 'calendars of shifts',
  action: 'Import shifts',
  icon: CalendarArrowUp,
  screen: 'on-call',
  accepts: (files) => anyStartsLike(files, /BEGIN:VCALENDAR/i),
  take: importCalendars,
});

function find(text: string) {
  if (!text.trim()) return [];
  const named = <Item extends { name: string }>(items: Item[]) =>
    bestMatches(items, text, ({ name }) => [name], MOST_FOUND);
  return [
    ...bestMatches(team.people, text, textsOf, MOST_FOUND).map((person) => ({
      label: person.name,
      detail: textsOf(person).slice(1).join(' · '),
      icon: UserRound,
      run: () => editPerson(person),
    })),
    ...named(team.groups).map((group) => ({ label: group.name, icon: UsersRound, run: () => editGroup(group) })),
    ...named(team.schedules).map(({ id, name }) => ({ label: name, icon: CalendarClock, run: () => showSchedule(id) })),
  ];
}

/** For the schedule on show, or else the first, which they then show. */
function scheduleCommands(): Action[] {
  const schedule = shownSchedule();
  if (!schedule) return [];
  const edits = layerActions(currentEditorOf(schedule), team.people[0]).map((action) => ({
    ...action,
    run() {
      if (router.segments.join() !== 'on-call') showSchedule(schedule.id);
      return action.run();
    },
  }));
  const exporting = exportAction(schedule.name, { scheduleId: schedule.id });
  return [...edits, { ...exporting, label: 'Export the on-call schedule to iCalendar' }];
}

export const onCallFeature: Feature = {
  screens: [
    {
      id: 'on-call',
      title: 'On-call',
      icon: CalendarClock,
      key: 'c',
      component: lazy(() => import('./OnCallScreen.svelte')),
      tabs: onCallTabs,
    },
  ],
  topBarItems: [OnCallNow],
  searchSources: [{ group: 'People and schedules', find }],
  commandSources: [
    () => [
      { label: 'Add a person', icon: UserRound, writes: true, run: () => editPerson() },
      { label: 'Add a group', icon: UsersRound, writes: true, run: () => editGroup() },
      { label: 'Add an on-call schedule', icon: CalendarClock, writes: true, run: addSchedule },
      importAction,
    ],
    scheduleCommands,
  ],
};
