import { z } from 'zod';
import { MAX_HOPS, MAX_PAYLOAD_BYTES, MAX_ROUNDS, MIN_PAYLOAD_BYTES } from '../path/limits.ts';
import { LOCAL, locationName } from '../peers/location.ts';
import { command, done, instant } from './define.ts';

const host = z.string().trim().min(1, 'Give an address or a name.').max(253);
const timeoutMs = z.number().min(1).max(60_000).default(2000);
const probing = {
  host,
  count: z.int().min(1).max(MAX_ROUNDS).default(MAX_ROUNDS),
  intervalMs: z.number().min(10).max(3_600_000).default(1000),
  timeoutMs,
  payloadBytes: z.int().min(MIN_PAYLOAD_BYTES).max(MAX_PAYLOAD_BYTES).default(56),
  dscp: z.int().min(0).max(63).default(0),
};

const pingRequest = z.object({
  ...probing,
  ttl: z.int().min(1).max(255).default(64),
  dontFragment: z.boolean().default(false),
  recordRoute: z.boolean().default(false),
});
export const traceRequest = z.object({ ...probing, maxHops: z.int().min(1).max(MAX_HOPS).default(30) });
export const pathMtuRequest = z.object({ host, timeoutMs });

/** The first report of a run. `limits` says what this system or mode cannot do. */
const started = z.object({ kind: z.literal('started'), address: z.string(), limits: z.array(z.string()) });

const echo = z.object({
  kind: z.literal('echo'),
  /** From 1. Reports come in the order of their outcome, so a lost ping is told after later replies. */
  sequence: z.int(),
  sentAt: instant,
  /** An `unsent` ping is not a lost one. */
  outcome: z.enum(['reply', 'timeout', 'refused', 'unsent']),
  rttMs: z.number().nullable(),
  reason: z.string().nullable(),
  /** The answer in hex from its IP header on, where the socket gives that. */
  packet: z.string().nullable(),
});

const probe = z.object({
  kind: z.literal('probe'),
  /** From 1. */
  round: z.int(),
  hop: z.int(),
  sentAt: instant,
  /** `final` is for the destination, and for a router that lets nothing past, with its `reason`. */
  answer: z
    .object({ address: z.string(), rttMs: z.number(), final: z.boolean(), reason: z.string().nullable() })
    .nullable(),
});
/** A probe that did not leave this computer, which says nothing about the path. */
const unsent = z.object({ kind: z.literal('unsent'), reason: z.string() });
const hostname = z.object({ kind: z.literal('hostname'), address: z.string(), hostname: z.string() });

/** Where the probes are sent from. */
const from = { location: locationName.default(LOCAL) };

const pingReport = z.discriminatedUnion('kind', [started, echo]);
const traceReport = z.discriminatedUnion('kind', [started, probe, unsent, hostname]);
const mtuTrial = z.object({ packetBytes: z.int(), passed: z.boolean() });
const pathMtu = z.object({ address: z.string(), mtu: z.int(), reason: z.string() });

export const toolCalls = {
  'tools.ping': command({
    summary: 'Pings a host, and reports each echo until the count is reached or the call is cancelled.',
    input: pingRequest.extend(from),
    progress: pingReport,
    output: done,
  }),
  'tools.trace': command({
    summary: 'Probes each hop to a host in rounds, until the count is reached or the call is cancelled.',
    input: traceRequest.extend(from),
    progress: traceReport,
    output: done,
  }),
  'tools.pathMtu': command({
    summary: 'Finds the largest packet that reaches a host in one piece.',
    input: pathMtuRequest.extend(from),
    progress: mtuTrial,
    output: pathMtu,
  }),
};

export const toolEvents = {};

export type PingRequest = z.output<typeof pingRequest>;
export type PingReport = z.output<typeof pingReport>;
export type Echo = z.output<typeof echo>;
export type TraceRequest = z.output<typeof traceRequest>;
export type TraceReport = z.output<typeof traceReport>;
export type Probe = z.output<typeof probe>;
export type PathMtuRequest = z.output<typeof pathMtuRequest>;
export type MtuTrial = z.output<typeof mtuTrial>;
export type PathMtu = z.output<typeof pathMtu>;
