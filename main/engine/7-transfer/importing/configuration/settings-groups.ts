import { alarmSettings } from '#shared/alarms/settings.ts';
import { availabilitySettings } from '#shared/api/availability.ts';
import { collectionSettings } from '#shared/api/collection.ts';
import { settings } from '#shared/api/engine.ts';
import { eventSettings } from '#shared/api/events.ts';
import { peerSettings } from '#shared/api/peers.ts';
import { parseAllowList } from '#shared/events/allow-list.ts';
import { settingsGroup, type SettingsGroup } from './section.ts';

function isAllowList(entries: string[]): boolean {
  try {
    return Boolean(parseAllowList(entries));
  } catch {
    return false;
  }
}

/** A feature that has settings adds its group. */
export const settingsGroups: readonly SettingsGroup[] = [
  settingsGroup({
    key: 'general',
    title: 'General',
    schema: settings.refine((each) => each.detailDays <= each.retentionDays, 'keeps samples for longer than history'),
    read: ({ runtime }) => runtime.settings.current,
    write: ({ runtime }, value) => runtime.settings.edit(value),
  }),
  settingsGroup({
    key: 'collection',
    title: 'Interface collection',
    schema: collectionSettings,
    read: ({ collection }) => collection.collector.settings,
    write: ({ collection }, value) => collection.collector.configure(value),
  }),
  settingsGroup({
    key: 'events',
    title: 'Trap and event listeners',
    schema: eventSettings.refine(({ senders }) => isAllowList(senders.allow), 'allows senders that are not addresses'),
    read({ events, snmpProfiles }) {
      const { traps, ...rest } = events.settings.current;
      const known = snmpProfiles.list().map(({ id }) => id);
      return { ...rest, traps: { ...traps, profileIds: traps.profileIds?.filter((id) => known.includes(id)) ?? null } };
    },
    relink: ({ traps, ...rest }, link) => ({
      ...rest,
      traps: { ...traps, profileIds: traps.profileIds?.map((id) => link('snmpProfiles', id)) ?? null },
    }),
    write: ({ events }, value) => events.settings.edit(value),
  }),
  settingsGroup({
    key: 'alarms',
    title: 'Alarms and thresholds',
    schema: alarmSettings,
    read: ({ alarms }) => alarms.settings.current,
    write: ({ alarms }, value) => alarms.settings.edit(value),
  }),
  settingsGroup({
    key: 'availability',
    title: 'Availability',
    schema: availabilitySettings,
    read: ({ availability }) => availability.settings,
    write: ({ availability }, value) => availability.configure(value),
  }),
  settingsGroup({
    key: 'peers',
    title: 'Remote pollers',
    schema: peerSettings,
    read: ({ peers }) => peers.settings.current,
    write: ({ peers }, value) => peers.settings.edit(value),
  }),
];
