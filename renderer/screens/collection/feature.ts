import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import BusiestPortsCard from './BusiestPortsCard.svelte';
import { hasAgent } from './collected.ts';

export const collectionFeature: Feature = {
  nodeTabs: [
    {
      id: 'interfaces',
      title: 'Interfaces',
      component: lazy(() => import('./InterfacesTab.svelte')),
      fill: true,
      when: hasAgent,
    },
  ],
  overviewCards: [{ component: BusiestPortsCard, wide: true }],
  settingsPages: [
    {
      id: 'collection',
      title: 'Interface collection',
      keywords: 'traffic ports bandwidth sensors interval snmp',
      component: lazy(() => import('./CollectionPage.svelte')),
    },
  ],
};
