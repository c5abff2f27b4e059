import type { Feature } from '#renderer/registry/types.ts';
import { peerCommands } from './actions.ts';
import PeersPage from './PeersPage.svelte';

export const peersFeature: Feature = {
  settingsPages: [
    {
      id: 'remote-pollers',
      title: 'Remote pollers',
      keywords: 'nats peers locations branch office jetstream',
      component: PeersPage,
    },
  ],
  commandSources: [peerCommands],
};
