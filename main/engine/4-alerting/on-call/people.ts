import { checked } from '#shared/checked.ts';
import { formatDuty, periodsOf } from '#shared/on-call/duty-text.ts';
import {
  groupDraft,
  leastUsedColour,
  personDraft,
  type Group,
  type GroupInput,
  type Person,
  type PersonInput,
} from '#shared/on-call/people.ts';
import { Roster, type RosterParts } from './roster.ts';

const canonical = (hours: string[]) => periodsOf(hours).map(formatDuty);

export class People extends Roster<Person> {
  constructor(parts: RosterParts) {
    super(parts, 'people', 'person');
  }

  save(input: PersonInput): Person {
    const draft = checked(personDraft, input);
    const colour = draft.colour ?? (draft.id ? this.get(draft.id).colour : leastUsedColour(this.all));
    return this.write(draft.userId, { ...draft, colour, hours: canonical(draft.hours) });
  }
}

export class Groups extends Roster<Group> {
  constructor(
    parts: RosterParts,
    private readonly people: People,
  ) {
    super(parts, 'people_groups', 'group');
  }

  save(input: GroupInput): Group {
    const draft = checked(groupDraft, input);
    const memberIds = [...new Set(draft.memberIds)].map((id) => this.people.get(id).id);
    return this.write(draft.name, { ...draft, memberIds, hours: canonical(draft.hours) });
  }

  forget(personId: number): void {
    for (const group of this.all.filter(({ memberIds }) => memberIds.includes(personId))) {
      this.save({ ...group, memberIds: group.memberIds.filter((id) => id !== personId) });
    }
  }
}
