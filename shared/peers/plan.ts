/** What the engine tells a location to poll. */
import { z } from 'zod';
import { id } from '../api/define.ts';
import { pollInterval } from '../api/inventory.ts';
import { deviceProfile } from '../devices/profile.ts';
import { monitorConfig } from '../monitors/config.ts';
import { snmpCredentials } from '../snmp/credentials.ts';

export const snmpAccess = z.object({ port: z.int().min(1).max(65_535), credentials: snmpCredentials });
/** In place of something that needs a secret which is out of reach. */
const problem = z.object({ problem: z.string() });

/** All that one attempt at a service needs, with its secrets in plain text. */
export const check = z.object({
  address: z.string(),
  hostname: z.string().nullable(),
  subject: z.object({ nodeId: id, nodeLabel: z.string(), serviceName: z.string() }).optional(),
  config: z.union([monitorConfig, problem]),
  snmp: z.union([snmpAccess, problem]),
  timeoutMs: z.int().positive(),
  retries: z.int().min(0),
});

const plannedService = z.object({
  id,
  check,
  intervalMs: pollInterval,
  downtime: z.array(z.object({ afterMs: z.number(), intervalMs: pollInterval })),
});

const plannedNode = z.object({
  id,
  services: z.array(plannedService),
  /** The SNMP service whose agent has its interfaces read. */
  collection: z.object({ serviceId: id, intervalMs: pollInterval }).nullable(),
});

/** The user's own. A peer that is too old for one of them goes on polling, by the built-in ones. */
export const sentProfiles = z.array(deviceProfile).catch([]).optional();

/** A plan is cut into parts by node id, so that an edit sends little. Parts are sealed under the location's key. */
export const planPart = z.object({ nodes: z.array(plannedNode), profiles: sentProfiles });

export const planIndex = z.object({
  /** Differs whenever anything else does. */
  revision: z.string(),
  heartbeatMs: z.int().min(100),
  paused: z.boolean(),
  /** The location's key, sealed for each admitted peer. */
  keys: z.record(z.string(), z.base64()),
  /** Each part's digest, by its name. */
  parts: z.record(z.string().regex(/^\d{1,4}$/), z.string()),
});

export type Check = z.output<typeof check>;
export type PlannedService = z.output<typeof plannedService>;
export type PlannedNode = z.output<typeof plannedNode>;
export type PlanPart = z.output<typeof planPart>;
export type PlanIndex = z.output<typeof planIndex>;
