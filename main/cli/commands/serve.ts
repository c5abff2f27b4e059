import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { attachToEngine } from '#server/attach.ts';
import { readEngineFile } from '#server/engine-file.ts';
import { hostEngine } from '#server/host.ts';
import type { ListenAddress } from '#server/http-server.ts';
import { conflict, invalid, unavailable } from '#shared/errors.ts';
import { parseAllowList } from '#shared/events/allow-list.ts';
import { Client } from '#shared/transport/connection.ts';
import { natsAccess, withNatsCredentials, type NatsOptions } from '../nats-options.ts';
import { examples, interruption, listenAddress, parsedBy, repeated, type GlobalOptions } from '../options.ts';
import { printLines } from '../output.ts';

const DEFAULT_LISTEN: ListenAddress = { host: '127.0.0.1', port: 8970 };

interface ServeOptions extends GlobalOptions, NatsOptions {
  listen?: ListenAddress;
  tlsCert?: Buffer;
  tlsKey?: Buffer;
  behindProxy?: boolean;
  trapListen?: ListenAddress;
  trapCommunity?: string[];
  eventListen?: ListenAddress;
  eventAllow?: string[];
}

/** Why a listener that a flag asked for could not start, if one could not. */
async function listenerProblem(client: Client): Promise<string | undefined> {
  const { traps, senders } = await client.call('events.status');
  if (traps.fromFlag && traps.problem) return `--trap-listen: ${traps.problem}`;
  return senders.fromFlag && senders.problem ? `--event-listen: ${senders.problem}` : undefined;
}

/** Runs the engine until the process is interrupted. */
export async function serve(options: ServeOptions): Promise<void> {
  const { demo, listen = DEFAULT_LISTEN, trapListen, trapCommunity, eventListen, eventAllow } = options;
  const { tlsCert, tlsKey, behindProxy } = options;
  if (!tlsCert !== !tlsKey) throw invalid('--tls-cert and --tls-key go together.');
  parseAllowList(eventAllow ?? []);
  const nats = options.nats === undefined ? undefined : natsAccess(options.nats, options);
  const folder = dataFolder(options);
  if (await attachToEngine(folder)) {
    const { url, token } = readEngineFile(folder) ?? {};
    throw conflict(`Nightjar is already running on ${folder}. Open ${url}#token=${token}`);
  }
  const interrupted = once(interruption(), 'abort');
  const engine = await hostEngine({
    dataFolder: folder,
    demo,
    listen,
    tls: tlsCert && tlsKey && { cert: tlsCert, key: tlsKey },
    behindProxy,
    anyPort: !options.listen,
    consoleLevel: 'info',
    onProgress: console.error,
    trapListen,
    trapCommunities: trapCommunity,
    eventListen,
    eventAllow,
  });
  const client = new Client(engine.connection);
  const problem = (trapListen ?? eventListen) && (await listenerProblem(client));
  if (problem) {
    await engine.stop();
    throw unavailable(problem);
  }
  // A server that is not up yet is no reason to stop: the engine keeps trying, and its log says why it fails.
  if (nats) await client.call('peers.connect', { ...nats, forThisRun: true });
  printLines([`Nightjar${demo ? "'s demo" : ''} is ready at ${engine.signInUrl}`]);
  await interrupted;
  await engine.stop();
}

const fileContent = parsedBy((file) => readFileSync(file));

export function define(command: Command): void {
  command
    .option(
      '--listen <host:port>',
      `where to listen (default: ${DEFAULT_LISTEN.host}:${DEFAULT_LISTEN.port}, or a free port)`,
      listenAddress,
    )
    .option('--tls-cert <file>', 'serve HTTPS with this certificate chain (PEM)', fileContent)
    .option('--tls-key <file>', 'and this private key (PEM)', fileContent)
    .option('--behind-proxy', 'a proxy in front provides TLS, so plain HTTP may go beyond loopback')
    .option('--trap-listen <host:port>', 'receive SNMP traps there, for this run', listenAddress)
    .option(
      '--trap-community <community>',
      "accept this community and not the SNMP profiles'; may be repeated",
      repeated,
    )
    .option('--event-listen <host:port>', 'take OpenNMS event XML and Bluebird SOAP there, for this run', listenAddress)
    .option(
      '--event-allow <range>',
      'who may send events (default: as in Settings, loopback); may be repeated',
      repeated,
    )
    .option('--nats <url>', 'reach remote pollers through this NATS server, for this run');
  withNatsCredentials(command)
    .addHelpText(
      'after',
      examples(
        'serve',
        'serve --demo',
        'serve --nats nats://127.0.0.1:4222',
        'serve --listen 0.0.0.0:8970 --tls-cert chain.pem --tls-key key.pem --data /var/lib/nightjar',
        'serve --trap-listen 0.0.0.0:10162 --trap-community ops --event-listen 127.0.0.1:5817',
      ),
    )
    .action(() => serve(command.optsWithGlobals()));
}
