import AlarmsCard from '#renderer/screens/alarms/AlarmsCard.svelte';
import CurrentOutagesCard from '#renderer/screens/overview/CurrentOutagesCard.svelte';
import LossiestCard from '#renderer/screens/overview/LossiestCard.svelte';
import SlowestCard from '#renderer/screens/overview/SlowestCard.svelte';
import { fromFeatures } from './features.ts';
import type { OverviewCard } from './types.ts';

/** What is wrong now comes first. */
const isUrgent = ({ component }: OverviewCard) => component === CurrentOutagesCard || component === AlarmsCard;

export const overviewCards: OverviewCard[] = [
  { component: CurrentOutagesCard, wide: true },
  { component: SlowestCard },
  { component: LossiestCard },
  ...fromFeatures('overviewCards'),
].sort((a, b) => Number(isUrgent(b)) - Number(isUrgent(a)));
