import { once } from 'node:events';
import type { Command } from 'commander';
import { startPeer } from '#engine/6-peers/peer/peer.ts';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { invalid } from '#shared/errors.ts';
import { remoteLocationName } from '#shared/peers/location.ts';
import { version } from '../../../package.json';
import { natsAccess, withNatsCredentials, type NatsOptions } from '../nats-options.ts';
import { examples, integer, interruption, listenAddress, parsedBy, repeated, type GlobalOptions } from '../options.ts';
import { printLines } from '../output.ts';

interface Options extends GlobalOptions, NatsOptions {
  nats: string;
  location: string;
  spoolMb: number;
  trapListen?: { host: string; port: number };
  trapCommunity?: string[];
}

function parseLocation(text: string): string {
  const { data, error } = remoteLocationName.safeParse(text);
  if (data === undefined) throw invalid(`That is no name for a remote location: ${error?.issues[0]?.message}.`);
  return data;
}

async function runPeer(options: Options): Promise<void> {
  const { location, trapListen } = options;
  const interrupted = once(interruption(), 'abort');
  const peer = await startPeer({
    nats: natsAccess(options.nats, options),
    location,
    dataFolder: dataFolder(options),
    version,
    spoolBytes: options.spoolMb << 20,
    trapListen,
    trapCommunities: options.trapCommunity,
    consoleLevel: 'info',
  });
  printLines([`Peer ${peer.id} is ready at the location ${location}.`]);
  await interrupted;
  await peer.stop();
}

export function define(command: Command): void {
  command
    .requiredOption('--nats <url>', 'the NATS server, as nats://HOST:PORT or tls://HOST:PORT')
    .requiredOption('--location <name>', 'the location whose nodes it polls', parsedBy(parseLocation));
  withNatsCredentials(command)
    .option('--spool-mb <size>', 'the most results to keep while NATS is out of reach', integer(1, 2000), 256)
    .option('--trap-listen <host:port>', 'receive SNMP traps there, and forward them', listenAddress)
    .option('--trap-community <community>', "accept this community and not the nodes'; may be repeated", repeated)
    .addHelpText(
      'after',
      examples(
        'peer --nats nats://10.0.0.5:4222 --location leeds',
        'peer --nats tls://nats.example.org --nats-user leeds --location leeds --trap-listen 0.0.0.0:162',
      ),
    )
    .action(() => runPeer(command.optsWithGlobals()));
}
