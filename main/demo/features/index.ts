import { alarmsDemo } from './alarms.ts';
import { availabilityDemo } from './availability.ts';
import { backupsDemo } from './backups.ts';
import { clientsDemo } from './clients.ts';
import { collectionDemo } from './collection.ts';
import { discoveryDemo } from './discovery.ts';
import { eventsDemo } from './events.ts';
import type { DemoFeature } from './feature.ts';
import { healthDemo } from './health.ts';
import { inventoryDemo } from './inventory.ts';
import { mibsDemo } from './mibs.ts';
import { onCallDemo } from './on-call.ts';
import { pagingDemo } from './paging.ts';
import { peersDemo } from './peers.ts';
import { templatesDemo } from './templates.ts';

/** On a computer that is short of processor time, the first devices' polls would keep the rest from being set up. */
const setPolling =
  (state: 'paused' | 'running'): DemoFeature =>
  async ({ client }) =>
    void (await client.call('settings.edit', { pollingPaused: state === 'paused' }));

/** The tools and importing need nothing set up: the window offers them a target and samples. */
export const demoFeatures: DemoFeature[] = [
  setPolling('paused'),
  peersDemo,
  inventoryDemo,
  clientsDemo,
  mibsDemo,
  collectionDemo,
  healthDemo,
  eventsDemo,
  alarmsDemo,
  availabilityDemo,
  onCallDemo,
  pagingDemo,
  templatesDemo,
  setPolling('running'),
  discoveryDemo,
  backupsDemo,
];
