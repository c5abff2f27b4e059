import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Tab } from '#renderer/components/types.ts';

export const alarmTabs: [Tab, ...Tab[]] = [
  { id: 'open', title: 'Open', component: lazy(() => import('./OpenAlarmsTab.svelte')) },
  { id: 'cleared', title: 'Cleared', component: lazy(() => import('./AlarmHistory.svelte')) },
  { id: 'events', title: 'Event log', component: lazy(() => import('#renderer/screens/events/EventLog.svelte')) },
  { id: 'maintenance', title: 'Maintenance', component: lazy(() => import('./MaintenanceTab.svelte')) },
];
