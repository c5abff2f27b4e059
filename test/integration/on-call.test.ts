import { expect, it } from 'vitest';
import { startOnCall } from '#engine/4-alerting/on-call/on-call.ts';
import { nightjar } from '#lab/cli.ts';
import { openBareRuntime, openEngine } from '#lab/engine.ts';

const daily = { repeat: 'daily', start: '09:00', end: '17:00' };

it('keeps people and schedules, and the commands answer from them', async () => {
  const { client, stop, dataFolder } = await openEngine();
  const desk = await client.call('people.save', { userId: 'desk', name: 'Desk', hours: ['mo-we 08:00-17:00'] });
  const lead = await client.call('people.save', { userId: 'lead', name: 'Lead' });
  expect(desk.hours).toEqual(['MoTuWe800-1700']);
  expect(lead.colour).not.toBe(desk.colour);
  const shifts = [{ personId: desk.id, when: daily }];
  await client.call('schedules.save', { name: 'Main', zone: 'Europe/Paris', shifts, fallbackId: lead.id });
  await stop();

  const run = (...args) => nightjar([...args, '--data', dataFolder], { env: { TZ: 'UTC' } });
  expect((await run('oncall', 'now', '--at', '2026-06-01T02:00:00-05:00', '--json')).rows).toEqual([
    { schedule: 'Main', users: ['desk'], until: '2026-06-01T15:00:00.000+00:00', next: ['lead'] },
  ]);
  const { stdout } = await run('oncall', 'export', '--user', 'LEAD');
  expect(new Set(stdout.match(/SUMMARY:.*/g))).toEqual(new Set(['SUMMARY:Lead on call: Main']));
});

it('the duty command says when hours next apply, and names what is wrong with them', async () => {
  const args = ['--at', '2005-02-21T23:00', '--zone', 'Asia/Tokyo', '--json'];
  expect((await nightjar(['duty', 'mo-fr 09:00-17:00', ...args])).rows).toEqual([
    { schedule: 'MoTuWeThFr900-1700', onDuty: false, nextInMs: 36_000_000 },
  ]);
  expect(await nightjar(['duty', 'Mo9-17'])).toMatchObject({ status: 2, stderr: expect.stringContaining('ambiguous') });
});

it('refuses duplicates, strangers and stale edits', async () => {
  const { people, groups, schedules } = startOnCall({ runtime: await openBareRuntime() });
  people.save({ userId: 'desk', name: 'Desk' });
  expect(() => people.save({ userId: 'DESK', name: 'Other' })).toThrow('already a person "DESK"');
  expect(() => people.save({ userId: 'x', name: 'X', hours: ['Mo875-1700'] })).toThrow('75 minutes');
  const contacts = [{ kind: 'email', value: 'a@example.com, b@example.com' }];
  expect(() => people.save({ userId: 'x', name: 'X', contacts })).toThrow('one e-mail address');
  expect(() => groups.save({ name: 'All', memberIds: [9] })).toThrow('no person 9');
  expect(() => schedules.save({ name: 'Main', fallbackId: 9 })).toThrow('no person 9');
  const saved = schedules.save({ name: 'Main' });
  schedules.save({ ...saved, description: 'First' });
  expect(() => schedules.save({ ...saved, description: 'Second' })).toThrow('changed elsewhere');
});

it('deletes a person only once nothing counts on them', async () => {
  const { people, groups, schedules, handlers } = startOnCall({ runtime: await openBareRuntime() });
  const { id } = people.save({ userId: 'desk', name: 'Desk' });
  groups.save({ name: 'All', memberIds: [id] });
  const schedule = schedules.save({ name: 'Main', shifts: [{ personId: id, when: daily }] });
  let policy = 'the policy "Night"';
  people.guardDelete(() => policy);
  expect(() => handlers['people.delete']({ id })).toThrow('still in the schedule "Main" and the policy "Night"');

  policy = null;
  schedules.save({ ...schedule, shifts: [{ personId: id, when: daily, through: '2020-01-01' }] });
  handlers['people.delete']({ id });
  expect([people.all, groups.all[0].memberIds, schedules.all[0].shifts]).toEqual([[], [], []]);
});

it('leaves no trace of a transaction that is rolled back', async () => {
  const runtime = await openBareRuntime();
  const { people, schedules } = startOnCall({ runtime });
  const schedule = schedules.save({ name: 'Main' });
  const failing = () => {
    people.save({ userId: 'desk', name: 'Desk' });
    schedules.save({ ...schedule, fallbackId: people.named('Desk').id });
    expect(schedules.onCallAt(schedule.id, 0).personIds).toHaveLength(1);
    throw new Error('Undone.');
  };
  expect(() => runtime.database.transaction(failing)).toThrow('Undone.');
  expect([people.all, schedules.onCallAt(schedule.id, 0).personIds]).toEqual([[], []]);
});
