import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Tab } from '#renderer/components/types.ts';

/** Further tabs of the On-call screen. */
export const pagingTabs: Tab[] = [
  { id: 'paging', title: 'Rules and policies', component: lazy(() => import('./RulesTab.svelte')) },
  { id: 'who', title: 'Who would be paged?', component: lazy(() => import('./ForecastTab.svelte')) },
  { id: 'outbox', title: 'Outbox', component: lazy(() => import('./OutboxTab.svelte')), fill: true },
];
