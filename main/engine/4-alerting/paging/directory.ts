import { intersect, type TimeSpan } from '#shared/calendar/spans.ts';
import { DAY } from '#shared/duration.ts';
import { dutySpans, isOnDuty } from '#shared/on-call/duty.ts';
import type { Person } from '#shared/on-call/people.ts';
import { stintsOf } from '#shared/on-call/resolve.ts';
import type { FallbackDirectory, Recipient, Skip } from '#shared/paging/planner.ts';
import type { Target } from '#shared/paging/policy.ts';
import type { Channels } from '../channels/channels.ts';
import type { OnCallFeature } from '../on-call/on-call.ts';
import type { Policies } from '../rules/policies.ts';

const LOOK_AHEAD_MS = 35 * DAY;

const addressesOf = ({ contacts }: Person) => contacts.filter(({ kind }) => kind === 'email').map(({ value }) => value);

/** The planner's view of people, groups, schedules and channels. It remembers, as a storm asks the same many times. */
export class TeamDirectory implements FallbackDirectory {
  readonly #resolved = new Map<string, (Recipient | Skip)[]>();
  readonly #reachable = new Map<string, number | null>();

  constructor(private readonly parts: { onCall: OnCallFeature; channels: Channels; policies: Policies }) {}

  resolve(target: Target, time: number): (Recipient | Skip)[] {
    const key = JSON.stringify([target, time]);
    const found = this.#resolved.get(key) ?? this.#resolve(target, time);
    this.#resolved.set(key, found);
    return found;
  }

  nextReachable(target: Target, time: number): number | null {
    const key = JSON.stringify([target, time]);
    if (!this.#reachable.has(key)) {
      const spans = this.parts.channels.mail ? this.#reachableSpans(target, time, time + LOOK_AHEAD_MS) : [];
      const soonest = spans.reduce((least, { start }) => Math.min(least, start), Infinity);
      this.#reachable.set(key, spans.length > 0 ? soonest : null);
    }
    return this.#reachable.get(key) ?? null;
  }

  isFailing(channelId: number): boolean {
    return this.parts.channels.get(channelId).isFailing;
  }

  /** For choice, one whom some policy pages anyway. */
  spare(time: number): Recipient | undefined {
    const { onCall, channels, policies } = this.parts;
    const shared = channels.all().filter(({ config }) => config.kind !== 'email');
    const targets: Target[] = [
      ...policies.all.flatMap(({ steps }) => steps.flatMap((step) => step.targets)),
      ...shared.map(({ id }) => ({ kind: 'channel' as const, id })),
      ...onCall.people.all.map(({ id }) => ({ kind: 'person' as const, id })),
    ];
    return targets
      .flatMap((target) => this.resolve(target, time))
      .find((found): found is Recipient => !('why' in found) && !this.isFailing(found.channelId));
  }

  #resolve(target: Target, time: number): (Recipient | Skip)[] {
    const { groups, schedules } = this.parts.onCall;
    const each = (personIds: number[]) => personIds.flatMap((id) => this.#person(id, time));
    switch (target.kind) {
      case 'address':
        return this.#byMail(target.address, [target.address]);
      case 'channel':
        return [{ name: this.parts.channels.get(target.id).name, channelId: target.id, address: '' }];
      case 'person':
        return each([target.id]);
      case 'group': {
        const group = groups.get(target.id);
        if (!isOnDuty(group, time)) return [{ name: group.name, why: 'off-duty' }];
        return group.memberIds.length > 0 ? each(group.memberIds) : [{ name: group.name, why: 'no-members' }];
      }
      case 'schedule': {
        const { personIds } = schedules.onCallAt(target.id, time);
        return personIds.length > 0
          ? each(personIds)
          : [{ name: schedules.get(target.id).name, why: 'nobody-on-call' }];
      }
    }
  }

  #person(id: number, time: number): (Recipient | Skip)[] {
    const person = this.parts.onCall.people.get(id);
    return isOnDuty(person, time)
      ? this.#byMail(person.name, addressesOf(person))
      : [{ name: person.name, why: 'off-duty' }];
  }

  #byMail(name: string, addresses: string[]): (Recipient | Skip)[] {
    const { mail } = this.parts.channels;
    if (addresses.length === 0) return [{ name, why: 'no-contact' }];
    return mail
      ? addresses.map((address) => ({ name, channelId: mail.id, address }))
      : [{ name, why: 'no-mail-server' }];
  }

  /** Only people come and go with the clock. */
  #reachableSpans(target: Target, from: number, to: number): TimeSpan[] {
    const { people, groups, schedules } = this.parts.onCall;
    const onDuty = (personId: number) => {
      const person = people.get(personId);
      return addressesOf(person).length > 0 ? dutySpans(person, from, to) : [];
    };
    if (target.kind === 'person') return onDuty(target.id);
    if (target.kind === 'group') {
      const group = groups.get(target.id);
      return intersect(dutySpans(group, from, to), group.memberIds.flatMap(onDuty));
    }
    if (target.kind !== 'schedule') return [];
    const stints = stintsOf(schedules.get(target.id), from, to);
    return [...new Set(stints.map(({ personId }) => personId))].flatMap((id) =>
      intersect(
        onDuty(id),
        stints.filter(({ personId }) => personId === id),
      ),
    );
  }
}
