/** What peers say unasked: that they are alive, and what they measured. Times are by the peer's clock. */
import { z } from 'zod';
import { portStatus, resource } from '../api/collection.ts';
import { figure as nodeFigure } from '../figures/figure.ts';
import { id } from '../api/define.ts';
import { identity } from '../devices/identity.ts';
import { neighbour } from '../devices/neighbour.ts';
import { trapFacts } from '../events/event.ts';
import { probeResult } from '../monitors/result.ts';
import { varbind } from '../snmp/value-schema.ts';

/** History counts seconds in 32 bits. */
const time = z
  .number()
  .min(0)
  .max(2 ** 32 * 1000 - 1);
const count = z.int().min(0);
const figure = z.number().nullable();

/** The key that signs a peer's results, in the batches from `fromSerial` on. Earlier ones may be an older release's. */
const signing = z.object({ publicKey: z.base64().max(100), fromSerial: id });

export const beat = z.object({
  /** `proof` is a digest of the peer's id and `signing` under the location's key, which only the admitted have. */
  vouched: z.object({ signing, proof: z.string().max(100) }).optional(),
  serial: count,
  /** X25519. The peer's id is made from it. */
  publicKey: z.base64().max(100),
  host: z.string().max(255),
  version: z.string().max(40),
  /** A `waiting` peer has no plan yet, and so takes no share. */
  state: z.enum(['waiting', 'polling', 'leaving']),
  heartbeatMs: z.int().min(100).max(60_000),
  load: z.object({ nodes: count, checksPerSecond: z.number(), cpuPercent: z.number(), spooledBytes: count }),
  problem: z.string().max(1000).nullable(),
});

const attempt = z.object({ time, result: probeResult });

const poll = z.object({
  kind: z.literal('poll'),
  serviceId: id,
  ...attempt.shape,
  /** The failure that had to be confirmed, whether or not it was. */
  first: attempt.optional(),
  /** With no further poll by then, the service is not being measured. */
  standsUntil: time,
});

const portCounters = z.object({
  ifIndex: z.number(),
  steadyMs: z.number(),
  status: portStatus,
  bits: z.literal([32, 64]),
  discontinuityTicks: figure,
  counts: z.partialRecord(
    z.enum(['inOctets', 'outOctets', 'inErrors', 'outErrors', 'inDiscards', 'outDiscards']),
    z.string().regex(/^\d{1,22}$/),
  ),
});

export const portFacts = z.object({
  ifIndex: z.number(),
  ifName: z.string(),
  description: z.string(),
  alias: z.string(),
  macAddress: z.string(),
  mtu: figure,
  ifSpeed: figure,
  ifHighSpeed: figure,
  isLoopback: z.boolean(),
  isDisabled: z.boolean(),
  isLossy: z.literal(true).optional(),
  isAbsent: z.literal(true).optional(),
});

const partFigure = nodeFigure.omit({ nodeId: true });

const reading = z.object({
  kind: z.literal('reading'),
  nodeId: id,
  time,
  steadyMs: z.number(),
  upTicks: figure,
  hostUpTicks: figure,
  counters: z.array(portCounters),
  /** For engines, and from peers, that know no `figures`. */
  resources: z.array(resource),
  /** A newer peer may know more kinds. */
  figures: z
    .array(partFigure.nullable().catch(null))
    .transform((figures) => figures.filter((each) => each !== null))
    .optional(),
  resourceProblem: z.string().nullable(),
  survey: z.object({ facts: z.array(portFacts) }).nullable(),
  /** What this engine does not understand of these is no reason to lose the reading. */
  identity: identity.optional().catch(undefined),
  neighbours: z.array(neighbour).optional().catch(undefined),
});

const failedReading = z.object({ kind: z.literal('failed-reading'), nodeId: id, time, reason: z.string() });

const trap = z.object({
  kind: z.literal('trap'),
  time,
  sender: z.string().max(100),
  trap: trapFacts.extend({ agentAddress: z.string().max(100).nullable(), varbinds: z.array(varbind) }),
});

/** Each peer numbers its batches, so that one which is sent twice is stored once. */
export const resultBatch = z.object({
  serial: id,
  results: z.array(z.discriminatedUnion('kind', [poll, reading, failedReading, trap])),
});

export type Signing = z.output<typeof signing>;
export type Beat = z.output<typeof beat>;
export type RemotePoll = z.output<typeof poll>;
export type ResultBatch = z.output<typeof resultBatch>;
export type PeerResult = ResultBatch['results'][number];
