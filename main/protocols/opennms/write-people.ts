/** users.xml and groups.xml, for going back to OpenNMS. */
import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import type { Recurrence } from '#shared/calendar/recurrence.ts';
import { DAY } from '#shared/duration.ts';
import { DAY_MINUTES, formatDuty, periodsOf, type DutyPeriod } from '#shared/on-call/duty-text.ts';
import type { Contact, Group, Person } from '#shared/on-call/people.ts';
import { coverOf, stintsOf } from '#shared/on-call/resolve.ts';
import { peopleIn, type Schedule } from '#shared/on-call/schedule.ts';
import { element, optionalElement, writeXml, type XmlNode } from '../xml/write.ts';
import { contactTypes } from './people.ts';
import { isWritableTime, writeTimes } from './times.ts';
import type { Warn } from './values.ts';

const DAYS_WRITTEN_OUT = 366;
/** The schema demands a password. No MD5 sum equals this. */
const NO_PASSWORD = '!';

/** Where and when the files are written for. */
interface Destination {
  zone: string;
  now: number;
  warn: Warn;
}

const header = (now: number) =>
  element('header', [
    element('rev', '1.0'),
    element('created', new Date(now).toISOString()),
    element('mstation', 'nightjar'),
  ]);

/** OpenNMS's duty hours do not run past midnight. */
function cutAtMidnight(period: DutyPeriod): DutyPeriod[] {
  if (period.startMinute < period.stopMinute) return [period];
  const days = period.days.map((day) => (day % 7) + 1).sort();
  const morning = period.stopMinute > 0 ? [{ ...period, days, startMinute: 0 }] : [];
  return [{ ...period, stopMinute: DAY_MINUTES }, ...morning];
}

function dutyElements({ name, zone, hours }: Person | Group, destination: Destination): XmlNode[] {
  if (hours.length > 0 && zone !== destination.zone) {
    destination.warn(`The duty hours of ${name} are in ${zone}, but OpenNMS reads them in its server's zone.`);
  }
  return periodsOf(hours)
    .flatMap(cutAtMidnight)
    .map((period) => element('duty-schedule', formatDuty(period)));
}

/** OpenNMS keeps one contact of each type. */
function contactElements({ name, contacts }: Person, warn: Warn): XmlNode[] {
  const free = new Map(Object.entries(contactTypes));
  function typeFor({ kind, label }: Contact): string | undefined {
    const ofKind = [...free].filter(([, type]) => type?.kind === kind);
    return (ofKind.find(([, type]) => type?.label === label) ?? (kind === 'other' ? undefined : ofKind[0]))?.[0];
  }
  return contacts.flatMap((contact) => {
    const type = typeFor(contact);
    if (type) free.delete(type);
    else warn(`${name}: OpenNMS has no place for the contact ${contact.value}.`);
    return type ? element('contact', [], { type, info: contact.value }) : [];
  });
}

export function writeUsers(people: readonly Person[], destination: Destination): string {
  destination.warn(
    'Nobody in this file has a password. Merge it into the users.xml that OpenNMS has, or set them there.',
  );
  const users = people.map((person) =>
    element('user', [
      element('user-id', person.userId),
      element('full-name', person.name),
      optionalElement('user-comments', person.note),
      element('password', NO_PASSWORD),
      ...contactElements(person, destination.warn),
      ...dutyElements(person, destination),
    ]),
  );
  const xmlns = 'http://xmlns.opennms.org/xsd/users';
  return writeXml(element('userinfo', [header(destination.now), element('users', users)], { xmlns }));
}

/** Plain shifts go as they are. OpenNMS has no rotations or overrides, so a schedule with those is written out by date. */
function shiftsOf(schedule: Schedule, { zone, now, warn }: Destination): { personId: number; when: Recurrence }[] {
  const { name, rotations, overrides, shifts } = schedule;
  const arePlain = shifts.every(
    ({ when, from, through, except }) => !from && !through && !except[0] && isWritableTime(when),
  );
  if (arePlain && rotations.length + overrides.length === 0 && schedule.zone === zone) return shifts;
  const until = now + DAYS_WRITTEN_OUT * DAY;
  warn(`The schedule "${name}" is written out as single shifts, up to ${wallTimeAt(until, zone).slice(0, 10)}.`);
  return coverOf(stintsOf(schedule, now, until), now, until).flatMap(({ personIds, start, end }) => {
    const when = { repeat: 'once', start: wallTimeAt(start, zone), end: wallTimeAt(end, zone) } as const;
    return personIds.map((personId) => ({ personId, when }));
  });
}

function roleElement(schedule: Schedule, group: string, userIdOf: (id: number) => string, destination: Destination) {
  const { name, description, fallbackId } = schedule;
  const supervisor = userIdOf(fallbackId ?? peopleIn(schedule)[0] ?? 0);
  if (fallbackId === null) destination.warn(`A role needs a supervisor, so ${supervisor} fills the gaps of "${name}".`);
  const entries = shiftsOf(schedule, destination).map(({ personId, when }) => {
    const type = when.repeat === 'once' ? 'specific' : when.repeat;
    return element('schedule', writeTimes(when), { name: userIdOf(personId), type });
  });
  return element('role', entries, { name, 'membership-group': group, supervisor, description: description || null });
}

export function writeGroups(
  { people, groups, schedules }: { people: Person[]; groups: Group[]; schedules: Schedule[] },
  destination: Destination,
): string {
  const userIds = new Map(people.map(({ id, userId }) => [id, userId]));
  const userIdOf = (id: number) => userIds.get(id) ?? '';
  const written = [...groups];
  /** A role draws its people from a group. One is made where none has them all. */
  function groupFor(schedule: Schedule): string {
    const memberIds = peopleIn(schedule);
    const fitting = written.find((group) => memberIds.every((id) => group.memberIds.includes(id)));
    const made = { id: 0, name: `${schedule.name} members`, memberIds, zone: destination.zone, hours: [], note: '' };
    if (!fitting) written.push(made);
    return (fitting ?? made).name;
  }
  const roles = schedules.flatMap((schedule) => {
    if (peopleIn(schedule).length > 0) return roleElement(schedule, groupFor(schedule), userIdOf, destination);
    destination.warn(`The schedule "${schedule.name}" is left out, as nobody is in it.`);
    return [];
  });
  const groupElements = written.map((group) =>
    element('group', [
      element('name', group.name),
      optionalElement('comments', group.note),
      ...group.memberIds.map((id) => element('user', userIdOf(id))),
      ...dutyElements(group, destination),
    ]),
  );
  const content = [header(destination.now), element('groups', groupElements), roles[0] && element('roles', roles)];
  return writeXml(element('groupinfo', content, { xmlns: 'http://xmlns.opennms.org/xsd/groups' }));
}
