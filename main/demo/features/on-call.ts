import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import { localZone } from '#shared/calendar/recurrence.ts';
import { addDays, dateOf, mondayOf } from '#shared/on-call/dates.ts';
import type { DemoFeature } from './feature.ts';

export const DEMO_GROUP = 'Demo network team';
export const DEMO_SCHEDULE = 'Demo primary';

export const onCallDemo: DemoFeature = async ({ client }) => {
  async function add(role: string, hours: string[] = []): Promise<number> {
    const userId = `demo-${role.toLowerCase()}`;
    const contacts = [{ kind: 'email' as const, value: `${userId}@example.com` }];
    return (await client.call('people.save', { userId, name: `Demo ${role}`, contacts, hours, note: 'Demo data.' })).id;
  }
  const [routing, servers, wireless] = [await add('Routing'), await add('Servers'), await add('Wireless')];
  const [desk, lead] = [await add('Desk', ['MoTuWeThFr800-1700']), await add('Lead')];
  const personIds = [routing, servers, wireless];
  await client.call('groups.save', { name: DEMO_GROUP, memberIds: [...personIds, desk, lead], note: 'Demo data.' });

  const monday = mondayOf(dateOf(wallTimeAt(Date.now(), localZone())));
  const at = (day: number, time: string) => `${addDays(monday, day)}T${time}`;
  await client.call('schedules.save', {
    name: DEMO_SCHEDULE,
    description: 'Demo data: a day desk, two rotations and an override.',
    rotations: [
      { name: 'Nights', personIds, start: at(-35, '17:00'), everyDays: 1, hours: ['MoTuWeTh1700-800'] },
      {
        name: 'Weekends',
        personIds,
        start: at(-31, '17:00'),
        everyDays: 7,
        hours: ['Fr1700-2400', 'SaSu0-2400', 'Mo0-800'],
      },
    ],
    shifts: [{ personId: desk, when: { repeat: 'weekly', days: [1, 2, 3, 4, 5], start: '08:00', end: '17:00' } }],
    overrides: [{ personId: lead, start: at(2, '12:00'), end: at(2, '17:00') }],
    fallbackId: lead,
  });
};
