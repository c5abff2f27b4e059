import { readGroup, readRole, readUser } from '#protocols/opennms/people.ts';
import { attributeOf } from '#protocols/opennms/values.ts';
import { describeDuty, periodsOf } from '#shared/on-call/duty-text.ts';
import { countOf } from '#shared/text.ts';
import type { ImportRun } from '../parts.ts';
import { saved } from '../report.ts';
import type { OpenNmsFile } from './file.ts';

const describeHours = (hours: string[]) => periodsOf(hours).map(describeDuty);

export function importUsers({ onCall: { people }, zone }: ImportRun, { root, report }: OpenNmsFile): void {
  for (const element of root.all('users', 'user')) {
    report.take('users', element.textOf('user-id'), () => {
      const user = readUser(element, report.warn);
      const existing = people.named(user.userId);
      people.save({ ...existing, ...user, zone });
      return saved(
        existing,
        [user.name, ...user.contacts.map(({ value }) => value), ...describeHours(user.hours)].join(' · '),
      );
    });
  }
}

export function importGroups(
  { onCall: { people, groups, schedules }, zone }: ImportRun,
  { root, report }: OpenNmsFile,
): void {
  function personId(userId: string): number {
    const known = people.named(userId);
    if (!known) report.warn(`${userId} is added without contacts. Importing users.xml fills them in.`);
    return (known ?? people.save({ userId, name: userId, zone })).id;
  }

  for (const element of root.all('groups', 'group')) {
    report.take('groups', element.textOf('name'), () => {
      const { members, ...group } = readGroup(element, report.warn);
      const existing = groups.named(group.name);
      groups.save({ ...existing, ...group, zone, memberIds: members.map(personId) });
      return saved(existing, [countOf(members.length, 'member'), ...describeHours(group.hours)].join(' · '));
    });
  }
  for (const element of root.all('roles', 'role')) {
    report.take('schedules', attributeOf(element, 'name'), () => {
      const { supervisor, ...role } = readRole(element, report.warn);
      const existing = schedules.named(role.name);
      const shifts = role.shifts.map(({ userId, when }, index) => ({
        key: `opennms-${index}`,
        personId: personId(userId),
        when,
      }));
      schedules.save({ ...existing, ...role, zone, shifts, fallbackId: supervisor ? personId(supervisor) : null });
      return saved(existing, countOf(shifts.length, 'shift') + (supervisor ? ` · otherwise ${supervisor}` : ''));
    });
  }
}
