import type { Component } from 'svelte';
import type { Action } from '#renderer/components/types.ts';
import { alarmsFeature } from '#renderer/screens/alarms/feature.ts';
import { availabilityFeature } from '#renderer/screens/availability/feature.ts';
import { collectionFeature } from '#renderer/screens/collection/feature.ts';
import { eventsFeature } from '#renderer/screens/events/feature.ts';
import { importingFeature } from '#renderer/screens/importing/feature.ts';
import { mibsFeature } from '#renderer/screens/mibs/feature.ts';
import { onCallFeature } from '#renderer/screens/on-call/feature.ts';
import { pagingFeature } from '#renderer/screens/paging/feature.ts';
import { peersFeature } from '#renderer/screens/peers/feature.ts';
import { templatesFeature } from '#renderer/screens/templates/feature.ts';
import { toolsFeature } from '#renderer/screens/tools/feature.ts';
import type { NodeRef } from './node-actions.ts';
import type { NodeTab } from './node-tabs.ts';
import type { OverviewCard } from './overview-cards.ts';
import type { Screen } from './screens.ts';
import type { SearchSource } from './search.ts';
import type { SettingsPage } from './settings-pages.ts';

/** What a feature adds to the window. Each list joins the table of the same name in this folder. */
export interface Feature {
  screens?: Screen[];
  nodeTabs?: NodeTab[];
  nodeActions?: ((nodes: NodeRef[]) => Action[])[];
  overviewCards?: OverviewCard[];
  settingsPages?: SettingsPage[];
  topBarItems?: Component[];
  searchSources?: SearchSource[];
  commandSources?: (() => Action[])[];
}

/** In the order in which they are shown. */
const features: Feature[] = [
  collectionFeature,
  alarmsFeature,
  eventsFeature,
  availabilityFeature,
  mibsFeature,
  toolsFeature,
  onCallFeature,
  pagingFeature,
  templatesFeature,
  peersFeature,
  importingFeature,
];

export function fromFeatures<Table extends keyof Feature>(table: Table): NonNullable<Feature[Table]> {
  return features.flatMap((feature): unknown[] => feature[table] ?? []) as NonNullable<Feature[Table]>;
}
