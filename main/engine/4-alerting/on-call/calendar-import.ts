import { createHash } from 'node:crypto';
import { readCalendar, type IncomingEvent, type Moment } from '#protocols/icalendar/read.ts';
import { ruleDays, startsOf } from '#protocols/icalendar/repeats.ts';
import type { CalendarPreview } from '#shared/api/on-call.ts';
import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import { DAY } from '#shared/duration.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { addDays, asUtc, dateOf, dayOfMonth, wallTimeOfUtc, weekdayOf } from '#shared/on-call/dates.ts';
import type { Person } from '#shared/on-call/people.ts';
import { MAX_SHIFTS, type Shift } from '#shared/on-call/schedule.ts';

type UnownedShift = Omit<Shift, 'personId'>;

const DAYS_AHEAD = 730;
const DAYS_BACK = 365;
const MOST_DATES_TRIED = 100_000;

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const instant = (moment: Moment) => moment.instantOf(moment.wall);
const wordsOf = (text: string) =>
  ` ${text
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .join(' ')
    .trim()} `;

/** The one person that an event is marked with, or invites, or else names in its title. */
function ownerOf({ owners, summary }: IncomingEvent, people: readonly Person[]): number | null {
  const namesOf = ({ userId, name, contacts }: Person) => [userId, name, ...contacts.map(({ value }) => value)];
  const tests = [
    (person: Person) => person.userId === owners[0],
    (person: Person) => namesOf(person).some((name) => owners.some((it) => it.toLowerCase() === name.toLowerCase())),
    (person: Person) => namesOf(person).some((name) => name === summary || wordsOf(summary).includes(wordsOf(name))),
  ];
  return tests.map((test) => people.filter(test)).find((found) => found.length === 1)?.[0]?.id ?? null;
}

/** Turns one calendar's events into shifts in a zone. */
class Conversion {
  readonly horizon: string;
  /** Whether a series goes on past the horizon. */
  isCutShort = false;
  datesTried = 0;

  constructor(
    private readonly zone: string,
    private readonly now: number,
  ) {
    this.horizon = dateOf(wallTimeOfUtc(now + DAYS_AHEAD * DAY));
  }

  /** Keys start with a hash of the UID, by which a later import of the same event replaces them. */
  shiftsOf(event: IncomingEvent, exceptions: Moment[]): UnownedShift[] {
    const { uid, start, end, rule, extraStarts } = event;
    if (instant(end) <= instant(start)) throw invalid('It has no length.');
    const endWall =
      end.zone === start.zone ? end.wall : wallTimeOfUtc(asUtc(start.wall) + instant(end) - instant(start));
    const lengthMs = asUtc(endWall) - asUtc(start.wall);
    const endless = this.#endless(event, endWall);
    if (endless) {
      const except = exceptions.map((moment) => dateOf(this.#local(instant(moment))));
      return [{ key: `${hashOf(uid)}-all`, when: endless, from: dateOf(start.wall), through: null, except }];
    }

    const skippedTimes = new Set(exceptions.map((moment) => (moment.isDate ? dateOf(moment.wall) : instant(moment))));
    const spans = rule ? this.#starts(rule, start).map((wall) => ({ ...start, wall })) : [start];
    return [...spans, ...extraStarts]
      .filter((moment) => !skippedTimes.has(instant(moment)) && !skippedTimes.has(dateOf(moment.wall)))
      .map((moment) => ({
        start: this.#local(instant(moment)),
        end: this.#local(
          moment === start ? instant(end) : moment.instantOf(wallTimeOfUtc(asUtc(moment.wall) + lengthMs)),
        ),
      }))
      .filter((times) => times.start < times.end)
      .map((times) => ({
        key: `${hashOf(uid)}-${hashOf(`${event.replaces?.wall}${times.start}`)}`,
        when: { repeat: 'once', ...times },
        from: null,
        through: null,
        except: [],
      }));
  }

  #local(time: number): string {
    return wallTimeAt(time, this.zone);
  }

  #starts(rule: NonNullable<IncomingEvent['rule']>, start: Moment): string[] {
    const starts = startsOf(rule, start, this.horizon, () => {
      if (++this.datesTried > MOST_DATES_TRIED) throw invalid('The file repeats too many events.');
    });
    const ends = rule.count ? starts.length >= rule.count : rule.until && rule.until.toString() < this.horizon;
    this.isCutShort ||= !ends;
    const oldest = addDays(wallTimeOfUtc(this.now), -DAYS_BACK);
    return ends ? starts : starts.filter((wall) => wall >= oldest);
  }

  /** A plain series with no end stays one repeating shift, so that it never runs out. */
  #endless({ rule, start, extraStarts }: IncomingEvent, endWall: string): Shift['when'] | undefined {
    if (!rule || rule.isFinite() || rule.interval !== 1 || extraStarts.length > 0) return undefined;
    if (start.zone !== this.zone || endWall > addDays(start.wall, 1)) return undefined;
    const hours = { start: start.wall.slice(11), end: endWall.slice(11) };
    const { BYDAY, BYMONTHDAY, ...others } = rule.parts;
    const [weekday, monthDay] = [weekdayOf(start.wall), dayOfMonth(start.wall)];
    if (Object.keys(others).length > 0) return undefined;
    if (rule.freq === 'DAILY' && !BYDAY && !BYMONTHDAY) return { repeat: 'daily', ...hours };
    const isMonthly = rule.freq === 'MONTHLY' && !BYDAY;
    if (!isMonthly && (BYMONTHDAY || !['DAILY', 'WEEKLY'].includes(rule.freq))) return undefined;
    const days = isMonthly ? (BYMONTHDAY ?? [monthDay]) : (BYDAY?.map((day) => ruleDays.indexOf(day) + 1) ?? [weekday]);
    const isPlain = days.every((day) => day > 0) && days.includes(isMonthly ? monthDay : weekday);
    return isPlain ? { repeat: isMonthly ? 'monthly' : 'weekly', days: [...new Set(days)], ...hours } : undefined;
  }
}

/** What a calendar would add to a schedule in a zone, gathered by title and likely owner. Nothing is saved. */
export function previewCalendar(text: string, zone: string, people: readonly Person[], now: number): CalendarPreview {
  const { events, skipped } = readCalendar(text, zone);
  const conversion = new Conversion(zone, now);
  const replaced = new Map<string, Moment[]>();
  for (const { uid, replaces } of events) if (replaces) replaced.set(uid, [...(replaced.get(uid) ?? []), replaces]);

  const entries = new Map<string, CalendarPreview['entries'][number]>();
  const keys = new Set<string>();
  for (const event of events) {
    const { uid, summary: title, exceptions, replaces } = event;
    try {
      if (event.isCancelled) throw invalid('It is cancelled.');
      const shifts = conversion.shiftsOf(event, replaces ? [] : [...exceptions, ...(replaced.get(uid) ?? [])]);
      const personId = ownerOf(event, people);
      const entry = entries.get(`${personId} ${title}`) ?? { title, personId, shifts: [] };
      entry.shifts.push(...shifts.filter(({ key }) => !keys.has(key) && keys.add(key)));
      if (entry.shifts.length > 0) entries.set(`${personId} ${title}`, entry);
    } catch (error) {
      skipped.push({ name: title, why: messageOf(error) });
    }
    if (keys.size > MAX_SHIFTS || conversion.datesTried > MOST_DATES_TRIED) {
      throw invalid(`The calendar has too many shifts: the limit is ${MAX_SHIFTS}. Export a shorter period.`);
    }
  }
  return {
    entries: [...entries.values()],
    skipped,
    eventKeys: [...new Set(events.map(({ uid }) => hashOf(uid)))],
    repeatsUntil: conversion.isCutShort ? conversion.horizon : null,
  };
}
