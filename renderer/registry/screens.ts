import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
import Server from '@lucide/svelte/icons/server';
import Settings from '@lucide/svelte/icons/settings';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import NodesScreen from '#renderer/screens/nodes/NodesScreen.svelte';
import OverviewScreen from '#renderer/screens/overview/OverviewScreen.svelte';
import { nodes } from '#renderer/state/nodes.svelte.ts';
import { fromFeatures } from './features.ts';
import type { Screen } from './types.ts';

/** The navigation, from the top down. */
export const screens: Screen[] = [
  { id: '', title: 'Overview', icon: LayoutDashboard, key: 'o', component: OverviewScreen },
  {
    id: 'nodes',
    title: 'Nodes',
    icon: Server,
    key: 'n',
    component: NodesScreen,
    badge: () => ({ count: nodes.counts.down, tone: 'down', meaning: 'down' }),
  },
  ...fromFeatures('screens'),
  {
    id: 'settings',
    title: 'Settings',
    icon: Settings,
    key: 's',
    component: lazy(() => import('#renderer/screens/settings/SettingsScreen.svelte')),
  },
];
