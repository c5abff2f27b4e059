import type { Component } from 'svelte';
import type { NodeDetail } from '#shared/api/inventory.ts';
import OutagesTab from '#renderer/screens/node/OutagesTab.svelte';
import SummaryTab from '#renderer/screens/node/SummaryTab.svelte';
import { fromFeatures } from './features.ts';

export interface NodeTab {
  /** Its route is `/nodes/ID/` and this. */
  id: string;
  title: string;
  component: Component<{ node: NodeDetail }>;
  /** For a tab that is a table: see `Page`. */
  fill?: boolean;
  when?: (node: NodeDetail) => boolean;
}

const nodeTabs: NodeTab[] = [
  { id: 'summary', title: 'Summary', component: SummaryTab },
  { id: 'outages', title: 'Outages', component: OutagesTab, fill: true },
  ...fromFeatures('nodeTabs'),
];

export const tabsOf = (node: NodeDetail) => nodeTabs.filter(({ when }) => when?.(node) ?? true);
