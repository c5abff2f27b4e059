import { sites } from '../devices.ts';
import { serveNats } from '../nats/server.ts';
import { LOOPBACK } from '../servers.ts';
import type { DemoFeature } from './feature.ts';

/** Two real peers share the branch's devices. Only the NATS server between them and the engine is simulated. */
export const peersDemo: DemoFeature = async ({ client, keep, startPeer }) => {
  const { port, token } = keep(await serveNats());
  const nats = { url: `nats://${LOOPBACK}:${port}`, password: token, user: '', authority: '', certificate: '' };
  await client.call('peers.connect', { ...nats, forThisRun: true });
  for (const host of ['demo-poller-1', 'demo-poller-2'])
    await startPeer({ nats, location: sites.branch.polledFrom, host });
};
