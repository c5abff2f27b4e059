import type { Command } from 'commander';
import type { HealthRow } from '#shared/api/health.ts';
import { formatFigure } from '#shared/figures/kinds.ts';
import { isUnwell } from '#shared/health/limits.ts';
import { awaitReadings } from '../device-readings.ts';
import { examples, globalOptions } from '../options.ts';
import { isoTime, printRows, type Columns } from '../output.ts';
import { withEngine } from '../with-engine.ts';

type Row = Omit<HealthRow, 'time'> & { time: string | null };

const columns: Columns<Row> = {
  node: (row) => row.node,
  kind: (row) => row.kind,
  name: (row) => row.name,
  value: ({ value, kind }) => (value === null ? null : formatFigure(value, kind)),
  state: (row) => row.state,
  reason: (row) => row.reason,
};

export function define(command: Command): void {
  command
    .addHelpText('afterAll', examples('health list core-switch', 'health list --unwell', 'health list --json'))
    .command('list')
    .description('list the latest readings of processors, memory, disks, sensors and other parts')
    .argument('[node]', 'an id, a label or an address (default: every node)')
    .option('--unwell', 'only the parts that are a warning or critical')
    .action((node: string | undefined, { unwell }: { unwell?: boolean }) =>
      withEngine(command, async (client) => {
        const rows = (await client.call('health.list', await awaitReadings(client, node)))
          .filter(({ state }) => !unwell || isUnwell(state))
          .map((row) => ({ ...row, time: row.time === null ? null : isoTime(row.time) }));
        printRows(rows, globalOptions(command).json, columns, unwell ? 'No part is unwell.' : 'No part has been read.');
      }),
    );
}
