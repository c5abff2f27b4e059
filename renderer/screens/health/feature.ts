import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { hasAgent } from '../collection/collected.ts';
import UnwellDevicesCard from './UnwellDevicesCard.svelte';

export const healthFeature: Feature = {
  nodeTabs: [
    { id: 'health', title: 'Health', component: lazy(() => import('./HealthTab.svelte')), fill: true, when: hasAgent },
  ],
  overviewCards: [{ component: UnwellDevicesCard, wide: true }],
  settingsPages: [
    {
      id: 'health',
      title: 'Device health',
      keywords: 'limits sensors cpu processor memory disk temperature fan power battery ups toner optics mute',
      component: lazy(() => import('./HealthSettingsPage.svelte')),
    },
  ],
};
