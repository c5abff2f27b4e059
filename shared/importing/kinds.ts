import { countOf } from '../text.ts';

/** What one item of each kind is called, and several where adding an s will not do. */
const nouns = {
  nodes: ['node'],
  nodeServices: ['service'],
  services: ['service template'],
  snmpDefinitions: ['SNMP definition'],
  snmpProfiles: ['SNMP profile'],
  discoveryRanges: ['scan range'],
  discoveryAddresses: ['scan address list'],
  users: ['person', 'people'],
  groups: ['group'],
  schedules: ['on-call schedule'],
  maintenanceWindows: ['maintenance window'],
  deviceProfiles: ['device profile'],
  healthRules: ['health rule'],
  categories: ['category', 'categories'],
  subscribers: ['availability subscriber'],
  eventDefinitions: ['event definition'],
  channels: ['channel'],
  escalationPolicies: ['escalation policy', 'escalation policies'],
  notificationRules: ['paging rule'],
  locations: ['location'],
  bookmarks: ['MIB bookmark'],
  settings: ['group of settings', 'groups of settings'],
  files: ['file'],
} as const satisfies Record<string, readonly [string, string?]>;

export type ItemKind = keyof typeof nouns;
export const itemKinds = Object.keys(nouns) as [ItemKind, ...ItemKind[]];

export const nounOf = (kind: ItemKind): string => nouns[kind][0];

function countOfKind(count: number, kind: ItemKind): string {
  const [singular, plural]: readonly [string, string?] = nouns[kind];
  return countOf(count, singular, plural);
}

/** `12 nodes`, `3 people`: the totals of several files. */
export function describeCounts(counts: readonly Partial<Record<ItemKind, number>>[]): string[] {
  return itemKinds.flatMap((kind) => {
    const total = counts.reduce((sum, ofFile) => sum + (ofFile[kind] ?? 0), 0);
    return total > 0 ? countOfKind(total, kind) : [];
  });
}
