import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { connect } from '@nats-io/transport-node';
import { pack } from '#protocols/nats/envelope.ts';
import { fingerprintOf, newKeyPair } from '#protocols/nats/sealing.ts';
import { startPeer } from '#engine/6-peers/peer/peer.ts';
import { cliPath } from './cli.ts';
import { eventually, openEngine } from './engine.ts';
import { atEnd, scratchFolder } from './scratch.ts';
import { startProcess } from './system.ts';

export const HEARTBEAT_MS = 500;

/** Debian's nats-server with JetStream, on a free port of every address (use with `describeWith('nats-server')`). */
export async function startNats({
  config = (store) => `listen: "0.0.0.0:-1"\njetstream { store_dir: "${store}" }`,
  env = {},
} = {}) {
  const store = scratchFolder();
  const file = path.join(scratchFolder(), 'nats.conf');
  writeFileSync(file, config(store));
  const isReady = (output) => output.includes('Server is ready');
  const server = await startProcess('nats-server', ['-c', file], isReady, { env: { ...process.env, ...env } });
  const port = Number(/client connections on \S+:(\d+)/.exec(server.output())[1]);
  return { ...server, store, port, url: `nats://127.0.0.1:${port}` };
}

/** The configuration that the manual gives, with only its port and files changed. */
export function documentedConfig({ certificatePath, keyPath }) {
  const manual = readFileSync(path.resolve(import.meta.dirname, '../../docs/remote-pollers.md'), 'utf8');
  return (store) =>
    /```conf\n([^`]+)```/
      .exec(manual)[1]
      .replace('0.0.0.0:4222', '"127.0.0.1:-1"')
      .replace('/var/lib/nats', store)
      .replace('/etc/nats/server.pem', certificatePath)
      .replace('/etc/nats/server.key', keyPath);
}

export async function natsClient({ port }, options = {}) {
  const connection = await connect({ servers: `localhost:${port}`, reconnect: false, ...options });
  atEnd(() => connection.close());
  return connection;
}

/** An engine in this process, connected, with a quick heartbeat. */
export async function openHub(server, options = {}) {
  const engine = await openEngine(options);
  await engine.client.call('peers.configure', { heartbeatMs: HEARTBEAT_MS });
  await engine.client.call('peers.connect', server);
  return engine;
}

/** Makes the engine hear of a peer that does not sign, as the first release's did not, and returns its id. */
export async function announcePeer(connection, client, location, extras = {}) {
  const { publicKey } = newKeyPair();
  const id = fingerprintOf(publicKey);
  const load = { nodes: 0, checksPerSecond: 0, cpuPercent: 0, spooledBytes: 0 };
  const beat = { serial: 1, publicKey, host: 'by-hand', version: '0.1.0', state: 'leaving', heartbeatMs: HEARTBEAT_MS };
  await eventually(async () => {
    connection.publish(`nightjar.${location}.beat.${id}`, pack({ ...beat, load, problem: null, ...extras }));
    return (await client.call('peers.status')).peers.map((peer) => peer.id);
  }).toContain(id);
  return id;
}

/** A peer in this process. */
export async function openPeer(nats, location, { dataFolder = scratchFolder(), ...options } = {}) {
  const access = { user: '', authority: '', certificate: '', ...nats };
  const peer = await startPeer({
    nats: access,
    location,
    dataFolder,
    version: '1.2.3',
    spoolBytes: 1 << 20,
    ...options,
  });
  atEnd(peer.stop);
  return { ...peer, dataFolder };
}

/** The built `nightjar peer` on a host of its own. */
export async function runPeer(host, url, location, dataFolder = scratchFolder()) {
  const ready = /Peer (\w+) is ready/;
  const command = [process.execPath, cliPath, 'peer', '--nats', url, '--location', location, '--data', dataFolder];
  const peer = await host.start(command, (output) => ready.test(output));
  return { ...peer, dataFolder, id: ready.exec(peer.output())[1] };
}
