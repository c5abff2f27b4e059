import type { NodeDetail } from '#shared/api/inventory.ts';
import type { Feature } from '#renderer/registry/types.ts';
import BusiestPortsCard from './BusiestPortsCard.svelte';
import CollectionPage from './CollectionPage.svelte';
import InterfacesTab from './InterfacesTab.svelte';
import ResourcesTab from './ResourcesTab.svelte';

const hasAgent = ({ services }: NodeDetail) => services.some(({ config }) => config.kind === 'snmp');

export const collectionFeature: Feature = {
  nodeTabs: [
    { id: 'interfaces', title: 'Interfaces', component: InterfacesTab, fill: true, when: hasAgent },
    { id: 'resources', title: 'Resources', component: ResourcesTab, when: hasAgent },
  ],
  overviewCards: [{ component: BusiestPortsCard, wide: true }],
  settingsPages: [
    {
      id: 'collection',
      title: 'Interface collection',
      keywords: 'traffic ports bandwidth cpu memory disk interval snmp',
      component: CollectionPage,
    },
  ],
};
