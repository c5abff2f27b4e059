import type { FactSource } from '#shared/devices/identity.ts';
import { roleNames, roles, type IdentityField, type Role } from '#shared/devices/names.ts';

export const sourceNames: Record<FactSource, string> = {
  snmp: 'SNMP',
  mdns: 'mDNS',
  certificate: 'its certificate',
  web: 'its web page',
  ssh: 'its SSH banner',
  ports: 'its open ports',
  'neighbour-table': 'the neighbour table',
  netbios: 'NetBIOS',
  mac: 'its MAC address',
  list: 'an imported list',
};

export const roleChoices = roles.map((value) => ({ value, label: roleNames[value] }));

/** A fact's value as people read it. */
export const factText = (field: IdentityField, value: string) => (field === 'role' ? roleNames[value as Role] : value);

/** What goes after a count, as `countOf` takes it. */
export const roleNouns: Record<Role, [one: string, many?: string]> = {
  router: ['router'],
  switch: ['switch', 'switches'],
  firewall: ['firewall'],
  'access-point': ['access point'],
  server: ['server'],
  storage: ['storage device'],
  printer: ['printer'],
  power: ['UPS or PDU', 'UPSs or PDUs'],
  controller: ['management controller'],
  client: ['client'],
};
