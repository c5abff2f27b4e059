import type { NodeDetail } from '#shared/api/inventory.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import { fromFeatures } from './features.ts';
import type { NodeTab } from './types.ts';

const nodeTabs: NodeTab[] = [
  { id: 'summary', title: 'Summary', component: lazy(() => import('#renderer/screens/node/SummaryTab.svelte')) },
  ...fromFeatures('nodeTabs'),
  {
    id: 'outages',
    title: 'Outages',
    component: lazy(() => import('#renderer/screens/node/OutagesTab.svelte')),
    fill: true,
  },
];

export const tabsOf = (node: NodeDetail) => nodeTabs.filter(({ when }) => when?.(node) ?? true);
