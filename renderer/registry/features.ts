import { alarmsFeature } from '#renderer/screens/alarms/feature.ts';
import { availabilityFeature } from '#renderer/screens/availability/feature.ts';
import { collectionFeature } from '#renderer/screens/collection/feature.ts';
import { deviceProfilesFeature } from '#renderer/screens/device-profiles/feature.ts';
import { eventsFeature } from '#renderer/screens/events/feature.ts';
import { healthFeature } from '#renderer/screens/health/feature.ts';
import { importingFeature } from '#renderer/screens/importing/feature.ts';
import { mibsFeature } from '#renderer/screens/mibs/feature.ts';
import { onCallFeature } from '#renderer/screens/on-call/feature.ts';
import { pagingFeature } from '#renderer/screens/paging/feature.ts';
import { peersFeature } from '#renderer/screens/peers/feature.ts';
import { templatesFeature } from '#renderer/screens/templates/feature.ts';
import { toolsFeature } from '#renderer/screens/tools/feature.ts';
import type { Feature } from './types.ts';

/** In the order in which they are shown. */
const features: Feature[] = [
  healthFeature,
  deviceProfilesFeature,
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
