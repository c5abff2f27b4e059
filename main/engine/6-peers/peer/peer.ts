import { hostname } from 'node:os';
import path from 'node:path';
import { stayConnected } from '#protocols/nats/connection.ts';
import { fingerprintOf, newKeyPair, type KeyPair } from '#protocols/nats/sealing.ts';
import type { LogLevel } from '#shared/api/engine.ts';
import type { NatsAccess } from '#shared/api/peers.ts';
import { SECOND } from '#shared/duration.ts';
import { codeOf } from '#shared/errors.ts';
import type { Beat } from '#shared/peers/reports.ts';
import { subjectOf } from '#shared/peers/subjects.ts';
import { countOf } from '#shared/text.ts';
import { openNetwork } from '../../2-monitoring/polling/monitors/network.ts';
import type { ListenAddress } from '../../3-events/listener.ts';
import type { Database } from '../../runtime/database.ts';
import { lockFolder } from '../../runtime/folder-lock.ts';
import { pause } from '../../runtime/pause.ts';
import { openRuntime, type Runtime } from '../../runtime/runtime.ts';
import { Membership } from './membership.ts';
import { PeerPoller } from './peer-poller.ts';
import { PlanStore, type Identity } from './plan-store.ts';
import { Session, type SessionParts } from './session.ts';
import { Spool } from './spool.ts';
import { openPeerStore } from './store.ts';
import { relayTraps } from './trap-relay.ts';

const MAX_PEERS_IN_A_FOLDER = 16;
const LEAVING_MS = 3 * SECOND;

interface PeerOptions {
  nats: NatsAccess;
  location: string;
  dataFolder: string;
  version: string;
  spoolBytes: number;
  trapListen?: ListenAddress;
  trapCommunities?: string[];
  consoleLevel?: LogLevel;
  /** What it is listed as, in place of the computer's name. */
  host?: string;
  /** Keeps out of the keychain. */
  demo?: boolean;
}

/** Each peer that runs from a data folder takes the first free place in it, and finds its own again after a restart. */
function claimFolder({ dataFolder, location }: PeerOptions): { folder: string; unlock(): void } {
  for (let place = 1; ; place++) {
    const folder = path.join(dataFolder, 'peers', `${location}.${place}`);
    try {
      return { folder, unlock: lockFolder(folder, 0) };
    } catch (error) {
      if (codeOf(error) !== 'conflict' || place === MAX_PEERS_IN_A_FOLDER) throw error;
    }
  }
}

function loadIdentity({ secrets }: Runtime, store: Database, location: string): Identity {
  const saved = store.readFact('keyPair');
  const pair = typeof saved === 'string' ? (secrets.unseal(Buffer.from(saved, 'base64')) as KeyPair) : newKeyPair();
  if (!saved) store.writeFact('keyPair', Buffer.from(secrets.seal(pair)).toString('base64'));
  return { ...pair, id: fingerprintOf(pair.publicKey), location };
}

/** Gives the load over the last few seconds. */
function meterLoad(runtime: Runtime, poller: PeerPoller, spool: Spool): () => Beat['load'] {
  const sample = () => {
    const { user, system } = process.cpuUsage();
    return { atMs: performance.now(), checks: poller.checksTotal, cpuMs: (user + system) / 1000 };
  };
  let [older, newer] = [sample(), sample()];
  runtime.every(15 * SECOND, runtime.log.topic('peer'), () => ([older, newer] = [newer, sample()]));
  return () => {
    const now = sample();
    const spanMs = Math.max(SECOND, now.atMs - older.atMs);
    return {
      nodes: poller.nodeCount,
      checksPerSecond: (SECOND * (now.checks - older.checks)) / spanMs,
      cpuPercent: (100 * (now.cpuMs - older.cpuMs)) / spanMs,
      spooledBytes: spool.bytes,
    };
  };
}

async function assemble(runtime: Runtime, options: PeerOptions): Promise<SessionParts> {
  const log = runtime.log.topic('peer');
  const store = openPeerStore(runtime.options.dataFolder);
  runtime.onStop(() => store.close());
  const network = openNetwork();
  runtime.onStop(() => network.close());
  const identity = loadIdentity(runtime, store, options.location);
  const spool = new Spool(store, options.spoolBytes);
  runtime.onStop(() => spool.flush());
  const plan = new PlanStore(store, runtime.secrets, identity);
  const membership = new Membership(identity.id, store.readFact('otherPeers') as string[] | undefined);
  const poller = new PeerPoller({ runtime, network, plan, membership, spool });

  membership.changed.on(() => {
    store.writeFact('otherPeers', membership.others);
    log.info(`Sharing ${options.location} with ${countOf(membership.others.length, 'other peer')}.`);
  });
  plan.indexChanged.on(() => {
    runtime.settings.edit({ pollingPaused: plan.index?.paused });
    if (!plan.key) log.warning('The engine has not admitted this peer yet.');
  });
  runtime.health.watch(
    {
      name: 'spool',
      problem: () =>
        spool.dropped > 0
          ? `The spool was full, and ${countOf(spool.dropped, 'batch was', 'batches were')} dropped.`
          : null,
    },
    { name: 'icmp', problem: () => network.pinger.problem ?? null },
  );
  if (options.trapListen) await relayTraps({ runtime, plan, spool }, options.trapListen, options.trapCommunities ?? []);

  const load = meterLoad(runtime, poller, spool);
  const { host = hostname(), version } = options;
  const describe = () => ({ host, version, load: load(), problem: runtime.health.problems().join(' ') || null });
  return { identity, log, network, plan, membership, spool, poller, describe };
}

/** Keeps the peer connected, and returns the way to leave. */
function join(parts: SessionParts, { nats, location }: PeerOptions): () => Promise<void> {
  const { identity, log } = parts;
  const stopper = new AbortController();
  let session: Session | undefined;
  let knownProblem: string | undefined;
  const connected = stayConnected(nats, {
    name: `nightjar peer ${location} ${identity.id}`,
    inboxPrefix: subjectOf(location, 'inbox', identity.id),
    signal: stopper.signal,
    session(connection, ended) {
      log.info('Connected to NATS.');
      knownProblem = undefined;
      return (session = new Session(parts, connection, ended)).run();
    },
    onProblem(problem) {
      if (problem !== knownProblem) log.warning(`${problem} Polling goes on, and results wait in the spool.`);
      [session, knownProblem] = [undefined, problem];
    },
  });
  return async () => {
    await Promise.race([session?.leave(), pause(LEAVING_MS, stopper.signal)]).catch(() => undefined);
    stopper.abort();
    await connected;
  };
}

/** Runs a remote poller. It polls by the plan that it last had, whether or not NATS can be reached. */
export async function startPeer(options: PeerOptions): Promise<{ id: string; stop(): Promise<void> }> {
  const { folder, unlock } = claimFolder(options);
  const { consoleLevel, demo } = options;
  const runtime = await openRuntime({ dataFolder: folder, consoleLevel, demo }).catch(
    (error: unknown) => (unlock(), Promise.reject(error)),
  );
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= runtime.stop().finally(unlock));
  try {
    const parts = await assemble(runtime, options);
    runtime.onStop(join(parts, options));
    return { id: parts.identity.id, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
