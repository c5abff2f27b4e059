import Download from '@lucide/svelte/icons/download';
import Gauge from '@lucide/svelte/icons/gauge';
import Printer from '@lucide/svelte/icons/printer';
import Send from '@lucide/svelte/icons/send';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { onScreen, router } from '#renderer/state/router.svelte.ts';
import { editCategory, editSubscriber, exportReport, printShownReport } from './actions.ts';
import CategoriesCard from './CategoriesCard.svelte';

export const availabilityFeature: Feature = {
  screens: [
    {
      id: 'availability',
      title: 'Availability',
      icon: Gauge,
      key: 'v',
      component: lazy(() => import('./AvailabilityScreen.svelte')),
    },
  ],
  nodeTabs: [
    {
      id: 'availability',
      title: 'Availability',
      component: lazy(() => import('./NodeAvailabilityTab.svelte')),
      fill: true,
    },
  ],
  overviewCards: [{ component: CategoriesCard, wide: true }],
  settingsPages: [
    {
      id: 'availability',
      title: 'Availability',
      keywords: 'rolling window subscribers rtc uptime',
      component: lazy(() => import('./AvailabilitySettingsPage.svelte')),
    },
  ],
  commandSources: [
    () => [
      { label: 'Add an availability category', icon: Gauge, writes: true, run: () => editCategory() },
      {
        label: 'Add an availability subscriber',
        icon: Send,
        writes: true,
        run: onScreen('/settings/availability', editSubscriber),
      },
      {
        label: "Show last month's availability",
        icon: Gauge,
        run: () => router.go('/availability', { period: 'lastMonth' }),
      },
      { label: "Export last month's availability as CSV", icon: Download, run: () => exportReport('lastMonth') },
      { label: 'Export the availability report as CSV', icon: Download, run: () => exportReport() },
      { label: 'Print the availability report, or save it as PDF', icon: Printer, run: printShownReport },
    ],
  ],
};
