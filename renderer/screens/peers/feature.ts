import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { peerCommands } from './actions.ts';

export const peersFeature: Feature = {
  settingsPages: [
    {
      id: 'remote-pollers',
      title: 'Remote pollers',
      keywords: 'nats peers locations branch office jetstream',
      component: lazy(() => import('./PeersPage.svelte')),
    },
  ],
  commandSources: [peerCommands],
};
