import Download from '@lucide/svelte/icons/download';
import Gauge from '@lucide/svelte/icons/gauge';
import Printer from '@lucide/svelte/icons/printer';
import Send from '@lucide/svelte/icons/send';
import type { Feature } from '#renderer/registry/types.ts';
import { onScreen, router } from '#renderer/state/router.svelte.ts';
import { editCategory, editSubscriber, exportReport, printShownReport } from './actions.ts';
import AvailabilityScreen from './AvailabilityScreen.svelte';
import AvailabilitySettingsPage from './AvailabilitySettingsPage.svelte';
import CategoriesCard from './CategoriesCard.svelte';
import NodeAvailabilityTab from './NodeAvailabilityTab.svelte';

export const availabilityFeature: Feature = {
  screens: [{ id: 'availability', title: 'Availability', icon: Gauge, key: 'v', component: AvailabilityScreen }],
  nodeTabs: [{ id: 'availability', title: 'Availability', component: NodeAvailabilityTab, fill: true }],
  overviewCards: [{ component: CategoriesCard, wide: true }],
  settingsPages: [
    {
      id: 'availability',
      title: 'Availability',
      keywords: 'rolling window subscribers rtc uptime',
      component: AvailabilitySettingsPage,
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
