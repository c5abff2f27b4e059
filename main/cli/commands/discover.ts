import type { Command } from 'commander';
import type { Scan } from '#shared/api/discovery.ts';
import { splitTargets } from '#shared/targets.ts';
import { countOf } from '#shared/text.ts';
import { printNodes } from '../node-rows.ts';
import { duration, examples, globalOptions, interruption, repeated } from '../options.ts';
import { EXIT, showProgress, warn } from '../output.ts';
import { withEngine } from '../with-engine.ts';

interface DiscoverOptions {
  exclude?: string[];
  community?: string[];
  interval?: number;
  every?: number;
  location?: string;
}

const progressOf = ({ scanned, total, found, state }: Scan) =>
  state === 'running' ? `Scanned ${scanned} of ${total}; found ${countOf(found, 'node')}` : '';

export function define(command: Command): void {
  command
    .argument('<target...>', 'addresses, names, CIDR blocks or ranges')
    .option('--exclude <target>', 'leave these out (repeatable)', repeated)
    .option('--community <community>', 'an SNMP v2c community to try before the profiles (repeatable)', repeated)
    .option('--interval <duration>', 'how often to poll the services found', duration)
    .option('--every <duration>', 'also save the range, and scan it again this often', duration)
    .option('--location <name>', "scan from this location's peers")
    .addHelpText(
      'after',
      examples(
        'discover 192.168.1.0/24',
        'discover 10.0.0.1-10.0.0.50 --exclude 10.0.0.7 --community s3cret --every 1d',
      ),
    )
    .action((typed: string[], { exclude = [], community, interval, every, location }: DiscoverOptions) =>
      withEngine(command, async (client) => {
        const where = { targets: typed.flatMap(splitTargets), exclusions: exclude.flatMap(splitTargets), location };
        const request = { ...where, communities: community, intervalMs: interval };
        const { scan, nodes } = await client.call('discovery.run', request, {
          signal: interruption(),
          onProgress: (scan) => showProgress(progressOf(scan)),
        });
        printNodes(
          nodes,
          globalOptions(command).json,
          `Nothing answered at ${countOf(scan.total, 'address', 'addresses')}.`,
        );
        scan.problems.forEach(warn);
        if (scan.state !== 'done' || scan.problems.length > 0) process.exitCode = EXIT.failed;
        if (every !== undefined && scan.state === 'done')
          await client.call('discovery.saveSchedule', { ...where, everyMs: every });
      }),
    );
}
