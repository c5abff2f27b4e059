import { lazy } from '#renderer/components/lazy.svelte.ts';
import { fromFeatures } from './features.ts';
import type { SettingsPage } from './types.ts';

export const settingsPages: SettingsPage[] = [
  {
    id: 'general',
    title: 'General',
    keywords: 'interval retention history scan rate theme start at login',
    component: lazy(() => import('#renderer/screens/settings/GeneralPage.svelte')),
  },
  {
    id: 'snmp',
    title: 'SNMP profiles',
    keywords: 'community credentials v3',
    component: lazy(() => import('#renderer/screens/settings/SnmpProfilesPage.svelte')),
  },
  {
    id: 'ranges',
    title: 'Scan ranges',
    keywords: 'discovery schedule subnets',
    component: lazy(() => import('#renderer/screens/settings/ScanRangesPage.svelte')),
  },
  ...fromFeatures('settingsPages'),
  {
    id: 'backups',
    title: 'Backups',
    keywords: 'restore database copy',
    component: lazy(() => import('#renderer/screens/backups/BackupsPage.svelte')),
  },
  {
    id: 'engine',
    title: 'Engine',
    keywords: 'log queues health icmp keychain',
    component: lazy(() => import('#renderer/screens/settings/EnginePage.svelte')),
    wide: true,
  },
];

/** The headings of the list, with their pages in order. A page that none of them names goes under the first. */
const sections = {
  Application: ['general', 'import', 'backups', 'engine'],
  Monitoring: ['snmp', 'ranges', 'templates', 'collection', 'device-profiles', 'availability', 'remote-pollers'],
  Alerting: ['alarms', 'health', 'channels', 'listeners', 'event-definitions'],
};

const pagesOf = (ids: string[]) => ids.flatMap((id) => settingsPages.filter((page) => page.id === id));
const unplaced = settingsPages.filter(({ id }) => !Object.values(sections).flat().includes(id));

export const settingsSections = Object.entries(sections).map(([title, ids], index) => ({
  title,
  pages: index === 0 ? [...pagesOf(ids), ...unplaced] : pagesOf(ids),
}));
