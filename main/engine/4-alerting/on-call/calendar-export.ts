import { writeCalendar, type OutgoingEvent } from '#protocols/icalendar/write.ts';
import { instantOf, wallTimeAt } from '#shared/calendar/occurrences.ts';
import { clip } from '#shared/calendar/spans.ts';
import { SECOND } from '#shared/duration.ts';
import { addDays, dateOf, mondayOf } from '#shared/on-call/dates.ts';
import type { Person } from '#shared/on-call/people.ts';
import { stintsOf, type Stint } from '#shared/on-call/resolve.ts';
import type { Schedule } from '#shared/on-call/schedule.ts';

const WEEKS_BACK = 5;
const WEEKS_AHEAD = 53;

/** Time that only fills gaps has no start of its own, so it is cut at each Monday, which no export's range moves. */
function stintsAround(schedule: Schedule, time: number): Stint[] {
  const monday = mondayOf(dateOf(wallTimeAt(time, schedule.zone)));
  const weekStart = (week: number) => instantOf(`${addDays(monday, week * 7)}T00:00`, schedule.zone);
  const weeks = Array.from({ length: WEEKS_BACK + WEEKS_AHEAD }, (_, index) => ({
    start: weekStart(index - WEEKS_BACK),
    end: weekStart(index - WEEKS_BACK + 1),
  }));
  return stintsOf(schedule, weekStart(-WEEKS_BACK), weekStart(WEEKS_AHEAD)).flatMap((stint) =>
    stint.layer === 'fallback' ? weeks.flatMap(({ start, end }) => clip([stint], start, end)) : stint,
  );
}

function eventsOf(schedule: Schedule, people: readonly Person[], time: number): OutgoingEvent[] {
  const oneOffs = [...schedule.shifts.filter(({ when }) => when.repeat === 'once'), ...schedule.overrides];
  const oneOffKeys = new Set(oneOffs.map(({ key }) => key));
  const events = new Map<string, OutgoingEvent>();
  for (const { personId, key, start, end, whole } of stintsAround(schedule, time)) {
    const person = people.find(({ id }) => id === personId);
    if (!person) continue;
    // A one-off keeps its UID when it is moved, and so moves in the calendar too.
    const part = oneOffKeys.has(key) && start === whole.start ? key : `${key}-${start / SECOND}`;
    const uid = `${schedule.id}-${part}@nightjar`;
    const summary = `${person.name} on call: ${schedule.name}`;
    const latestEnd = Math.max(end, events.get(uid)?.end ?? end);
    events.set(uid, { uid, summary, start, end: latestEnd, userId: person.userId, sequence: schedule.revision });
  }
  return [...events.values()];
}

/** The time that some people are on call in some schedules, overrides and fallback included. */
export function exportCalendar(schedules: readonly Schedule[], people: readonly Person[], around: number): string {
  const subject = [people, schedules].find((list) => list.length === 1)?.[0];
  const events = schedules.flatMap((schedule) => eventsOf(schedule, people, around));
  return writeCalendar(subject ? `On call: ${subject.name}` : 'On call', events, Date.now());
}
