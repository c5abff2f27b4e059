import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseRetryAfter } from '#protocols/http/post.ts';
import { backOffMs } from '#engine/4-alerting/paging/outbox.ts';
import { alarmMessage, digestOf, followUpMessage } from '#shared/paging/message.ts';
import { forecast, takeTurn } from '#shared/paging/planner.ts';
import { mismatchOf, pagingRule } from '#shared/paging/rule.ts';

/** Person N is on duty from time N on. Person 0 never is. */
const directory = {
  resolve: ({ id }, time) => [
    id && time >= id ? { name: `P${id}`, channelId: 1, address: `${id}@x` } : { name: `P${id}`, why: 'off-duty' },
  ],
  nextReachable: ({ id }) => id || null,
};
const step = (delayMs, ...ids) => ({ delayMs, targets: ids.map((id) => ({ kind: 'person', id })) });
const start = { round: 0, step: 0 };
const paged = ({ taken }) => taken.map(({ recipients }) => recipients.map(({ name }) => name));

describe('the planner', () => {
  it('pages each person once, skips the off duty, and sets the next step', () => {
    const turn = takeTurn({ steps: [step(0, 1, 1, 500), step(60, 2)] }, start, 100, directory);
    expect(paged(turn)).toEqual([['P1']]);
    expect(turn.taken[0].skipped).toEqual([{ name: 'P500', why: 'off-duty' }]);
    expect(turn.next).toEqual({ why: 'next-step', round: 0, step: 1, at: 160 });
  });

  it('falls through an empty step at once', () => {
    const turn = takeTurn({ steps: [step(0, 500), step(60, 2), step(30, 3)] }, start, 100, directory);
    expect(paged(turn)).toEqual([[], ['P2']]);
    expect(turn.next).toMatchObject({ step: 2, at: 130 });
  });

  it('waits for the first person due on duty, in whichever step', () => {
    expect(takeTurn({ steps: [step(0, 500), step(60, 300)] }, start, 100, directory).next).toEqual({
      why: 'nobody-on-duty',
      ...start,
      at: 300,
    });
    expect(takeTurn({ steps: [step(0, 0)] }, start, 100, directory).next.at).toBeNull();
  });

  it('does not wait once somebody has been paged', () => {
    expect(takeTurn({ steps: [step(0, 1), step(60, 500)] }, { round: 0, step: 1 }, 100, directory).next).toEqual({
      why: 'finished',
    });
  });

  it.each([
    [0, 2, 'repeat'],
    [1, 2, 'repeat'],
    [2, 2, 'finished'],
    [999, null, 'repeat'],
  ])('after round %i with %s repeats goes on to %s', (round, times, why) => {
    expect(
      takeTurn({ steps: [step(0, 1)], repeat: { afterMs: 10, times } }, { round, step: 0 }, 100, directory).next.why,
    ).toBe(why);
  });

  it('always reaches somebody if anybody is ever on duty, and nobody who is off duty', () => {
    const steps = fc.array(fc.tuple(fc.nat(50), fc.array(fc.nat(300), { minLength: 1, maxLength: 3 })), {
      minLength: 1,
      maxLength: 6,
    });
    const holds = (drawn) => {
      const turns = forecast({ steps: drawn.map(([delayMs, ids]) => step(delayMs, ...ids)) }, 0, directory);
      const pages = turns.flatMap((turn) =>
        paged(turn)
          .flat()
          .map((name) => [Number(name.slice(1)), turn.at]),
      );
      expect(pages.length > 0).toBe(drawn.some(([, ids]) => ids.some(Boolean)));
      for (const [onDutyFrom, at] of pages) expect(at).toBeGreaterThanOrEqual(onDutyFrom);
      if (pages.length > 0) expect(turns.at(-1).next.why).toBe('finished');
    };
    fc.assert(fc.property(steps, holds), { seed: 5, numRuns: 300 });
  });
});

describe('a rule', () => {
  const alarm = {
    severity: 'major',
    uei: 'uei.example/ups/onBattery',
    tags: ['core'],
    isIn: (id) => id === 1,
    passes: (text) => text === 'yes',
  };

  it.each([
    [{}, null],
    [{ minSeverity: 'major', tags: ['edge', 'core'], ueis: ['uei.example/ups/*'], categoryId: 1, filter: 'yes' }, null],
    [{ enabled: false }, 'switched-off'],
    [{ minSeverity: 'critical' }, 'severity'],
    [{ ueis: ['uei.example/ups'] }, 'uei'],
    [{ tags: ['edge'] }, 'tag'],
    [{ categoryId: 2 }, 'category'],
    [{ filter: 'no' }, 'filter'],
  ])('with %j fails on %s', (conditions, mismatch) => {
    expect(mismatchOf(pagingRule.parse({ id: 1, name: 'R', policyId: 1, ...conditions }), alarm)).toBe(mismatch);
  });
});

describe('messages', () => {
  const alarm = {
    id: 7,
    severity: 'minor',
    node: 'sw1',
    message: 'Fan\r\nfailed %uei%',
    uei: 'u',
    instructions: '',
    raisedAt: 0,
    clearedAt: null,
  };
  const plain = { subject: '', text: '' };

  it('fills tokens once, and keeps the title to one line', () => {
    const wording = { subject: '#%noticeid% %nodelabel% %parm[#1]%%logmsg%', text: '95% or 99% on %interface%' };
    const { title, text } = alarmMessage(alarm, { address: '192.0.2.1' }, wording, '');
    expect(title).toBe('#7 sw1 Fan failed %uei%');
    expect(text).toMatch(/^95% or 99% on 192.0.2.1\n/);
  });

  it('says resolved only of a problem that was seen to end', () => {
    expect(followUpMessage({ ...alarm, clearedAt: 90_000, recoveredAt: 90_000 }).title).toMatch(/^Resolved: /);
    expect(followUpMessage({ ...alarm, clearedAt: 90_000, recoveredAt: null }).title).toMatch(/^Cleared: /);
  });

  it('leads a digest with the worst alarm', () => {
    const minor = Array.from({ length: 60 }, () => alarmMessage(alarm, {}, plain, ''));
    const worst = alarmMessage({ ...alarm, severity: 'critical', message: 'Core down' }, {}, plain, '');
    const digest = digestOf([followUpMessage({ ...alarm, clearedAt: 1 }), ...minor, worst]);
    expect(digest).toMatchObject({ title: '61 alarms, 1 cleared. Critical: Core down', severity: 'critical' });
    expect(digest.text).toContain('and 12 more');
  });
});

describe('retrying', () => {
  it('doubles the wait up to five minutes', () => {
    expect([1, 2, 3, 9, 300].map(backOffMs)).toEqual([2000, 4000, 8000, 300_000, 300_000]);
  });

  it.each([
    ['120', 120_000],
    ['Thu, 01 Jan 1970 00:01:00 GMT', 50_000],
    ['Thu, 01 Jan 1970 00:00:01 GMT', 0],
    ['99999999', 86_400_000],
    ['soon', undefined],
  ])('reads Retry-After: %s', (header, waitMs) => expect(parseRetryAfter(header, 10_000)).toBe(waitMs));
});
