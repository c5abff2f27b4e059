import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namePorts, reportedSpeedOf } from '#engine/2-monitoring/collection/port-facts.ts';
import { advancePort } from '#engine/2-monitoring/collection/port-meter.ts';
import { holds } from '#shared/monitors/condition.ts';
import { advanceCounter, breakBetween, continuityOf } from '#shared/snmp/counters.ts';

const WRAP = 2 ** 32;
const at = (seconds, upTicks, wallSeconds = seconds) => ({
  time: 1000 * wallSeconds,
  steadyMs: 1000 * seconds,
  upTicks,
});

describe('uptime', () => {
  test.each([
    ['it runs on', at(0, 5000), at(60, 11_000), 'continuous', null],
    ['it is frozen', at(0, 0), at(60, 0), 'continuous', null],
    ['it is not given', at(0, null), at(60, null), 'continuous', null],
    ['it wraps after 497 days', at(0, WRAP - 2000), at(60, 4000), 'uptime-wrapped', null],
    ['it wraps after 49.7 days', at(0, 429_494_730), at(60, 4000), 'uptime-wrapped', null],
    ['it wraps while this computer sleeps', at(0, WRAP - 2000), at(60, 358_000, 3600), 'uptime-wrapped', 'gap'],
    ['a reboot', at(0, 9e8), at(60, 3000), 'restarted', 'restarted'],
    ['a reboot just before the wrap', at(0, WRAP - 2000), at(60, 500), 'restarted', 'restarted'],
    ['a second reboot, to a higher uptime', at(0, 1000), at(60, 4000), 'restarted', 'restarted'],
    ['a standby takes over', at(0, 9e8), at(60, 5e8), 'uptime-jumped', 'gap'],
    ['polls were missed', at(0, 5000), at(600, 65_000), 'continuous', 'gap'],
    ["this computer's clock is set forward", at(0, 5000), at(60, 11_000, 1e7), 'continuous', 'gap'],
    ["this computer's clock is set back", at(0, 5000), at(60, 11_000, -3600), 'continuous', 'gap'],
  ])('%s', (_, before, after, continuity, broken) => {
    expect([continuityOf(before, after), breakBetween(before, after, 60_000)]).toEqual([continuity, broken]);
  });

  test('an agent that keeps running is never taken for restarted', () => {
    const start = fc.oneof(fc.integer({ min: 0, max: WRAP - 1 }), fc.integer({ min: WRAP - 1e5, max: WRAP - 1 }));
    fc.assert(
      fc.property(
        start,
        fc.integer({ min: 3, max: 86_400 }),
        fc.integer({ min: -200, max: 200 }),
        (up, seconds, jitter) => {
          expect(breakBetween(at(0, up), at(seconds, (up + 100 * seconds + jitter) % WRAP), 1e9)).toBeNull();
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a counter read once a minute', () => {
  function last(bits, values, maxPerSecond) {
    let outcome;
    for (const [minute, value] of values.entries())
      outcome = advanceCounter(outcome?.track, { value: BigInt(value), bits, steadyMs: 60_000 * minute }, maxPerSecond);
    return [outcome.verdict, outcome.perSecond];
  }

  test.each([
    ['first', 32, [5], 'baseline', null],
    ['rising', 32, [0, 600], 'counted', 10],
    ['still', 32, [7, 7], 'counted', 0],
    ['exact above 2^53', 64, [2n ** 63n + 1n, 2n ** 63n + 61n], 'counted', 1],
    ['wrapping at its usual rate', 32, [WRAP - 9e7, WRAP - 3e7, 3e7], 'wrapped', 1e6],
    ['wrapping slowly', 32, [WRAP - 300, 300], 'wrapped', 10],
    ['cleared', 32, [3e9, 3e9 + 6e7, 1e7], 'reset', null],
    ['cleared near the top, while idle', 32, [4.2e9, 4.2e9, 100], 'reset', null],
    ['cleared, in 64 bits', 64, [5e12, 6e12, 1e7], 'reset', null],
    ['counting again after it was cleared', 64, [5e12, 0, 600], 'counted', 10],
    ['back after reading zero', 64, [9e5, 0, 0, 9e5 + 5], 'returned', null],
    ['faster than the port', 64, [1, 1e15], 'impossible', null],
  ])('%s', (_, bits, values, verdict, perSecond) => {
    expect(last(bits, values, 125e9)).toEqual([verdict, perSecond]);
  });
});

describe('a port', () => {
  const reading = (seconds, octets, more = {}) => ({
    ifIndex: 1,
    steadyMs: 1000 * seconds,
    status: 'up',
    bits: 64,
    discontinuityTicks: 0,
    counts: { inOctets: String(octets), outOctets: '5' },
    ...more,
  });
  function follow(readings, speedBps = 1e9) {
    let meter;
    return readings.map((counters) => (meter = advancePort(meter, counters, speedBps)));
  }
  const inBps = (meters) => meters.map(({ rates }) => rates.inBps);

  test.each([
    ['its ifIndex changes', { ifIndex: 2 }],
    ['the agent marks a discontinuity', { discontinuityTicks: 9 }],
    ['its counters change width', { bits: 32 }],
  ])('starts again when %s', (_, change) => {
    const readings = [reading(0, 60), reading(60, 120), reading(120, 6e8, change), reading(180, 6e8 + 60, change)];
    expect(inBps(follow(readings))).toEqual([null, 8, null, 8]);
  });

  test('leaves out one leap beyond its speed, but believes traffic that stays there', () => {
    const minutes = (values) => values.map((octets, minute) => reading(60 * minute, octets));
    expect(inBps(follow(minutes([1, 61, 6e11, 6e11 + 60]), 1e7))).toEqual([null, 8, null, 8]);
    expect(inBps(follow(minutes([6e9, 12e9, 18e9, 24e9]), 1e7))).toEqual([null, null, 8e8, 8e8]);
  });

  test('evens out an agent that refreshes its counters every three seconds', () => {
    const readings = Array.from({ length: 30 }, (_, poll) => reading(2 * poll, 1 + 3e6 * Math.floor((2 * poll) / 3)));
    expect(new Set(inBps(follow(readings)).slice(6))).toEqual(new Set([8e6]));
  });

  test('never shows a spike, and is exact when nothing happens', () => {
    const events = fc.array(fc.constantFrom('none', 'none', 'none', 'cleared', 'zero once'), {
      minLength: 2,
      maxLength: 40,
    });
    const amounts = [fc.integer({ min: 1, max: WRAP - 1 }), fc.integer({ min: 2000, max: 1e7 })];
    fc.assert(
      fc.property(fc.constantFrom(32, 64), ...amounts, events, (bits, start, perSecond, happenings) => {
        let octets = start;
        const readings = ['none', ...happenings].map((event, minute) => {
          octets = event === 'cleared' ? 7 * perSecond : (octets + 60 * perSecond) % 2 ** bits;
          return reading(60 * minute, event === 'zero once' ? 0 : octets, { bits });
        });
        const rates = inBps(follow(readings));
        // A 32-bit counter cleared just where it would have wrapped cannot be told from one that did.
        for (const bps of rates) expect(bps ?? 0).toBeLessThanOrEqual(8 * perSecond * (bits === 32 ? 8 : 1));
        for (let minute = 3; minute < rates.length; minute++) {
          const isCalm = happenings.slice(minute - 3, minute).every((event) => event === 'none');
          if (isCalm) expect(rates[minute]).toBe(8 * perSecond);
        }
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});

test.each([
  [1e9, 1000, 1e9],
  [WRAP - 1, 10_000, 1e10],
  [10, 10_000, 1e10],
  [1_410_065_408, 10_000, 1e10],
  [1e9, 1e9, 1e9],
  [2_048_000, 2_048_000, 2_048_000],
  [1000, 1000, 1e9],
  [1_544_000, 2, 1_544_000],
  [64_000, 0, 64_000],
  [1e8, null, 1e8],
  [WRAP - 1, null, null],
  [10, null, null],
  [0, 0, null],
])('ifSpeed %s with ifHighSpeed %s is %s bit/s', (ifSpeed, ifHighSpeed, expected) => {
  expect(reportedSpeedOf({ ifSpeed, ifHighSpeed })).toBe(expected);
});

test('every port gets a name of its own', () => {
  const ports = [
    ['eth0', 'NIC'],
    ['', 'Serial'],
    ['vlan', 'Voice'],
    ['vlan', 'NIC'],
    ['', ''],
  ];
  const named = namePorts(ports.map(([ifName, description], index) => ({ ifName, description, ifIndex: index + 1 })));
  expect([...named.keys()]).toEqual(['eth0', 'Serial', 'Voice', 'vlan #4', 'Interface #5']);
});

test.each([
  ['9', '<', '10', true],
  ['10', '<', '10', false],
  ['10', '<=', '10.0', true],
  [' 0.15 ', '>', '1e-1', true],
  ['-3', '>=', '0', false],
  ['18446744073709551615', '=', '18446744073709551614', false],
  ['1', '!=', '01', false],
  ['ok', '=', 'ok', true],
  ['ok', '!=', 'failed', true],
  ['fan failed', 'contains', 'fail', true],
  ['', '<', '5', null],
])('"%s" %s %s is %s', (value, operator, operand, expected) => {
  expect(holds({ operator, operand }, value)).toBe(expected);
});
