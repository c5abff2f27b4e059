import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import { checked } from '#shared/checked.ts';
import { DAY } from '#shared/duration.ts';
import { conflict, invalid } from '#shared/errors.ts';
import { addDays } from '#shared/on-call/dates.ts';
import { onCallAt } from '#shared/on-call/resolve.ts';
import {
  peopleIn,
  scheduleDraft,
  type Layers,
  type OnCall,
  type Schedule,
  type ScheduleInput,
} from '#shared/on-call/schedule.ts';
import type { People } from './people.ts';
import { Roster, type RosterParts } from './roster.ts';

/** A schedule without the parts that are over. */
function stillToCome(layers: Layers, time: number): Layers {
  const now = wallTimeAt(time, layers.zone);
  return {
    ...layers,
    rotations: layers.rotations.filter(({ until, everyDays }) => !until || addDays(until, everyDays) > now),
    shifts: layers.shifts.filter(({ when, through }) =>
      when.repeat === 'once' ? when.end > now : !through || addDays(through, 2) > now,
    ),
    overrides: layers.overrides.filter(({ end }) => end > now),
  };
}

export class Schedules extends Roster<Schedule> {
  /** The last answer for each schedule, since a storm of alarms asks the same thing many times. */
  readonly #answers = new Map<number, OnCall & { since: number }>();

  constructor(
    parts: RosterParts,
    private readonly people: People,
  ) {
    super(parts, 'schedules', 'schedule');
    parts.changed.on(() => this.#answers.clear());
    people.guardDelete((personId) => {
      const using = this.all.filter((schedule) => peopleIn(stillToCome(schedule, Date.now())).includes(personId));
      return using.map(({ name }) => `the schedule "${name}"`).join(' and ') || null;
    });
  }

  save(input: ScheduleInput): Schedule {
    const draft = checked(scheduleDraft, input);
    const revision = draft.id ? this.get(draft.id).revision : 0;
    if (draft.id && (draft.revision ?? revision) !== revision) {
      throw conflict(`"${draft.name}" was changed elsewhere in the meantime. Look at it again, then repeat the edit.`);
    }
    const keys = [...draft.rotations, ...draft.shifts, ...draft.overrides].map(({ key }) => key);
    if (new Set(keys).size < keys.length) throw invalid('Two parts of the schedule have the same key.');
    for (const personId of peopleIn(draft)) this.people.get(personId);
    return this.write(draft.name, { ...draft, revision: revision + 1 });
  }

  /** Who is on call, and when that next changes. Their duty hours are not consulted. */
  onCallAt(id: number, time: number): OnCall {
    const known = this.#answers.get(id);
    if (known && time >= known.since && time < (known.until ?? known.since + DAY)) return known;
    const answer = onCallAt(this.get(id), time);
    this.parts.database.afterCommit(() => this.#answers.set(id, { ...answer, since: time }));
    return answer;
  }

  /** Takes a person's past out of every schedule. */
  forget(personId: number): void {
    for (const schedule of this.all.filter((candidate) => peopleIn(candidate).includes(personId))) {
      this.save({
        ...schedule,
        rotations: schedule.rotations.filter(({ personIds }) => !personIds.includes(personId)),
        shifts: schedule.shifts.filter((shift) => shift.personId !== personId),
        overrides: schedule.overrides.filter((part) => part.personId !== personId && part.replacesId !== personId),
      });
    }
  }
}
