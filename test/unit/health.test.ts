import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '#shared/duration.ts';
import { formatFigure } from '#shared/figures/kinds.ts';
import { titleOf } from '#shared/health/assess.ts';
import { causeOf } from '#shared/health/causes.ts';
import { describeFilling, fillingOf } from '#shared/health/disk-trend.ts';
import { Part } from '#shared/health/part.ts';
import { faultInRule, healthRuleFields, NO_TUNING, rulesFor, tuningOf } from '#shared/health/rule.ts';

const usual = { tuning: NO_TUNING, isOnBattery: false };

/** Gives a part a reading a minute: a value, changes to its figure, or undefined for a reading without it. */
function follow(figure, readings, surroundings = {}) {
  const base = { part: 'Sensor', value: null, state: 'ok', ...figure };
  const part = new Part(base);
  const states = readings.map((reading, at) => {
    const [time, around] = [(at + 1) * MINUTE, { ...usual, ...surroundings }];
    if (reading === undefined && part.miss(time, around, { isWhole: true })) return 'gone';
    if (reading !== undefined)
      part.take({ ...base, ...(typeof reading === 'number' ? { value: reading } : reading) }, time, around);
    return part.state + (part.isConfirmed || part.state === 'ok' || part.state === 'unknown' ? '' : '?');
  });
  return { states: states.join(' '), reason: part.reason };
}

const failed = { state: 'critical', note: 'failed' };
const optic = { kind: 'optical', limits: { criticalBelow: -18, warningBelow: -14 } };
const nonsense = { state: 'unknown', note: 'it reads 65535' };

describe('a part', () => {
  // A question mark is a state that is not yet confirmed, and so has no alarm.
  // prettier-ignore
  it.each([
    ['fails', { kind: 'psu' }, [{}, failed, failed, {}], {}, 'ok critical? critical ok'],
    ['had failed before it was found', { kind: 'fan' }, [{ ...failed, value: 0 }, { ...failed, value: 0 }], {}, 'critical? critical'],
    ['spikes once', { kind: 'temperature' }, [40, 120, 40], {}, 'ok critical? ok'],
    ['answers nonsense in between', { kind: 'temperature' }, [120, nonsense, 120, nonsense], {}, 'critical? unknown critical? unknown'],
    ['hovers at its limit', { kind: 'temperature', limits: { warningAbove: 60 } }, [59, 60, 59, 60, 58], {}, 'ok warning? warning warning ok'],
    ["is within the device's limits, though not the usual", { kind: 'temperature', limits: { criticalAbove: 110 } }, [101], {}, 'ok'],
    ['is hot for air', { kind: 'temperature', part: 'Inlet' }, [61], {}, 'critical?'],
    ['is cool for a chip', { kind: 'temperature', part: 'CPU 1' }, [92], {}, 'ok'],
    ['sags', { kind: 'voltage', limits: { criticalBelow: 200, criticalAbove: 260 } }, [230, 190, 0], {}, 'ok critical? critical'],
    ['has never had a fan on it', { kind: 'fan', limits: { criticalBelow: 500 } }, [0, 0], {}, 'unknown unknown'],
    ['stops turning', { kind: 'fan', limits: { criticalBelow: 500 } }, [3000, 0, 0], {}, 'ok critical? critical'],
    ['stops turning, and has no limits', { kind: 'fan' }, [0, 3000, 0, 0], {}, 'ok ok warning? warning'],
    ['stops with all the other fans', { kind: 'fan' }, [3000, 0], { areFansResting: true }, 'ok ok'],
    ['is a dark optic', optic, [-40, -40], {}, 'unknown unknown'],
    ['is an optic that was unplugged', optic, [-5, -25], { hasLink: false }, 'ok unknown'],
    ['is a dim optic of an unknown port', optic, [-25, -25], {}, 'unknown unknown'],
    ['is a dim optic with a link', optic, [-15, -15, -19], { hasLink: true }, 'warning? warning critical?'],
    ['is a laser that is off', { kind: 'current', limits: { criticalBelow: 0.002 } }, [0.006, 0], { hasLink: false }, 'ok unknown'],
    ['is a watched port', { kind: 'link' }, [failed], { hasLink: false }, 'critical'],
    ['is a neighbour that was never up', { kind: 'bgp' }, [failed, failed], {}, 'unknown unknown'],
    ['is a neighbour that is lost', { kind: 'bgp' }, [{}, failed, failed], {}, 'ok critical? critical'],
    ['is a neighbour that is not back yet after a reboot', { kind: 'bgp' }, [{}, failed, failed], { hasJustBooted: true }, 'ok unknown unknown'],
    ['is a neighbour that was deleted', { kind: 'bgp' }, [{}, undefined, undefined, undefined], {}, 'ok unknown unknown gone'],
    ['is a neighbour whose row is dropped when it is lost', { kind: 'ospf' }, [{}, undefined, undefined, undefined, {}], {}, 'ok critical? critical critical ok'],
    ['has little runtime on mains', { kind: 'runtime' }, [240], {}, 'ok'],
    ['has little runtime on battery', { kind: 'runtime' }, [240], { isOnBattery: true }, 'critical?'],
    ['is out of toner', { kind: 'supply' }, [0], {}, 'warning?'],
    ['is busy for a while', { kind: 'cpu' }, [99, 99, 99, 90, 99, 99, 99, 99, 99], { tuning: { ...NO_TUNING, lastsMs: 3 * MINUTE } }, 'ok ok ok ok ok ok ok warning? warning'],
    ['is a disk that will be full this week', { kind: 'disk' }, [75], { filling: { days: 5, isSteady: true } }, 'warning?'],
    ['is a disk that is only being copied to', { kind: 'disk' }, [75], { filling: { days: 0.1, isSteady: false } }, 'ok'],
  ])('that %s', (_, figure, readings, surroundings, states) => {
    expect(follow(figure, readings, surroundings).states).toBe(states);
  });

  describe('that has been busy for long enough stays a warning', () => {
    const busy = { kind: 'cpu', part: 'CPU', value: 99, state: 'ok' };

    it('when the first reading after a restart fails', () => {
      const part = new Part(busy);
      part.resume('warning');
      part.interrupt();
      part.take(busy, DAY, usual);
      expect(part.state).toBe('warning');
    });

    it('when the clock is set back', () => {
      const part = new Part(busy);
      for (const minutes of [0, 20, -40]) part.take(busy, DAY + minutes * MINUTE, usual);
      expect(part).toMatchObject({ state: 'warning', since: DAY - 40 * MINUTE });
    });
  });

  it('says why', () => {
    const filling = { days: 3.2, isSteady: true };
    expect([
      follow({ kind: 'disk' }, [92], { filling }).reason,
      follow({ kind: 'temperature', limits: { criticalAbove: 55 } }, [61.25]).reason,
      follow({ kind: 'fan', limits: { criticalBelow: 500 } }, [{ ...failed, value: 0 }]).reason,
      follow({ kind: 'bgp' }, [{ state: 'critical', note: 'idle' }]).reason,
    ]).toEqual([
      '92%, above the usual limit of 90%, and at this rate full in about 3 days',
      "61.3 °C, above the device's limit of 55 °C",
      "failed; 0 rpm, below the device's limit of 500 rpm",
      'idle, and it has never been seen up',
    ]);
  });

  it('is never confirmed unwell by readings of which no two in a row are', () => {
    const [good, bad] = [fc.constantFrom(20, 40, nonsense, undefined), fc.constantFrom(120, 90, failed)];
    const property = fc.property(fc.array(fc.tuple(bad, good), { maxLength: 20 }), (pairs) => {
      expect(follow({ kind: 'temperature' }, pairs.flat()).states).not.toMatch(/(warning|critical)(?!\?)/);
    });
    fc.assert(property, { seed: 16 });
  });

  it('is named with its kind only where that adds something', () => {
    const names = [
      ['fan', 'Fan 2'],
      ['fan', 'Tray 1'],
      ['psu', 'PS1'],
      ['cpu', 'CPU'],
      ['disk', '/var'],
    ];
    expect(names.map(([kind, part]) => titleOf({ kind, part }))).toEqual([
      'Fan 2',
      'Fan Tray 1',
      'PS1',
      'CPU',
      'Disk /var',
    ]);
  });

  it('shows its value to the digits that matter', () => {
    const values = [
      [0.0061, 'current'],
      [3725, 'runtime'],
      [12_345.6, 'fan'],
      [-4.66, 'optical'],
      [3.14, 'cpu'],
    ];
    expect(values.map((each) => formatFigure(...each))).toEqual(['6.1 mA', '1h 2m', '12346 rpm', '-4.66 dBm', '3.1%']);
  });
});

describe('a disk', () => {
  const hourly = (hours, valueAt) =>
    Array.from({ length: hours }, (_, hour) => ({ time: hour * HOUR, value: valueAt(hour) }));

  it('that grows by 2% a day, with noise, is full when the rest is used', () => {
    const filling = fillingOf(hourly(97, (hour) => 72 + hour / 12 + 0.3 * Math.sin(hour)));
    expect(filling).toEqual({ days: expect.closeTo(10, 0), isSteady: true });
    expect(describeFilling(filling)).toBe('at this rate full in about 10 days');
  });

  it.each([
    ['stands still', hourly(100, () => 85)],
    ['shrinks', hourly(100, (hour) => 85 - hour / 10)],
    ['is filled each day and emptied each night', hourly(160, (hour) => 60 + (hour % 24))],
    ['got one large file', hourly(100, (hour) => (hour < 90 ? 60 : 85))],
    ['has too short a history', hourly(5, (hour) => 80 + hour)],
  ])('that %s has no forecast', (_, points) => expect(fillingOf(points)).toBeUndefined());

  it('that has grown for some hours is not yet steady', () => {
    expect(fillingOf(hourly(12, (hour) => 80 + hour))).toEqual({
      days: expect.closeTo((9 * HOUR) / DAY),
      isSteady: false,
    });
  });
});

describe('rules', () => {
  const rules = [
    { kind: 'temperature', limits: { warningAbove: 1 } },
    { kind: 'temperature', tags: ['lab'], limits: { warningAbove: 2 }, severity: 'none' },
    { kind: 'temperature', part: '*in*t', limits: { warningAbove: 3 } },
    { nodeId: 7, lastsMs: 5 },
  ].map((rule, at) => ({ id: at + 1, ...healthRuleFields.parse(rule) }));
  const tuning = (node, part) => tuningOf(rulesFor(rules, { id: 1, tags: [], ...node }), { kind: 'temperature', part });

  it('each give what the more precise ones leave open', () => {
    expect(tuning({}, 'Outlet')).toEqual({ limits: { warningAbove: 1 }, lastsMs: null, severity: null });
    expect(tuning({ tags: ['lab'] }, 'Inlet 2')).toEqual({
      limits: { warningAbove: 2 },
      lastsMs: null,
      severity: 'none',
    });
    expect(tuning({ id: 7, tags: ['lab'] }, 'Left Inlet')).toEqual({
      limits: { warningAbove: 3 },
      lastsMs: 5,
      severity: 'none',
    });
  });

  it.each([
    [{}, 'changes nothing'],
    [{ kind: 'psu', limits: { warningAbove: 1 } }, 'no value'],
    [{ kind: 'disk', limits: { warningAbove: 95, criticalAbove: 90 } }, 'must rise'],
  ])('are refused when they make no sense: %j', (rule, why) => {
    expect(faultInRule(healthRuleFields.parse(rule))).toContain(why);
  });
});

it('a fault is listed under a recent, related and no lesser one', () => {
  const other = (kind, changes) => [
    { kind, part: '1', alarm: { id: 5, causeId: null, clearedAt: null, lastAt: HOUR, severity: 'major', ...changes } },
  ];
  const cause = (kind, others, { part = '1', severity = 'major' } = {}) =>
    causeOf({ kind, part, severity }, others, { now: HOUR + MINUTE, intervalMs: MINUTE });
  expect([
    cause('voltage', other('mains')),
    cause('status', other('fan')),
    cause('fan', other('psu'), { part: 'PSU2 fan' }),
    cause('ospf', other('link', { causeId: 3 })),
  ]).toEqual([5, 5, 5, 3]);
  expect([
    cause('fan', other('psu')),
    cause('disk', other('disk')),
    cause('runtime', other('mains', { lastAt: 0 })),
    cause('runtime', other('mains'), { severity: 'critical' }),
    cause('voltage', other('mains', { clearedAt: HOUR })),
  ]).toEqual(Array(5).fill(null));
});
