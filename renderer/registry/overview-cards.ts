import AlarmsCard from '#renderer/screens/alarms/AlarmsCard.svelte';
import UnwellDevicesCard from '#renderer/screens/health/UnwellDevicesCard.svelte';
import CurrentOutagesCard from '#renderer/screens/overview/CurrentOutagesCard.svelte';
import LossiestCard from '#renderer/screens/overview/LossiestCard.svelte';
import SlowestCard from '#renderer/screens/overview/SlowestCard.svelte';
import { fromFeatures } from './features.ts';
import type { OverviewCard } from './types.ts';

/** What is wrong now comes first. */
const urgent: OverviewCard['component'][] = [CurrentOutagesCard, AlarmsCard, UnwellDevicesCard];
const placeOf = ({ component }: OverviewCard) =>
  urgent.includes(component) ? urgent.indexOf(component) : urgent.length;

export const overviewCards: OverviewCard[] = [
  { component: CurrentOutagesCard, wide: true },
  { component: SlowestCard },
  { component: LossiestCard },
  ...fromFeatures('overviewCards'),
].sort((a, b) => placeOf(a) - placeOf(b));
