import type { Command } from 'commander';
import type { NeighbourRow } from '#shared/api/health.ts';
import { awaitReadings } from '../device-readings.ts';
import { examples, globalOptions } from '../options.ts';
import { printRows, type Columns } from '../output.ts';
import { withEngine } from '../with-engine.ts';

const columns: Columns<NeighbourRow> = {
  node: (row) => row.node,
  port: (row) => row.localPort,
  neighbour: (row) => row.remoteName,
  'its port': (row) => row.remotePort,
  address: (row) => row.remoteAddresses[0],
  protocol: (row) => row.protocol,
};

export function define(command: Command): void {
  command
    .addHelpText('afterAll', examples('neighbour list core-switch', 'neighbour list --json'))
    .command('list')
    .description('list the neighbours that devices know by LLDP and CDP, monitored or not')
    .argument('[node]', 'an id, a label or an address (default: every node)')
    .action((node: string | undefined) =>
      withEngine(command, async (client) => {
        const rows = await client.call('neighbours.list', await awaitReadings(client, node));
        printRows(rows, globalOptions(command).json, columns, 'No neighbour is known.');
      }),
    );
}
