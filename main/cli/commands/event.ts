import { readFile, writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import type { EventFilter, EventView } from '#shared/api/events.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { severities, type Severity } from '#shared/events/severity.ts';
import { MAX_LISTED_EVENTS } from '#shared/limits.ts';
import { countOf } from '#shared/text.ts';
import type { Client } from '#shared/transport/connection.ts';
import { duration, examples, globalOptions, integer } from '../options.ts';
import { isoTime, printJson, printLines, printRows, warn } from '../output.ts';
import { withEngine } from '../with-engine.ts';

const TABLE_LIMIT = 100;
const PAGE = 5000;

interface FilterOptions {
  node?: string;
  severity?: Severity;
  since?: number;
  limit?: number;
}

const withFilterOptions = (command: Command) =>
  command
    .argument('[words...]', 'only those that hold all of these')
    .option('--node <node>', "only this node's")
    .addOption(new Option('--severity <severity>', 'only those at least this severe').choices(severities))
    .option('--since <duration>', 'only those that arrived within this long, such as 2h', duration);

async function filterOf(
  client: Client,
  words: string[],
  { node, severity, since }: FilterOptions,
): Promise<EventFilter> {
  return {
    text: words.join(' '),
    nodeId: node === undefined ? undefined : (await client.call('nodes.find', { node })).id,
    minSeverity: severity,
    since: since === undefined ? undefined : Date.now() - since,
  };
}

const rowOf = ({ time, nodeLabel, parameters, notification, ...event }: EventView) => ({
  time: isoTime(time),
  node: nodeLabel,
  ...event,
  trap: event.trap && { ...event.trap, name: notification?.name ?? null },
  parameters: parameters.map(({ name, label, ...rest }) => ({
    name: label,
    ...(label !== name && { oid: name }),
    ...rest,
  })),
});

async function list(client: Client, filter: EventFilter, limit: number | undefined, json = false): Promise<void> {
  const rows: ReturnType<typeof rowOf>[] = [];
  let left = limit ?? (json ? Infinity : TABLE_LIMIT);
  for (let beforeId: number | undefined; left > 0; left -= PAGE) {
    const page = await client.call('events.list', { ...filter, beforeId, limit: Math.min(left, PAGE) });
    if (json) printJson(page.map(rowOf));
    else rows.push(...page.map(rowOf));
    if (page.length < PAGE) break;
    beforeId = page.at(-1)?.id;
  }
  printRows(
    rows,
    json,
    {
      time: (row) => row.time,
      severity: (row) => row.severity,
      node: (row) => row.node ?? row.address,
      message: (row) => row.message,
    },
    'There are no such events.',
  );
  if (limit === undefined && rows.length === TABLE_LIMIT)
    warn(`These are the latest ${TABLE_LIMIT}. Use --limit for more.`);
}

function defineExport(command: Command): void {
  withFilterOptions(command.command('export').description("write events in OpenNMS's XML"))
    .option('--output <file>', 'write to this file and not to the terminal')
    .option(
      '--limit <count>',
      'the most to write, counting from the latest',
      integer(1, MAX_LISTED_EVENTS),
      MAX_LISTED_EVENTS,
    )
    .action((words: string[], options: FilterOptions & { output?: string }) =>
      withEngine(command, async (client) => {
        const { output, limit } = options;
        const { xml, count } = await client.call('events.export', {
          ...(await filterOf(client, words, options)),
          limit,
        });
        if (output) await writeFile(output, xml);
        else process.stdout.write(xml);
        if (count === MAX_LISTED_EVENTS)
          warn(`These are the latest ${countOf(count, 'event')}; there may be older ones.`);
      }),
    );
}

function defineImport(command: Command): void {
  command
    .command('import')
    .description("add the events of a file in OpenNMS's XML to the log; they raise no alarms")
    .argument('<file>')
    .option('--dry-run', 'only check and count them')
    .action(async (file: string, { dryRun = false }: { dryRun?: boolean }) => {
      const base64 = await readFile(file, 'base64').catch((error: unknown) => {
        throw invalid(`${file} cannot be read: ${messageOf(error)}.`);
      });
      const { count } = await withEngine(command, (client) => client.call('events.import', { base64, dryRun }));
      if (globalOptions(command).json) printJson([{ events: count, dryRun }]);
      else printLines([`${dryRun ? 'Would add' : 'Added'} ${countOf(count, 'event')}.`]);
    });
}

export function define(command: Command): void {
  command.addHelpText(
    'afterAll',
    examples(
      'event list',
      'event list linkDown --node core-switch --since 2h',
      'event list --severity major --json',
      'event export --since 1d --output today.xml',
    ),
  );
  withFilterOptions(command.command('list').description('list events, newest first'))
    .option(
      '--limit <count>',
      `the most to list (default: ${TABLE_LIMIT}, or all with --json)`,
      integer(1, 100_000_000),
    )
    .action((words: string[], options: FilterOptions) =>
      withEngine(command, async (client) =>
        list(client, await filterOf(client, words, options), options.limit, globalOptions(command).json),
      ),
    );
  defineExport(command);
  defineImport(command);
}
