import { defaultThresholds } from '#shared/alarms/thresholds.ts';
import { localZone } from '#shared/calendar/recurrence.ts';
import type { DemoFeature } from './feature.ts';

/** The demo's devices fail by themselves. This adds a threshold that the slow intranet crosses, and planned work. */
export const alarmsDemo: DemoFeature = async ({ client, stopping }) => {
  await client.call('alarms.editSettings', {
    thresholds: [
      ...defaultThresholds,
      { metric: 'response', severity: 'warning', trigger: 350, rearm: 200, polls: 3, tags: ['server'] },
    ],
  });
  const zone = localZone();
  // Days ahead, or a demo that is opened during the work would hold back the alarms that it is there to show.
  const today = new Date();
  const [weekday, monthDay] = [((today.getDay() + 2) % 7) + 1, ((today.getDate() + 13) % 28) + 1];
  await client.call('maintenance.save', {
    name: 'Server patching (demo)',
    zone,
    tags: ['server'],
    times: [{ repeat: 'weekly', days: [weekday], start: '23:00', end: '01:00' }],
  });
  await client.call('maintenance.save', {
    name: 'UPS battery test (demo)',
    zone,
    tags: ['ups'],
    times: [{ repeat: 'monthly', days: [monthDay], start: '06:00', end: '06:30' }],
  });

  const stopListening = client.on('alarms.changed', ({ open }) => {
    const printer = open.find(({ node, kind }) => node === 'printer-floor-2' && kind === 'node');
    if (!printer) return;
    stopListening();
    const note = 'Switched off until the new fuser arrives (demo).';
    // It fails only if the demo is ending.
    client.call('alarms.acknowledge', { ids: [printer.id], note }).catch(() => undefined);
  });
  stopping.addEventListener('abort', stopListening);
};
