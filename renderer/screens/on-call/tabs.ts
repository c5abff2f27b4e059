import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Tab } from '#renderer/components/types.ts';
import { pagingTabs } from '#renderer/screens/paging/tabs.ts';

export const onCallTabs: [Tab, ...Tab[]] = [
  { id: 'schedules', title: 'Schedules', component: lazy(() => import('./schedule/SchedulesTab.svelte')), fill: true },
  { id: 'people', title: 'People', component: lazy(() => import('./people/PeopleTab.svelte')) },
  ...pagingTabs,
];
