import { MINUTE, SECOND } from '#shared/duration.ts';
import { LOOPBACK } from '../servers.ts';
import { serveMailSink, serveWebSink } from '../sinks.ts';
import type { DemoFeature } from './feature.ts';
import { DEMO_GROUP, DEMO_SCHEDULE } from './on-call.ts';

export const pagingDemo: DemoFeature = async ({ client, keep }) => {
  const { port } = keep(await serveMailSink());
  await client.call('channels.save', {
    name: 'Demo mail',
    config: { kind: 'email', host: LOOPBACK, port, security: 'none', from: 'nightjar@example.com' },
  });
  const web = `http://${LOOPBACK}:${keep(await serveWebSink()).port}`;
  await client.call('heartbeat.save', { url: `${web}/demo-heartbeat` });
  const webhook = await client.call('channels.save', {
    name: 'Demo webhook',
    config: { kind: 'webhook' },
    secrets: { url: `${web}/demo-chat` },
  });
  const schedules = (await client.call('schedules.list', {})).filter(({ name }) => name === DEMO_SCHEDULE);
  const groups = (await client.call('groups.list', {})).filter(({ name }) => name === DEMO_GROUP);
  const { id: policyId } = await client.call('paging.savePolicy', {
    name: 'Demo escalation',
    steps: [
      {
        targets: [
          ...schedules.map(({ id }) => ({ kind: 'schedule' as const, id })),
          { kind: 'channel', id: webhook.id },
        ],
      },
      { delayMs: 30 * SECOND, targets: groups.map(({ id }) => ({ kind: 'group', id })) },
      { delayMs: 5 * MINUTE, targets: [{ kind: 'address', address: 'demo-manager@example.com' }] },
    ],
    repeat: { afterMs: 30 * MINUTE, times: 2 },
  });
  await client.call('paging.saveRule', { name: 'Demo outages', policyId, minSeverity: 'minor', tags: ['demo'] });
};
