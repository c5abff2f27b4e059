import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportCalendar } from '#engine/4-alerting/on-call/calendar-export.ts';
import { previewCalendar } from '#engine/4-alerting/on-call/calendar-import.ts';
import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import { DAY, HOUR } from '#shared/duration.ts';
import { addDays } from '#shared/on-call/dates.ts';
import { clockOf } from '#shared/on-call/duty-text.ts';
import { neighboursOf, retimed, swapped, withHandOffMoved, withImported, withoutPart } from '#shared/on-call/edits.ts';
import { coverOf, onCallAt, stintsOf } from '#shared/on-call/resolve.ts';
import { scheduleDraft } from '#shared/on-call/schedule.ts';

const scheduleOf = (parts) => ({ id: 1, revision: 1, ...scheduleDraft.parse({ name: 'Main', zone: 'UTC', ...parts }) });
const utc = (wall) => Date.parse(`${wall}Z`);
const coverIn = (schedule, from, to) => coverOf(stintsOf(schedule, from, to), from, to);
const whoAt = (schedule, time) => onCallAt(schedule, Date.parse(time)).personIds;
/** `06-01T09:00 1,2` for each change, in UTC. */
const changesIn = (schedule, from, to) =>
  coverIn(schedule, utc(`${from}T00:00`), utc(`${to}T00:00`)).map(({ start, personIds }) =>
    `${new Date(start).toISOString().slice(5, 16)} ${personIds}`.trim(),
  );
const people = ['Desk', 'Lead', 'Night; "shift", é'].map((name, index) => ({
  id: index + 1,
  name,
  userId: `u,${index + 1}`,
  contacts: [{ kind: 'email', value: `${index + 1}@example.com` }],
}));

const clockChange = fc.constantFrom(
  ['America/Chicago', '2026-03-08'],
  ['America/Chicago', '2026-11-01'],
  ['Europe/London', '2026-03-29'],
  ['Europe/London', '2026-10-25'],
  ['Australia/Lord_Howe', '2026-04-05'],
  ['Australia/Lord_Howe', '2026-10-04'],
);
/** Mostly in the small hours, when clocks change. */
const timeOfDay = fc.oneof(fc.nat(14), fc.nat(14), fc.nat(95)).map((quarters) => clockOf(quarters * 15));
const personId = fc.integer({ min: 1, max: 3 });

describe('across clock changes', () => {
  it('a rotation has one person at every moment, in order, and hands off at its time of day', () => {
    const sweep = ([zone, date], time, everyDays, daysBefore) => {
      const start = `${addDays(date, -10 - daysBefore)}T${time}`;
      const schedule = scheduleOf({ zone, rotations: [{ personIds: [1, 2, 3], start, everyDays }] });
      const from = utc(`${date}T00:00`) - 8 * DAY;
      const cover = coverIn(schedule, from, from + 16 * DAY);
      expect(cover.map(({ personIds }) => personIds)).toEqual(
        cover.map((_, turn) => [((cover[0].personIds[0] - 1 + turn) % 3) + 1]),
      );
      for (const { start: handOff, personIds } of cover.slice(1)) {
        const wall = wallTimeAt(handOff, zone);
        if (!wall.startsWith(date)) expect(wall.slice(11, 16)).toBe(time);
        expect(onCallAt(schedule, handOff - 1)).toMatchObject({ until: handOff, nextIds: personIds });
      }
    };
    const everyDays = fc.constantFrom(1, 1, 2, 3, 7);
    fc.assert(fc.property(clockChange, timeOfDay, everyDays, fc.nat(400), sweep), { seed: 3, numRuns: 80 });
  });

  it('shifts that meet on the wall leave no gap and no overlap', () => {
    const sweep = ([zone, date], one, hoursOn) => {
      const other = clockOf(((Number(one.slice(0, 2)) + hoursOn) % 24) * 60 + Number(one.slice(3)));
      const shifts = [
        { personId: 1, when: { repeat: 'daily', start: one, end: other } },
        { personId: 2, when: { repeat: 'daily', start: other, end: one } },
      ];
      const from = utc(`${date}T00:00`) - 2 * DAY;
      const sizes = coverIn(scheduleOf({ zone, shifts }), from, from + 4 * DAY).map(
        ({ personIds }) => personIds.length,
      );
      expect(new Set(sizes)).toEqual(new Set([1]));
    };
    fc.assert(fc.property(clockChange, timeOfDay, fc.integer({ min: 1, max: 23 }), sweep), { seed: 4, numRuns: 200 });
  });

  it('a short shift that starts in the skipped hour is served, and its neighbours do not overlap', () => {
    const sweep = ([zone, date], one, quarters) => {
      const minute = Number(one.slice(0, 2)) * 60 + Number(one.slice(3));
      const edges = [minute, minute + quarters * 15, minute + 720].map((edge) => clockOf(edge % 1440));
      const shifts = edges.map((start, index) => ({
        personId: index + 1,
        when: { repeat: 'daily', start, end: edges[(index + 1) % 3] },
      }));
      const from = utc(`${date}T00:00`) - 2 * DAY;
      const cover = coverIn(scheduleOf({ zone, shifts }), from, from + 4 * DAY);
      expect(new Set(cover.map(({ personIds }) => personIds.length))).toEqual(new Set([1]));
    };
    fc.assert(fc.property(clockChange, timeOfDay, fc.integer({ min: 1, max: 3 }), sweep), { seed: 5, numRuns: 200 });

    const once = (personId, start, end) => ({
      personId,
      when: { repeat: 'once', start: `2026-03-29T${start}`, end: `2026-03-29T${end}` },
    });
    const shifts = [once(1, '00:00', '01:30'), once(2, '01:30', '02:00'), once(3, '02:00', '09:00')];
    expect(changesIn(scheduleOf({ zone: 'Europe/London', shifts }), '2026-03-29', '2026-03-30')).toEqual([
      '03-29T00:00 1',
      '03-29T01:00 2',
      '03-29T01:30 3',
      '03-29T08:00',
    ]);
  });

  it.each([
    ['skipped', '2026-03-07T02:30', '2026-03-08T03:30-05:00'],
    ['repeated', '2026-10-31T01:30', '2026-11-01T01:30-05:00'],
  ])('a hand-off in a %s hour', (_, start, expected) => {
    const schedule = scheduleOf({ zone: 'America/Chicago', rotations: [{ personIds: [1, 2], start, everyDays: 1 }] });
    expect(onCallAt(schedule, Date.parse(expected) - 5 * HOUR).until).toBe(Date.parse(expected));
  });

  it('a shift keeps its time of day, and its weekday is that of its zone', () => {
    const shifts = [
      { personId: 1, when: { repeat: 'daily', start: '08:30', end: '17:30' } },
      { personId: 2, when: { repeat: 'weekly', days: [6], start: '00:00', end: '00:30' } },
    ];
    expect(changesIn(scheduleOf({ zone: 'Europe/London', shifts }), '2026-10-23', '2026-10-26').slice(3)).toEqual([
      '10-23T23:00 2',
      '10-23T23:30',
      '10-24T07:30 1',
      '10-24T16:30',
      '10-25T08:30 1',
      '10-25T17:30',
    ]);
  });
});

describe('layers', () => {
  const daily = { key: 'daily', personIds: [1, 2], start: '2026-06-01T09:00', everyDays: 1 };
  const turnsIn = (schedule) => stintsOf(schedule, utc('2026-06-01T09:00'), utc('2026-06-03T09:00'));

  it('a rotation with weekends off moves on only on weekdays, so all 14 serve', () => {
    const personIds = Array.from({ length: 14 }, (_, index) => index + 1);
    const schedule = scheduleOf({ rotations: [{ ...daily, personIds, hours: ['mo-fr 09:00-17:00'] }] });
    const served = stintsOf(schedule, utc('2026-06-01T00:00'), utc('2026-07-09T00:00')).map((stint) => stint.personId);
    expect(served).toEqual([...personIds, ...personIds]);
  });

  it('shifts overlap, a month without the day is passed over, and the fallback fills the rest', () => {
    const shifts = [
      { personId: 1, when: { repeat: 'monthly', days: [31], start: '22:00', end: '02:00' } },
      { personId: 2, when: { repeat: 'once', start: '2026-07-31T23:00', end: '2026-08-01T03:00:01' } },
    ];
    const schedule = scheduleOf({ shifts, fallbackId: 3 });
    expect(changesIn(schedule, '2026-06-02', '2026-08-02')).toEqual([
      '06-02T00:00 3',
      '07-31T22:00 1',
      '07-31T23:00 1,2',
      '08-01T02:00 2',
      '08-01T03:00 3',
    ]);
    expect(whoAt(schedule, '2026-08-01T03:00:00.999Z')).toEqual([2]);
    expect(onCallAt(scheduleOf({ fallbackId: 3 }), 0)).toEqual({ personIds: [3], until: null, nextIds: [] });
  });

  it("an override takes one person's time or everyone's, and a rotation ends", () => {
    const overrides = [
      { personId: 3, replacesId: 2, start: '2026-06-02T00:00', end: '2026-06-02T12:00' },
      { personId: 1, start: '2026-06-03T06:00', end: '2026-06-03T12:00' },
    ];
    const schedule = scheduleOf({ rotations: [{ ...daily, until: '2026-06-03' }], overrides });
    expect(changesIn(schedule, '2026-06-01', '2026-06-06')).toEqual([
      '06-01T00:00',
      '06-01T09:00 1',
      '06-02T09:00 3',
      '06-02T12:00 2',
      '06-03T06:00 1',
      '06-03T12:00',
    ]);
  });

  it('a swap trades two turns, and is deleted whole', () => {
    const schedule = scheduleOf({ rotations: [daily] });
    const traded = swapped(schedule, ...turnsIn(schedule));
    expect(turnsIn(traded).map((stint) => stint.personId)).toEqual([2, 1]);
    expect(withoutPart(traded, traded.overrides[1].key)).toEqual(schedule);
  });

  it.each([
    ['07:00', '06-02T07:00 2'],
    ['11:00', '06-02T11:00 2'],
  ])('one hand-off moves to %s', (time, change) => {
    const schedule = scheduleOf({ rotations: [daily] });
    const turns = turnsIn(schedule);
    const span = { start: turns[0].start, end: utc(`2026-06-02T${time}`) };
    const { layers } = withHandOffMoved(schedule, turns[0], neighboursOf(turns[0], turns), span);
    expect(changesIn(layers, '2026-06-02', '2026-06-04')).toEqual(['06-02T00:00 1', change, '06-03T09:00 1']);
  });

  it('moving one occurrence leaves the rest of its series', () => {
    const schedule = scheduleOf({ shifts: [{ personId: 1, when: { repeat: 'daily', start: '09:00', end: '10:00' } }] });
    const [first] = turnsIn(schedule);
    const { layers } = retimed(schedule, first, { start: first.start + HOUR, end: first.end + HOUR });
    expect(turnsIn(layers).map(({ start }) => start)).toEqual([utc('2026-06-01T10:00'), utc('2026-06-02T09:00')]);
  });
});

describe('iCalendar', () => {
  const now = utc('2026-03-01T00:00');
  const calendarOf = (...events) =>
    `BEGIN:VCALENDAR\n${events.map((lines, index) => `BEGIN:VEVENT\n${/UID:/.test(lines) ? '' : `UID:${index}\n`}${lines.replaceAll(' | ', '\n')}\nEND:VEVENT\n`).join('')}END:VCALENDAR\n`;
  function imported(text, zone = 'UTC', into = scheduleOf({ zone })) {
    const preview = previewCalendar(text, zone, people, now);
    const shifts = preview.entries.flatMap((entry) => entry.shifts.map((it) => ({ ...it, personId: entry.personId })));
    return { ...preview, schedule: scheduleOf(withImported(into, shifts, preview.eventKeys)) };
  }
  const uidsOf = (text) => new Map([...text.matchAll(/UID:(.*)[^]*?DTSTART:(.*)/g)].map(([, ...pair]) => pair));

  it('an export read back has the same people on call at every moment, and its UIDs do not change', () => {
    const override = fc.tuple(personId, fc.option(personId), fc.integer({ min: -3, max: 3 }), timeOfDay, timeOfDay);
    const roundTrip = ([zone, date], time, hours, fallbackId, overrides) => {
      const schedule = scheduleOf({
        zone,
        fallbackId,
        rotations: [
          { personIds: [1, 2, 3], start: `${addDays(date, -9)}T${time}`, everyDays: 2, hours, until: addDays(date, 9) },
        ],
        shifts: [{ personId: 2, when: { repeat: 'monthly', days: [1, 5, 8], start: time, end: '05:00' } }],
        overrides: overrides.map(([personId, replacesId, day, start, end]) => ({
          personId,
          replacesId,
          start: `${addDays(date, day)}T${start}`,
          end: `${addDays(date, day + 1)}T${end}`,
        })),
      });
      const change = utc(`${date}T00:00`);
      const text = exportCalendar([schedule], people, change);
      const range = [change - 20 * DAY, change + 20 * DAY];
      expect(coverIn(imported(text, zone).schedule, ...range)).toEqual(coverIn(schedule, ...range));

      const [before, after] = [uidsOf(text), uidsOf(exportCalendar([schedule], people, change + 10 * DAY))];
      expect(before.size).toBe(text.split('BEGIN:VEVENT').length - 1);
      const shared = [...before].filter(([, start]) => start >= addDays(date, -14).replaceAll('-', ''));
      expect([...after]).toEqual(expect.arrayContaining(shared));
    };
    const hours = fc.constantFrom([], ['MoTuWeThFr900-1700'], ['FrSa2200-230']);
    const overrides = fc.array(override, { maxLength: 3 });
    fc.assert(fc.property(clockChange, timeOfDay, hours, fc.option(personId), overrides, roundTrip), {
      seed: 5,
      numRuns: 30,
    });
  });

  it('all-day events that follow each other leave no gap, and a second import adds nothing', () => {
    const text = calendarOf(
      'SUMMARY:Desk | DTSTART;VALUE=DATE:20260328 | DTEND;VALUE=DATE:20260330',
      'SUMMARY:Duty | ATTENDEE:mailto:2@EXAMPLE.com | DTSTART:20260330',
    );
    const { schedule } = imported(text, 'Europe/London');
    expect(changesIn(schedule, '2026-03-28', '2026-04-01')).toEqual(['03-28T00:00 1', '03-29T23:00 2', '03-30T23:00']);
    expect(imported(text, 'Europe/London', schedule).schedule).toEqual(schedule);
  });

  it.each([
    ['America/Chicago', '', 'weekly', null],
    ['UTC', '', 'once', '2028-02-29'],
    ['UTC', ';UNTIL=20260330T140000Z', 'once', null],
    ['UTC', ';COUNT=5', 'once', null],
  ])('a series with exceptions, into %s%s', (zone, end, repeat, repeatsUntil) => {
    const at = (name, time) => `${name};TZID=America/Chicago:2026${time}00`;
    const result = imported(
      calendarOf(
        `UID:a | SUMMARY:On call: desk | ${at('DTSTART', '0302T0900')} | DURATION:PT8H | RRULE:FREQ=WEEKLY${end} | EXDATE:20260316T140000Z`,
        `UID:a | SUMMARY:Lead | ${at('RECURRENCE-ID', '0323T0900')} | ${at('DTSTART', '0324T1000')} | DURATION:PT1H`,
      ),
      zone,
    );
    expect(changesIn(result.schedule, '2026-02-01', '2026-04-01').filter((change) => change.includes(' '))).toEqual([
      '03-02T15:00 1',
      '03-09T14:00 1',
      '03-24T15:00 2',
      '03-30T14:00 1',
    ]);
    expect(whoAt(result.schedule, '2026-04-06T15:00Z')).toEqual(end ? [] : [1]);
    expect([result.schedule.shifts[0].when.repeat, result.repeatsUntil]).toEqual([repeat, repeatsUntil]);
  });

  it("uses the file's definition of a zone that IANA does not know", () => {
    const zone =
      'BEGIN:VTIMEZONE\nTZID:Plant Time\nBEGIN:STANDARD\nDTSTART:16010101T000000\nTZOFFSETFROM:+0530\nTZOFFSETTO:+0530\nEND:STANDARD\nEND:VTIMEZONE\n';
    const text = calendarOf('SUMMARY:Lead | DTSTART;TZID=Plant Time:20260302T090000 | DURATION:PT1H');
    const { schedule } = imported(text.replace('BEGIN:VEVENT', `${zone}$&`));
    expect(changesIn(schedule, '2026-03-02', '2026-03-03')).toEqual(['03-02T00:00', '03-02T03:30 2', '03-02T04:30']);
  });

  it('names what it skips, and comes to an end on rules that never match', () => {
    const hour = 'DTSTART:20260302T090000Z | DURATION:PT1H';
    const { skipped, schedule } = imported(
      calendarOf(
        'SUMMARY:a',
        'SUMMARY:b | DTSTART;TZID=Nowhere:20260302T090000',
        'SUMMARY:c | DTSTART:20260302T090000Z',
        `SUMMARY:d | ${hour} | RRULE:FREQ=SECONDLY`,
        `SUMMARY:e | ${hour} | STATUS:CANCELLED`,
        `SUMMARY:Desk | ${hour} | RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30`,
        `SUMMARY:Desk | ${hour} | RRULE:FREQ=DAILY;INTERVAL=7;BYDAY=TU`,
        `SUMMARY:Desk | ${hour} | RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30`,
        `SUMMARY:Desk | ${hour} | RRULE:FREQ=MONTHLY;BYMONTH=2;BYMONTHDAY=30`,
      ),
    );
    expect(skipped.map(({ name, why }) => `${name}: ${why}`)).toEqual([
      'a: It has no start.',
      'b: Its time zone "Nowhere" is unknown, and the file does not define it.',
      'c: It has no length.',
      'd: It repeats more often than daily.',
      'e: It is cancelled.',
    ]);
    expect(schedule.shifts.map(({ when }) => when.start)).toEqual(Array(4).fill('2026-03-02T09:00:00'));
    expect(() => imported('name,start')).toThrow('not an iCalendar file');
    expect(() => imported('BEGIN:VCALENDAR\nBEGIN:VEVENT\n')).toThrow('damaged or cut short');
  });
});
