import type { NodeDetail } from '#shared/api/inventory.ts';
import OutagesTab from '#renderer/screens/node/OutagesTab.svelte';
import SummaryTab from '#renderer/screens/node/SummaryTab.svelte';
import { fromFeatures } from './features.ts';
import type { NodeTab } from './types.ts';

const nodeTabs: NodeTab[] = [
  { id: 'summary', title: 'Summary', component: SummaryTab },
  { id: 'outages', title: 'Outages', component: OutagesTab, fill: true },
  ...fromFeatures('nodeTabs'),
];

export const tabsOf = (node: NodeDetail) => nodeTabs.filter(({ when }) => when?.(node) ?? true);
