import type { Feature } from '#renderer/registry/types.ts';
import BusiestPortsCard from './BusiestPortsCard.svelte';
import { hasAgent } from './collected.ts';
import CollectionPage from './CollectionPage.svelte';
import InterfacesTab from './InterfacesTab.svelte';

export const collectionFeature: Feature = {
  nodeTabs: [{ id: 'interfaces', title: 'Interfaces', component: InterfacesTab, fill: true, when: hasAgent }],
  overviewCards: [{ component: BusiestPortsCard, wide: true }],
  settingsPages: [
    {
      id: 'collection',
      title: 'Interface collection',
      keywords: 'traffic ports bandwidth sensors interval snmp',
      component: CollectionPage,
    },
  ],
};
