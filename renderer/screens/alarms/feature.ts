import Bell from '@lucide/svelte/icons/bell';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { severityTones } from '#renderer/screens/events/severity.ts';
import { alarmCommands, maintenanceActions } from './actions.ts';
import AlarmsCard from './AlarmsCard.svelte';
import { summary } from './state.svelte.ts';
import { alarmTabs } from './tabs.ts';

export const alarmsFeature: Feature = {
  screens: [
    {
      id: 'alarms',
      title: 'Alarms',
      icon: Bell,
      key: 'a',
      component: lazy(() => import('./AlarmsScreen.svelte')),
      tabs: alarmTabs,
      badge() {
        const { open = 0, worst } = summary.value ?? {};
        return { count: open, tone: severityTones[worst ?? 'normal'], meaning: 'open' };
      },
    },
  ],
  nodeTabs: [{ id: 'alarms', title: 'Alarms', component: lazy(() => import('./NodeAlarmsTab.svelte')), fill: true }],
  nodeActions: [maintenanceActions],
  overviewCards: [{ component: AlarmsCard, wide: true }],
  settingsPages: [
    {
      id: 'alarms',
      title: 'Alarms',
      keywords: 'thresholds loss latency utilisation certificate flapping desktop notifications',
      component: lazy(() => import('./AlarmSettingsPage.svelte')),
    },
  ],
  commandSources: [alarmCommands],
};
