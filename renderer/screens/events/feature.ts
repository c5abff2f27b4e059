import RadioTower from '@lucide/svelte/icons/radio-tower';
import ScrollText from '@lucide/svelte/icons/scroll-text';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { editDefinition, transferActions } from './actions.ts';

export const eventsFeature: Feature = {
  nodeTabs: [{ id: 'events', title: 'Events', component: lazy(() => import('./EventsTab.svelte')), fill: true }],
  settingsPages: [
    {
      id: 'listeners',
      title: 'Traps and events',
      keywords: 'snmp inform receiver listener 162 5817 opennms bluebird retention',
      component: lazy(() => import('./ListenersPage.svelte')),
    },
    {
      id: 'event-definitions',
      title: 'Event definitions',
      keywords: 'uei trap severity message reduction clear key eventconf',
      component: lazy(() => import('./DefinitionsPage.svelte')),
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
