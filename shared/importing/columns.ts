import { fieldNames } from '../devices/names.ts';

/** What a column of a list can stand for. */
export const columnRoles = {
  address: 'Address',
  hostname: 'Host name',
  label: 'Label',
  tags: 'Tags',
  parent: 'Parent',
  services: 'Services',
  interval: 'Poll interval',
  community: 'Community',
  profile: 'SNMP profile',
  notes: 'Notes',
  ...fieldNames,
  ignore: 'Leave out',
} as const;

export type ColumnRole = keyof typeof columnRoles;
export const columnRoleNames = Object.keys(columnRoles) as [ColumnRole, ...ColumnRole[]];

/** Whether several columns may have the role at once. */
export const isRepeatable = (role: ColumnRole) => ['tags', 'role', 'services', 'notes', 'ignore'].includes(role);

/** Headings, in lower case and with only their letters and digits. The first pattern that fits wins. */
const headings: [ColumnRole, RegExp][] = [
  [
    'address',
    /^(primary|management|mgmt|device|node|host|polling)?(ip(v?[46])?(addr(ess(es)?)?|adresse)?|addr(ess)?)$/,
  ],
  ['address', /^(adresse|direcci[oó]n)(ip)?$|^target$/],
  ['hostname', /^(host(name)?|fqdn|dns(name)?|(ip|address)(or)?host(name)?|host(name)?(or)?(ip|address))$/],
  ['label', /^((device|node|display|system|sys|server|computer)?(name|label)|device|node|server|caption)$/],
  ['tags', /^(tags?|labels|categor(y|ies)|(host|device)?groups?|site|location)$/],
  ['role', /^(device)?role$/],
  ['vendor', /^(vendor|manufacturer|make|brand)$/],
  ['model', /^(device|hardware)?model(name|number)?$/],
  ['os', /^(os|operatingsystem|platform)$/],
  ['version', /^((os|software|firmware)version|version|firmware)$/],
  ['serial', /^(serial(number|no)?|sn|servicetag)$/],
  ['mac', /^(mac|hardware|physical)addr(ess)?$|^mac$/],
  ['parent', /^(parents?(node|host|device)?(name|label|ip|address)?|upstream|dependson)$/],
  ['services', /^(services?|monitors?|checks?)$/],
  ['interval', /^(poll(ing)?|check)?interval$/],
  ['community', /^(snmp)?(v?[12]c?)?(ro|read(only)?)?community(string)?(ro)?$/],
  ['profile', /^(snmp)?profile$/],
  ['notes', /^(notes?|comments?|description|remarks?)$/],
];

export function roleOfHeading(heading: string): ColumnRole {
  const bare = heading.toLowerCase().replace(/\(.*\)|[^\p{L}\p{N}]/gu, '');
  return headings.find(([, pattern]) => pattern.test(bare))?.[0] ?? 'ignore';
}
