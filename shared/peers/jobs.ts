/** Work that the engine asks of a location, and the messages that carry it. They are sealed under the location's key. */
import { z } from 'zod';
import { id, instant, nothing } from '../api/define.ts';
import { discoveryCalls } from '../api/discovery.ts';
import { serviceDraft, systemFacts } from '../api/inventory.ts';
import { snmpOperations } from '../api/mibs.ts';
import { toolCalls } from '../api/tools.ts';
import { clues } from '../devices/clues.ts';
import { identity } from '../devices/identity.ts';
import { errorCodes } from '../errors.ts';
import { probeResult } from '../monitors/result.ts';
import { oid, varbind } from '../snmp/value-schema.ts';
import { check, sentProfiles, snmpAccess } from './plan.ts';

const text = z.string().nullable();
const agent = z.object({ address: z.string(), access: snmpAccess, timeoutMs: z.int().positive(), retries: z.int() });
const candidate = z.union([
  z.object({ access: snmpAccess, profileId: id }),
  z.object({ access: snmpAccess, community: z.string() }),
]);

const inspection = z.object({
  address: z.string(),
  givenName: text,
  snmpCandidates: z.array(candidate).readonly(),
  detectServices: z.boolean(),
  evenIfSilent: z.boolean(),
  knownServices: z.array(z.string()).readonly().optional(),
  profiles: sentProfiles,
});

const findings = z.object({
  address: z.string(),
  givenName: text,
  reverseName: text,
  netbiosName: text,
  services: z.array(serviceDraft),
  agent: z.object({ candidate, system: systemFacts, addresses: z.array(z.string()).nullable() }).nullable(),
  // Peers of the first release send neither.
  identity: identity.optional(),
  clues: clues.optional(),
});

/** What runs alike in the engine and on a peer. */
const networkJobs = {
  resolve: { input: z.object({ name: z.string() }), output: z.array(z.string()) },
  subnets: { input: nothing, output: discoveryCalls['discovery.localSubnets'].output },
  pingProblem: { input: nothing, output: text },
  probe: { input: check, output: probeResult },
  inspect: { input: inspection, output: findings.nullable() },
  snmpRead: {
    input: z.object({ agent, operation: z.enum(snmpOperations), oids: z.tuple([oid], oid), repetitions: z.int() }),
    progress: z.array(varbind),
    output: z.object({ partial: text }),
  },
  snmpSet: { input: z.object({ agent, value: varbind }), output: z.array(varbind) },
  ping: toolCalls['tools.ping'],
  trace: toolCalls['tools.trace'],
  pathMtu: toolCalls['tools.pathMtu'],
};

/** What the results came in. They take the way of all others, so that they stay in order. */
const batchSerial = z.int().min(0);

export const jobs = {
  ...networkJobs,
  clock: { input: nothing, output: instant },
  poll: { input: z.object({ revision: z.string(), serviceIds: z.array(id) }), output: batchSerial },
  collect: {
    input: z.object({ revision: z.string(), nodeId: id, rediscover: z.boolean().optional() }),
    output: batchSerial,
  },
} satisfies Record<string, { input: z.ZodType; output: z.ZodType; progress?: z.ZodType }>;

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type NetworkJobName = keyof typeof networkJobs;
export type JobInput<Name extends JobName> = z.output<Jobs[Name]['input']>;
export type JobOutput<Name extends JobName> = z.output<Jobs[Name]['output']>;
export type JobReport<Name extends JobName> = Jobs[Name] extends { progress: infer Schema } ? z.output<Schema> : never;
export type SnmpAgent = z.output<typeof agent>;

const jobId = z.uuid();

export const order = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('start'), jobId, job: z.enum(Object.keys(jobs) as JobName[]), input: z.unknown() }),
  z.object({ kind: z.literal('cancel'), jobId }),
  /** A job that the engine stops renewing is cancelled, as when the engine has died. */
  z.object({ kind: z.literal('renew'), jobIds: z.array(jobId) }),
]);

export const answer = z.discriminatedUnion('kind', [
  /** Counted from 0 within a job, so that a lost one is noticed. */
  z.object({ kind: z.literal('progress'), jobId, serial: z.int(), reports: z.array(z.unknown()) }),
  z.object({ kind: z.literal('done'), jobId, serial: z.int(), output: z.unknown() }),
  z.object({ kind: z.literal('failed'), jobId, error: z.object({ code: z.enum(errorCodes), message: z.string() }) }),
]);

export type Order = z.output<typeof order>;
export type Answer = z.output<typeof answer>;
