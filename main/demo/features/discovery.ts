import { HOUR } from '#shared/duration.ts';
import { Behaviour } from '../behaviour.ts';
import { DEMO_PROFILE, POLLING } from '../network.ts';
import { ownAddress, tagsOf, unlistedDevice } from '../devices.ts';
import { serveSnmp } from '../servers.ts';
import type { DemoFeature } from './feature.ts';

/** A scan finds a device that the engine was not told of. */
export const discoveryDemo: DemoFeature = async ({ client, keep }) => {
  const address = ownAddress(unlistedDevice);
  const port = (await client.call('snmpProfiles.list')).find(({ name }) => name === DEMO_PROFILE)?.port ?? 0;
  await client.call('discovery.saveSchedule', { targets: [address], everyMs: HOUR });
  const agent = await serveSnmp(new Behaviour(unlistedDevice), address, port).catch(() => undefined);
  // Where 127.0.0.1 is the only loopback address, there is nothing to find.
  if (!agent) return;
  keep(agent);

  async function scan(): Promise<void> {
    await client.call('discovery.run', { targets: [address], intervalMs: POLLING.intervalMs });
    const { id } = await client.call('nodes.find', { node: address });
    await client.call('nodes.edit', { ids: [id], addTags: tagsOf(unlistedDevice), label: unlistedDevice.name });
  }
  // It fails only if the demo is ending, or the user has cancelled it.
  scan().catch(() => undefined);
};
