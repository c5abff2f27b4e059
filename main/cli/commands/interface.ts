import type { Command } from 'commander';
import type { Port, PortList } from '#shared/api/collection.ts';
import type { Client } from '#shared/transport/connection.ts';
import { examples, globalOptions } from '../options.ts';
import { EXIT, printRows, warn, type Columns } from '../output.ts';
import { withEngine } from '../with-engine.ts';

const megabits = (bps: number | null) => (bps === null ? null : Number((bps / 1e6).toFixed(3)));

/** Of the figures that there are. */
function combined(figures: (number | null)[], combine: (a: number, b: number) => number): number | null {
  const known = figures.filter((figure) => figure !== null);
  return known.length > 0 ? Number(known.reduce(combine).toPrecision(3)) : null;
}

const columns: Columns<Port> = {
  index: (port) => port.ifIndex,
  name: (port) => port.name,
  status: (port) => port.status,
  'speed Mbps': (port) => megabits(port.speedBps),
  'in Mbps': (port) => megabits(port.inBps),
  'out Mbps': (port) => megabits(port.outBps),
  'use %': (port) => combined([port.inPercent, port.outPercent], (a, b) => Math.max(a, b))?.toFixed(1),
  'errors/s': (port) => combined([port.inErrors, port.outErrors], (a, b) => a + b),
  'discards/s': (port) => combined([port.inDiscards, port.outDiscards], (a, b) => a + b),
  alias: (port) => port.alias,
};

async function latestOrFresh(client: Client, nodeId: number, withAbsent?: boolean): Promise<PortList> {
  const latest = await client.call('interfaces.list', { nodeId, withAbsent });
  if (latest.ports.some(({ inBps }) => inBps !== null)) return latest;
  return client.call('interfaces.collect', { nodeId, withAbsent });
}

export function define(command: Command): void {
  command
    .addHelpText('afterAll', examples('interface list core-switch', 'interface list 192.0.2.1 --json'))
    .command('list')
    .description("list a node's interfaces with their traffic; where there are no rates yet, it takes two readings")
    .argument('<node>', 'an id, a label or an address')
    .option('--all', 'also those that are not fitted, or that the device no longer lists')
    .action((node: string, { all }: { all?: boolean }) =>
      withEngine(command, async (client) => {
        const { id } = await client.call('nodes.find', { node });
        const { ports, problem } = await latestOrFresh(client, id, all);
        const rows = ports.filter(({ status }) => all || status !== 'gone');
        printRows(rows, globalOptions(command).json, columns, problem ? '' : 'The device lists no interfaces.');
        if (!problem) return;
        warn(problem);
        process.exitCode = EXIT.failed;
      }),
    );
}
