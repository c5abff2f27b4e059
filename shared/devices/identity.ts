import { z } from 'zod';
import { canonicalMac } from './mac.ts';
import { roles, type IdentityField, type Role } from './names.ts';

export { roles, type IdentityField, type Role };

export const MAX_FACT_LENGTH = 200;

const fact = z.string().max(MAX_FACT_LENGTH).nullable();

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

export const identityFields = identity.keyof().options;

/** Where a fact was learnt, the most trusted first. */
export const factSources = [
  'snmp',
  'mdns',
  'certificate',
  'web',
  'ssh',
  'ports',
  'neighbour-table',
  'netbios',
  'mac',
  'list',
] as const;

const detectedFact = z.object({ value: z.string(), source: z.enum(factSources) });
export const detectedFacts = z.partialRecord(identity.keyof(), detectedFact);

const typedFact = z.string().trim().max(MAX_FACT_LENGTH);
const typedMac = typedFact
  .refine((text) => text === '' || canonicalMac(text), 'must be a MAC address, such as 00:1b:54:0a:2c:01')
  .overwrite((text) => canonicalMac(text) ?? text);

const typedRole = z.enum([...roles, '']);

/** What the user says in place of what was detected. An empty text says that it is not known. */
export const corrections = z
  .object({ vendor: typedFact, os: typedFact, model: typedFact, version: typedFact, serial: typedFact })
  .extend({ role: typedRole, mac: typedMac })
  .partial();

const changedFact = typedFact.nullable();

/** Null takes a correction back. */
export const correctionChanges = z
  .strictObject({ vendor: changedFact, os: changedFact, model: changedFact, version: changedFact, serial: changedFact })
  .extend({ role: typedRole.nullable(), mac: typedMac.nullable() })
  .partial();

export type FactSource = (typeof factSources)[number];
export type DetectedFacts = z.output<typeof detectedFacts>;
export type Corrections = z.output<typeof corrections>;
export type CorrectionChanges = z.output<typeof correctionChanges>;

/** A correction wins, field by field. All devices of which nothing is known share one object. */
export function identityOf(detected: DetectedFacts, corrected: Corrections): Readonly<Identity> {
  const values = identityFields.map((field) => [field, (corrected[field] ?? detected[field]?.value) || null] as const);
  return values.some(([, value]) => value) ? (Object.fromEntries(values) as Identity) : unknownIdentity;
}
