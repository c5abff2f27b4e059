import { z } from 'zod';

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

const fact = z.string().max(200).nullable();

/** What a device is. Null where that is not known. */
export const identity = z.object({
  vendor: fact,
  os: fact,
  model: fact,
  version: fact,
  serial: fact,
  role: z.enum(roles).nullable(),
  /** As `00:1b:54:0a:2c:01`. */
  mac: fact,
});

export type Role = (typeof roles)[number];
export type Identity = z.output<typeof identity>;

export const unknownIdentity: Readonly<Identity> = {
  vendor: null,
  os: null,
  model: null,
  version: null,
  serial: null,
  role: null,
  mac: null,
};
