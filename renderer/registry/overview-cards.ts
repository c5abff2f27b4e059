import type { Component } from 'svelte';
import AlarmsCard from '#renderer/screens/alarms/AlarmsCard.svelte';
import CurrentOutagesCard from '#renderer/screens/overview/CurrentOutagesCard.svelte';
import LossiestCard from '#renderer/screens/overview/LossiestCard.svelte';
import SlowestCard from '#renderer/screens/overview/SlowestCard.svelte';
import { fromFeatures } from './features.ts';

export interface OverviewCard {
  /** Draws one `Card`. */
  component: Component;
  /** They go two to a row, but this has one to itself unless the window is large. */
  wide?: boolean;
}

/** What is wrong now comes first. */
const isUrgent = ({ component }: OverviewCard) => component === CurrentOutagesCard || component === AlarmsCard;

export const overviewCards: OverviewCard[] = [
  { component: CurrentOutagesCard, wide: true },
  { component: SlowestCard },
  { component: LossiestCard },
  ...fromFeatures('overviewCards'),
].sort((a, b) => Number(isUrgent(b)) - Number(isUrgent(a)));
