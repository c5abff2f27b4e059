import { z } from 'zod';
import { SECOND } from '../duration.ts';
import { remoteLocationName } from '../peers/location.ts';
import { command, done, instant, nothing, query } from './define.ts';

const pem = z.string().max(100_000);

/** What proves who a client is. It goes into the engine and never comes out. */
export const natsSecrets = z.object({
  password: z.string().max(1000).optional(),
  /** The text of a `.creds` file. */
  credentials: pem.optional(),
  /** For a client certificate. */
  privateKey: pem.optional(),
});

const natsServer = z.object({
  /** `nats://host:4222`, or `tls://` to insist on TLS. Several are separated by commas. */
  url: z.string().trim().min(1, 'Give the address of a NATS server.').max(2000),
  user: z.string().trim().max(255).default(''),
  /** Trusted in place of the system's authorities. */
  authority: pem.default(''),
  certificate: pem.default(''),
});

export const peerSettings = z.object({
  /** A peer that misses four is taken for dead. */
  heartbeatMs: z
    .int()
    .min(200, 'must be at least 200ms')
    .max(60 * SECOND, 'must be at most 1m'),
  /** Whether a peer that is new gets its location's plan without being admitted by hand. */
  admitsNewPeers: z.boolean(),
});

export const peer = z.object({
  id: z.string(),
  location: z.string(),
  host: z.string(),
  version: z.string(),
  /** A `waiting` peer is alive and has no plan. */
  state: z.enum(['polling', 'waiting', 'silent']),
  admitted: z.boolean(),
  load: z.object({ nodes: z.number(), checksPerSecond: z.number(), cpuPercent: z.number(), spooledBytes: z.number() }),
  lastSeenAt: instant,
  /** How far its clock is ahead of the engine's. */
  clockOffsetMs: z.number().nullable(),
  problem: z.string().nullable(),
});

const location = z.object({ name: z.string(), nodeCount: z.number(), livePeerCount: z.number() });

const peersStatus = z.object({
  server: natsServer.extend({ secrets: z.array(natsSecrets.keyof()), forThisRun: z.boolean() }).nullable(),
  connected: z.boolean(),
  problem: z.string().nullable(),
  settings: peerSettings,
  peers: z.array(peer),
  /** Since the engine started. A `superseded` result is for a time already reported on, or no longer polled there. */
  intake: z.object({ stored: z.number(), superseded: z.number(), refusedMessages: z.number() }),
});

const byName = z.object({ name: remoteLocationName });
const byPeer = z.object({ id: z.string().max(100) });

export const peerCalls = {
  'peers.status': query({ summary: 'The NATS connection and the peers found.', input: nothing, output: peersStatus }),
  'peers.connect': command({
    summary: 'Sets the NATS server, and answers after a first try. A secret left out is kept for the same URL.',
    input: natsServer.extend({ ...natsSecrets.shape, forThisRun: z.boolean().default(false) }),
    output: peersStatus,
  }),
  'peers.disconnect': command({ summary: 'Forgets the NATS server and its secrets.', input: nothing, output: done }),
  'peers.configure': command({ summary: 'Changes what is given.', input: peerSettings.partial(), output: done }),
  'peers.admit': command({ summary: "Gives a peer its location's plan and secrets.", input: byPeer, output: done }),
  'peers.forget': command({ summary: "Forgets a peer, and changes its location's key.", input: byPeer, output: done }),
  'locations.list': query({ summary: 'The locations other than local.', input: nothing, output: z.array(location) }),
  'locations.add': command({ summary: 'Adds a location, unless it exists.', input: byName, output: done }),
  'locations.delete': command({ summary: 'Deletes a location that has no nodes.', input: byName, output: done }),
};

export const peerEvents = { 'peers.changed': nothing, 'locations.changed': nothing };

export type NatsSecrets = z.output<typeof natsSecrets>;
export type NatsServer = z.output<typeof natsServer>;
export type NatsAccess = NatsServer & NatsSecrets;
export type PeerSettings = z.output<typeof peerSettings>;
export type Peer = z.output<typeof peer>;
export type Location = z.output<typeof location>;
export type PeersStatus = z.output<typeof peersStatus>;
