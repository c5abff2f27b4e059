import { MINUTE } from '#shared/duration.ts';
import { LOOPBACK } from '../servers.ts';
import { serveWebSink } from '../sinks.ts';
import type { DemoFeature } from './feature.ts';

export const availabilityDemo: DemoFeature = async ({ client, keep }) => {
  // The demo has no past, so only a short window is soon covered.
  await client.call('availability.configure', { windowMs: 5 * MINUTE });
  await client.call('categories.save', {
    name: 'Switches and routers',
    description: 'Demo data: a category chosen by a rule.',
    rule: 'catincSwitch | catincRouter',
    normal: 99.9,
  });
  const { port } = keep(await serveWebSink());
  await client.call('subscribers.save', { url: `http://${LOOPBACK}:${port}/demo-wallboard`, format: 'json' });
};
