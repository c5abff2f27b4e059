/** The words for what a device is. They stand apart from the schemas, which the window starts without. */

/** `power` is a UPS or a PDU, and `controller` a server's management controller. */
export const roles = [
  'router',
  'switch',
  'firewall',
  'access-point',
  'server',
  'storage',
  'printer',
  'power',
  'controller',
  'client',
] as const;

export type Role = (typeof roles)[number];

export const fieldNames = {
  vendor: 'Vendor',
  os: 'OS',
  model: 'Model',
  version: 'Version',
  serial: 'Serial number',
  role: 'Role',
  mac: 'MAC address',
};

export type IdentityField = keyof typeof fieldNames;

export const roleNames: Record<Role, string> = {
  router: 'Router',
  switch: 'Switch',
  firewall: 'Firewall',
  'access-point': 'Access point',
  server: 'Server',
  storage: 'Storage',
  printer: 'Printer',
  power: 'UPS or PDU',
  controller: 'Management controller',
  client: 'Client',
};

const lettersOf = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');
const otherRoleNames: Record<Role, string> = {
  router: 'gateway',
  switch: 'accessswitch coreswitch distributionswitch',
  firewall: 'fw',
  'access-point': 'ap wap',
  server: 'hypervisor',
  storage: 'nas san',
  printer: 'mfp',
  power: 'ups pdu',
  controller: 'bmc ilo idrac',
  client: 'laptop desktop workstation',
};

/** The role that a word in a list stands for. */
export const roleCalled = (text: string) =>
  roles.find((role) =>
    [role, roleNames[role], ...otherRoleNames[role].split(' ')].map(lettersOf).includes(lettersOf(text)),
  );
