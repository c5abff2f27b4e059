import type { Tab } from '#renderer/components/types.ts';
import ForecastTab from './ForecastTab.svelte';
import OutboxTab from './OutboxTab.svelte';
import RulesTab from './RulesTab.svelte';

/** Further tabs of the On-call screen. */
export const pagingTabs: Tab[] = [
  { id: 'paging', title: 'Rules and policies', component: RulesTab },
  { id: 'who', title: 'Who would be paged?', component: ForecastTab },
  { id: 'outbox', title: 'Outbox', component: OutboxTab, fill: true },
];
