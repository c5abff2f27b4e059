import RadioTower from '@lucide/svelte/icons/radio-tower';
import ScrollText from '@lucide/svelte/icons/scroll-text';
import type { Feature } from '#renderer/registry/types.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { editDefinition, transferActions } from './actions.ts';
import DefinitionsPage from './DefinitionsPage.svelte';
import EventsTab from './EventsTab.svelte';
import ListenersPage from './ListenersPage.svelte';

export const eventsFeature: Feature = {
  nodeTabs: [{ id: 'events', title: 'Events', component: EventsTab, fill: true }],
  settingsPages: [
    {
      id: 'listeners',
      title: 'Traps and events',
      keywords: 'snmp inform receiver listener 162 5817 opennms bluebird retention',
      component: ListenersPage,
    },
    {
      id: 'event-definitions',
      title: 'Event definitions',
      keywords: 'uei trap severity message reduction clear key eventconf',
      component: DefinitionsPage,
      wide: true,
    },
  ],
  commandSources: [
    () => [
      { label: 'Add an event definition', icon: ScrollText, writes: true, run: () => editDefinition() },
      { label: 'Receive SNMP traps', icon: RadioTower, writes: true, run: () => router.go('/settings/listeners') },
    ],
    transferActions,
  ],
};
