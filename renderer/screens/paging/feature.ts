import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { askWho, pagingCommands } from './actions.ts';
import DesktopPages from './DesktopPages.svelte';

export const pagingFeature: Feature = {
  settingsPages: [
    {
      id: 'channels',
      title: 'Channels',
      keywords: 'paging e-mail smtp slack teams ntfy pagerduty webhook desktop heartbeat healthchecks uptime kuma',
      component: lazy(() => import('./ChannelsPage.svelte')),
    },
  ],
  topBarItems: [DesktopPages],
  nodeActions: [(nodes) => (nodes.length === 1 ? [askWho(nodes[0]?.id)] : [])],
  commandSources: [pagingCommands],
};
