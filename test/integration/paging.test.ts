import { beforeAll, describe, expect, it } from 'vitest';
import { eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { startMailServer } from '#lab/mail.ts';
import { addHook, addPerson, latestAlarm, pageBy, timelineOf, watchedNode, webhookServer } from '#lab/paging.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { DAY, HOUR } from '#shared/duration.ts';
import { dayCodes } from '#shared/on-call/duty-text.ts';

const block = loopbackBlock();
let lastHost = 1;
const newAddress = () => `${block}.${++lastHost}`;
/** Of the pages for outages. A channel that fails is paged for too, which trust.test.ts covers. */
const states = async (client) =>
  (await client.call('paging.outbox', {}))
    .filter(({ title }) => !title.includes('Pages do not get through'))
    .map(({ state }) => state)
    .reverse();
const kinds = (hook) => hook.bodies().map(({ kind }) => kind);

async function breakNode(client, settings) {
  const node = await watchedNode(client, newAddress(), settings);
  node.server.stop();
  return node;
}

/** Duty hours that begin at noon UTC, the day after tomorrow. */
const later = new Date(Date.now() + 2 * DAY);
later.setUTCHours(12, 0, 0, 0);
const laterHours = [`${dayCodes[(later.getUTCDay() + 6) % 7]}1200-1300`];

describe.concurrent('the outbox', () => {
  it('waits as long as Retry-After says, and marks a page sent only once it is taken', async () => {
    const { client } = await openEngine();
    const hook = await addHook(client, 'Hook', (response) => response.writeHead(429, { 'retry-after': '4' }).end());
    await pageBy(client, { steps: [{ targets: [hook.target] }] });
    await breakNode(client);
    await eventually(() => client.call('paging.outbox', {})).toMatchObject([
      { state: 'waiting', attempts: 1, sentAt: null },
    ]);
    hook.answer = (response) => response.end();
    await eventually(() => states(client)).toEqual(['sent']);
    const [refused, taken] = hook.requests;
    expect(taken.at - refused.at).toBeGreaterThanOrEqual(4000);
    expect(taken.body.id).toBe(refused.body.id);
  });

  it('hands on at once when a page is refused for good, and can try it again', async () => {
    const { client } = await openEngine();
    const gone = await addHook(client, 'Gone', (response) => response.writeHead(410).end('channel_is_archived'));
    const spare = await addHook(client, 'Spare');
    await pageBy(client, { steps: [{ targets: [gone.target] }, { delayMs: HOUR, targets: [spare.target] }] });
    await breakNode(client);
    await eventually(() => states(client)).toEqual(['failed', 'sent']);
    expect(await timelineOf(client)).toContain(
      'Gone could not be reached. The server answered with status 410: channel_is_archived',
    );
    expect((await client.call('channels.list', {}))[0].problem).toContain('410');
    gone.answer = (response) => response.end();
    await client.call('paging.retry', { ids: [1] });
    await eventually(() => states(client)).toEqual(['sent', 'sent']);
  });

  it('withdraws a page whose alarm clears first, but follows up one that was on the wire', async () => {
    const { client } = await openEngine();
    const held = [];
    const slow = await addHook(client, 'Slow', (response) => held.push(response));
    const busy = await addHook(client, 'Busy', (response) => response.writeHead(503).end());
    await pageBy(client, { steps: [{ targets: [slow.target, busy.target] }] });
    const { server } = await breakNode(client);
    await eventually(() => held.length).toBe(1);
    await server.start();
    await eventually(() => states(client)).toEqual(['withdrawn', 'withdrawn']);
    slow.answer = (response) => response.end();
    held[0].end();
    await eventually(() => states(client)).toEqual(['sent', 'withdrawn', 'sent']);
    expect(kinds(slow)).toEqual(['alarm', 'recovery']);
  });

  it('turns a storm into digests that hold every alarm', async () => {
    const { client } = await openEngine();
    const hook = await addHook(client, 'Hook');
    await pageBy(client, { steps: [{ delayMs: 0, targets: [hook.target] }] });
    const held = [];
    hook.answer = (response) => held.push(response);
    const nodes = await Promise.all(Array.from({ length: 30 }, () => watchedNode(client, newAddress())));
    for (const { server } of nodes) server.stop();
    await eventually(() => states(client)).toHaveLength(30);
    hook.answer = (response) => response.end();
    for (const response of held) response.end();
    await eventually(() => states(client)).toEqual(Array(30).fill('sent'));
    expect(kinds(hook)).toContain('digest');
    expect(hook.requests.length).toBeLessThanOrEqual(4);
    expect(new Set(hook.bodies().flatMap(({ alarms }) => alarms.map(({ id }) => id))).size).toBe(30);
  });
});

describe.concurrent('escalation', () => {
  it('repeats as often as it is told to', async () => {
    const { client } = await openEngine();
    const hook = await addHook(client, 'Hook');
    await pageBy(client, {
      steps: [{ targets: [hook.target] }],
      repeat: { afterMs: 2000, times: 1 },
      tellRecovery: false,
    });
    const { server } = await breakNode(client);
    await eventually(() => timelineOf(client)).toContain('The policy "Main" has no more steps.');
    await eventually(async () => (await states(client)).includes('waiting')).toBe(false);
    await server.start();
    await eventually(() => client.call('alarms.list', {})).toEqual([]);
    expect((await timelineOf(client)).filter((text) => text.startsWith('Step'))).toEqual([
      'Step 1 of "Main" pages Hook.',
      'Step 1 of "Main" (repeat 1) pages Hook.',
    ]);
    expect((await client.call('paging.outbox', {})).map(({ kind }) => kind)).not.toContain('recovery');
  });

  it("keeps PagerDuty's incident in step, and starts again when an acknowledgement is taken back", async () => {
    const { client } = await openEngine();
    const hook = await webhookServer();
    const draft = {
      name: 'PD',
      config: { kind: 'pagerduty', endpoint: hook.url },
      secrets: { routingKey: 'k'.repeat(32) },
    };
    const { id } = await client.call('channels.save', draft);
    await pageBy(client, { steps: [{ targets: [{ kind: 'channel', id }] }], tellRecovery: false });
    const { server } = await breakNode(client);
    const ids = [(await latestAlarm(client)).id];
    const acts = [
      () => client.call('alarms.acknowledge', { ids }),
      () => client.call('alarms.unacknowledge', { ids }),
      server.start,
    ];
    for (const [index, act] of acts.entries()) {
      await eventually(() => states(client)).toEqual(Array(index + 1).fill('sent'));
      await act();
    }
    const keys = () => [...new Set(hook.bodies().map((body) => body.dedup_key))];
    // A trigger on the first key would notify nobody.
    await eventually(() =>
      hook.bodies().map((body) => `${body.event_action} ${keys().indexOf(body.dedup_key)}`),
    ).toEqual(['trigger 0', 'acknowledge 0', 'trigger 1', 'resolve 0', 'resolve 1']);
  });

  it('takes no further step after an acknowledgement', async () => {
    const { client } = await openEngine();
    const [first, second] = [await addHook(client, 'First'), await addHook(client, 'Second')];
    await pageBy(client, { steps: [{ targets: [first.target] }, { delayMs: 4000, targets: [second.target] }] });
    first.answer = (response) => void client.call('alarms.acknowledge', { ids: [1] }).then(() => response.end());
    await breakNode(client);
    await eventually(() => states(client)).toEqual(['sent']);
    // A later alarm's second step shows that the time for the first one's has passed.
    first.answer = (response) => response.end();
    await breakNode(client);
    await eventually(() => second.bodies().map(({ alarms }) => alarms[0].id)).toEqual([2]);
  });

  it('holds its steps while the node is in maintenance', async () => {
    const { client } = await openEngine();
    const hook = await addHook(client, 'Hook');
    await pageBy(client, { steps: [{ delayMs: 6000, targets: [hook.target] }] });
    const node = await breakNode(client);
    await latestAlarm(client);
    const times = [{ repeat: 'once', start: '2020-01-01T00:00', end: '2099-01-01T00:00' }];
    const window = await client.call('maintenance.save', { name: 'Work', zone: 'UTC', nodeIds: [node.id], times });
    await eventually(async () => (await timelineOf(client)).at(-1)).toMatch(/^Paging is held/);
    expect(await client.call('paging.forecast', { nodeId: node.id })).toMatchObject({
      inMaintenance: true,
      chosen: [],
    });
    expect(await states(client)).toEqual([]);
    await client.call('maintenance.delete', window);
    await eventually(() => kinds(hook)).toEqual(['alarm']);
  });

  it('pages for a parent and not for the node behind it', async () => {
    const { client } = await openEngine();
    const hook = await addHook(client, 'Hook');
    await pageBy(client, { steps: [{ targets: [hook.target] }] });
    const parent = await watchedNode(client, newAddress(), { label: 'router' });
    const child = await watchedNode(client, newAddress(), { parentId: parent.id });
    parent.server.stop();
    await eventually(() => states(client)).toEqual(['sent']);
    child.server.stop();
    await eventually(() => timelineOf(client)).toContain(
      'It needs no page of its own, as alarm 1 pages the same people for its cause.',
    );
    expect(await states(client)).toEqual(['sent']);
  });

  it('resolves a PagerDuty incident whose trigger was never confirmed', async () => {
    const { client } = await openEngine();
    const hook = await webhookServer((response) => response.destroy());
    const draft = {
      name: 'PD',
      config: { kind: 'pagerduty', endpoint: hook.url },
      secrets: { routingKey: 'k'.repeat(32) },
    };
    const { id } = await client.call('channels.save', draft);
    await pageBy(client, { steps: [{ targets: [{ kind: 'channel', id }] }] });
    const { server } = await breakNode(client);
    await eventually(() => hook.requests.length).toBeGreaterThan(0);
    await server.start();
    await eventually(() => hook.bodies().at(-1).event_action).toBe('resolve');
  });

  it('stops waiting when its policy is deleted', async () => {
    const { client } = await openEngine();
    const id = await pageBy(client, { steps: [{ targets: [await addPerson(client, 'Desk')] }] });
    await breakNode(client);
    await eventually(async () => (await latestAlarm(client)).notice).toMatch(/^Nobody can be paged/);
    expect((await timelineOf(client)).join()).toContain('Desk cannot be mailed, as there is no e-mail channel.');
    await client.call('paging.deleteRule', { id: 1 });
    await client.call('paging.deletePolicy', { id });
    expect((await latestAlarm(client)).notice).toBeNull();
  });

  it('says why no rule chose an alarm', async () => {
    const { client } = await openEngine();
    await pageBy(client, { steps: [{ targets: [(await addHook(client, 'Hook')).target] }] }, { filter: 'isHTTP' });
    await breakNode(client);
    expect(await timelineOf(client)).toContain('No rule chooses this alarm.\nAll: The alarm does not pass its filter.');
  });

  it('refuses to lose what a policy or a rule counts on', async () => {
    const { client } = await openEngine();
    const [person, { target }] = [await addPerson(client, 'Desk'), await addHook(client, 'Hook')];
    const id = await pageBy(client, { steps: [{ targets: [person, target] }] });
    await expect(client.call('people.delete', person)).rejects.toThrow('the policy "Main"');
    await expect(client.call('channels.delete', target)).rejects.toThrow('the policy "Main"');
    await expect(client.call('paging.deletePolicy', { id })).rejects.toThrow('The rule "All"');
    await expect(pageBy(client, { name: 'B', steps: [{ targets: [{ kind: 'group', id: 9 }] }] })).rejects.toThrow(
      'Step 1 names a group',
    );
    await expect(client.call('paging.saveRule', { name: 'B', policyId: id, filter: '(isHTTP' })).rejects.toMatchObject({
      code: 'invalid',
    });
  });
});

describeWith('opensmtpd')('paging by mail', () => {
  let mail;
  beforeAll(async () => void (mail = await startMailServer(`${block}.1`)));
  const subjects = (user) =>
    mail
      .inbox(`${user}@example.test`)
      .map(({ subject }) => subject.split(':')[0])
      .sort();

  it.concurrent('waits for the next person on duty, says so, and pages as soon as there is one', async () => {
    const { client } = await openEngine();
    await client.call('channels.save', { name: 'Mail', config: mail.channel });
    const person = await addPerson(client, 'Late', { hours: laterHours });
    await pageBy(client, { steps: [{ targets: [person] }] });
    const { server } = await breakNode(client);
    await eventually(async () => (await latestAlarm(client)).notice).toMatch(
      /^Nobody is on duty. The page waits for the next person/,
    );
    expect(await timelineOf(client)).toContain('Step 1 of "Main" finds nobody. Late is off duty.');

    await addPerson(client, 'Late', { id: person.id });
    await eventually(() => timelineOf(client)).toContain('Late (Mail) was paged.');
    expect((await latestAlarm(client)).notice).toBeNull();
    await server.start();
    await eventually(() => subjects('late')).toEqual(['Major', 'Resolved']);
  });

  it.concurrent('tells who would be paged for a node at a time', async () => {
    const { client } = await openEngine();
    await client.call('channels.save', { name: 'Mail', config: mail.channel });
    const [day, lead] = [await addPerson(client, 'Day', { hours: laterHours }), await addPerson(client, 'Lead')];
    const schedule = await client.call('schedules.save', { name: 'Primary', zone: 'UTC', fallbackId: day.id });
    const group = await client.call('groups.save', {
      name: 'Leads',
      zone: 'UTC',
      memberIds: [lead.id],
      hours: laterHours,
    });
    const steps = [
      { targets: [{ kind: 'schedule', id: schedule.id }] },
      { delayMs: 60_000, targets: [{ kind: 'group', id: group.id }] },
    ];
    const policyId = await pageBy(client, { steps }, { tags: ['core'], categoryId: 1, filter: 'isBanner' });
    await client.call('paging.saveRule', { name: 'Worst', policyId, minSeverity: 'critical' });
    const node = await watchedNode(client, newAddress(), { tags: ['core'] });

    const [noon, at] = [later.getTime(), later.getTime() - HOUR];
    const { chosen, passedOver } = await client.call('paging.forecast', {
      nodeId: node.id,
      serviceId: node.services[0].id,
      at,
    });
    expect(chosen[0].steps).toMatchObject([
      { at, step: 1, paged: [], skipped: ['Day is off duty.'] },
      { at, step: 2, paged: [], skipped: ['Leads is off duty.'] },
      { at: noon, step: 1, paged: [{ name: 'Day', channel: 'Mail' }] },
      { at: noon + 60_000, step: 2, paged: [{ name: 'Lead' }] },
    ]);
    expect(passedOver).toEqual([{ rule: 'Worst', why: 'The alarm is not severe enough.' }]);
    expect(await states(client)).toEqual([]);
  });

  it.concurrent('loses no page to kill -9 in the middle of an escalation', async () => {
    const first = await serveEngine();
    await first.client.call('channels.save', { name: 'Mail', config: mail.channel });
    const stuck = await addHook(first.client, 'Stuck', () => undefined);
    const [one, two] = [await addPerson(first.client, 'One'), await addPerson(first.client, 'Two')];
    const steps = [
      { targets: [one, stuck.target] },
      { delayMs: 5000, targets: [two] },
      { delayMs: 1000, targets: [{ kind: 'address', address: 'three@example.test' }] },
    ];
    await pageBy(first.client, { steps });
    const { server } = await breakNode(first.client);
    await eventually(async () => [stuck.requests.length, (await states(first.client))[0]]).toEqual([1, 'sent']);
    await first.stop('SIGKILL');

    stuck.answer = (response) => response.end();
    const { client } = await openEngine({ dataFolder: first.dataFolder });
    await eventually(() => states(client)).toEqual(['sent', 'sent', 'sent', 'sent']);
    await server.start();
    for (const user of ['one', 'two', 'three']) await eventually(() => subjects(user)).toEqual(['Major', 'Resolved']);
    await eventually(() => kinds(stuck)).toEqual(['alarm', 'alarm', 'recovery']);
    expect(stuck.bodies()[1].id).toBe(stuck.bodies()[0].id);
  });
});
