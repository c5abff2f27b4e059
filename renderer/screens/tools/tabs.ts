import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Tab } from '#renderer/components/types.ts';

export const toolTabs: [Tab, ...Tab[]] = [
  { id: 'ping', title: 'Ping', component: lazy(() => import('./probing/PingTab.svelte')) },
  { id: 'trace', title: 'Trace', component: lazy(() => import('./probing/TraceTab.svelte')) },
  { id: 'decoder', title: 'Packet decoder', component: lazy(() => import('./decoder/DecoderTab.svelte')) },
];
