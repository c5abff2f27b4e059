import AtSign from '@lucide/svelte/icons/at-sign';
import CalendarClock from '@lucide/svelte/icons/calendar-clock';
import Send from '@lucide/svelte/icons/send';
import User from '@lucide/svelte/icons/user';
import Users from '@lucide/svelte/icons/users';
import type { Target } from '#shared/paging/policy.ts';
import { Query } from '#renderer/state/query.svelte.ts';
import { team } from '../on-call/state.svelte.ts';

export const targetIcons = { schedule: CalendarClock, person: User, group: Users, channel: Send, address: AtSign };

export const keyOf = (target: Target) => `${target.kind} ${target.kind === 'address' ? target.address : target.id}`;

/** Everyone and everything that a step can page, kept current while the component that made it lives. */
export class Targets {
  readonly #channels = new Query('channels.list', undefined, { refreshOn: ['paging.changed'] });

  readonly lacksMail = $derived(this.#channels.value?.every(({ config }) => config.kind !== 'email') ?? false);

  readonly sections = $derived([
    { title: 'Whoever is on call', kind: 'schedule' as const, items: team.schedules },
    { title: 'People', kind: 'person' as const, items: team.people },
    { title: 'Groups', kind: 'group' as const, items: team.groups },
    {
      title: 'Channels',
      kind: 'channel' as const,
      items: this.#channels.value?.filter(({ config }) => config.kind !== 'email') ?? [],
    },
  ]);

  nameOf(target: Target): string {
    if (target.kind === 'address') return target.address;
    const items: { id: number; name: string }[] = this.sections.find(({ kind }) => kind === target.kind)?.items ?? [];
    const name = items.find(({ id }) => id === target.id)?.name ?? '…';
    return target.kind === 'schedule' ? `On call: ${name}` : name;
  }
}
