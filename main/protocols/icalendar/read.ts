import ICAL from 'ical.js';
import { instantOf } from '#shared/calendar/occurrences.ts';
import { isTimeZone, wallTime } from '#shared/calendar/recurrence.ts';
import { DAY, SECOND } from '#shared/duration.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { asUtc, wallTimeOfUtc } from '#shared/on-call/dates.ts';
import { truncate } from '#shared/text.ts';
import { USER_PROPERTY } from './write.ts';

/** A time as the file gives it, with the means to place that and other wall times of its zone. */
export interface Moment {
  wall: string;
  isDate: boolean;
  zone: string;
  instantOf(wall: string): number;
}

export interface IncomingEvent {
  uid: string;
  summary: string;
  /** What the event says of whose it is: a user id, and its attendees' addresses and names. */
  owners: string[];
  start: Moment;
  end: Moment;
  rule: ICAL.Recur | null;
  extraStarts: Moment[];
  exceptions: Moment[];
  /** The occurrence of another event with this UID that it stands in for. */
  replaces: Moment | null;
  isCancelled: boolean;
}

interface SkippedEvent {
  name: string;
  why: string;
}

const knownZones = new Set<string>();

/** IANA's rules come before the file's own, which may be stale or cover only some years. */
function clockOf(zone: string, calendar: ICAL.Component): Moment['instantOf'] {
  if (knownZones.has(zone) || isTimeZone(zone)) {
    knownZones.add(zone);
    return (wall) => instantOf(wall, zone);
  }
  const defined = calendar.getTimeZoneByID(zone) as ICAL.Timezone | null;
  if (!defined) throw invalid(`Its time zone "${truncate(zone, 60)}" is unknown, and the file does not define it.`);
  return (wall) => asUtc(wall) - defined.utcOffset(ICAL.Time.fromDateTimeString(wall)) * SECOND;
}

/** Dates and times with no zone are taken to be in `homeZone`. */
function momentsOf(event: ICAL.Component, name: string, homeZone: string): Moment[] {
  return event.getAllProperties(name).flatMap((property) =>
    (property.toJSON() as unknown[]).slice(3).map((value) => {
      // A date that lacks VALUE=DATE comes out of the parser with an empty time.
      const text = String(value).replace(/T::$/, '');
      const isDate = text.length === 10;
      const wall = isDate ? `${text}T00:00:00` : text.replace(/Z$/, '');
      if (!wallTime.safeParse(wall).success) throw invalid(`Its ${name.toUpperCase()} is not a date or a time.`);
      const named = isDate ? undefined : (property.getFirstParameter('tzid') as string | undefined);
      const zone = text.endsWith('Z') ? 'UTC' : (named ?? homeZone);
      return { wall, isDate, zone, instantOf: clockOf(zone, event.parent) };
    }),
  );
}

const textOf = (event: ICAL.Component, name: string) => String(event.getFirstPropertyValue(name) ?? '').trim();

function endOf(event: ICAL.Component, start: Moment, homeZone: string): Moment {
  const [end] = momentsOf(event, 'dtend', homeZone);
  const duration = event.getFirstPropertyValue('duration');
  const lengthMs = duration instanceof ICAL.Duration ? duration.toSeconds() * SECOND : start.isDate ? DAY : 0;
  return end ?? { ...start, wall: wallTimeOfUtc(asUtc(start.wall) + lengthMs) };
}

function eventOf(event: ICAL.Component, homeZone: string): IncomingEvent {
  const [start] = momentsOf(event, 'dtstart', homeZone);
  if (!start) throw invalid('It has no start.');
  if (event.getFirstProperty('recurrence-id')?.getFirstParameter('range')) {
    throw invalid('It changes all later occurrences of a series, which are imported unchanged.');
  }
  const attendees = event
    .getAllProperties('attendee')
    .flatMap((attendee) => [
      String(attendee.getFirstValue()).replace(/^mailto:/i, ''),
      attendee.getFirstParameter('cn'),
    ]);
  const rule = event.getFirstPropertyValue('rrule');
  const summary = textOf(event, 'summary');
  return {
    uid: textOf(event, 'uid') || `${summary} ${start.wall}`,
    summary,
    owners: [decodeURIComponent(textOf(event, USER_PROPERTY)), ...attendees].filter(Boolean),
    start,
    end: endOf(event, start, homeZone),
    rule: rule instanceof ICAL.Recur ? rule : null,
    extraStarts: momentsOf(event, 'rdate', homeZone),
    exceptions: momentsOf(event, 'exdate', homeZone),
    replaces: momentsOf(event, 'recurrence-id', homeZone)[0] ?? null,
    isCancelled: textOf(event, 'status').toUpperCase() === 'CANCELLED',
  };
}

function calendarsIn(text: string): ICAL.Component[] {
  const begins = text.search(/^[ \t]*BEGIN:VCALENDAR/im);
  if (begins < 0) throw invalid('This is not an iCalendar file: it has no BEGIN:VCALENDAR line.');
  const tidy = text.slice(begins).replace(/^((?:BEGIN|END|DT\w+|RRULE|DURATION|[ER]X?DATE)\b.*\S)[ \t]+$/gim, '$1');
  try {
    const parsed = ICAL.parse(tidy.trim()) as unknown[];
    return (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map((data) => new ICAL.Component(data));
  } catch (error) {
    throw invalid(`The calendar is damaged or cut short: ${truncate(messageOf(error), 200)}.`);
  }
}

export function readCalendar(text: string, homeZone: string): { events: IncomingEvent[]; skipped: SkippedEvent[] } {
  const events: IncomingEvent[] = [];
  const skipped: SkippedEvent[] = [];
  for (const event of calendarsIn(text).flatMap((calendar) => calendar.getAllSubcomponents('vevent'))) {
    try {
      events.push(eventOf(event, homeZone));
    } catch (error) {
      skipped.push({ name: textOf(event, 'summary'), why: messageOf(error) });
    }
  }
  return { events, skipped };
}
