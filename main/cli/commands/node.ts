import type { Command } from 'commander';
import type { Input } from '#shared/api/contract.ts';
import { identityFields } from '#shared/devices/identity.ts';
import { invalid } from '#shared/errors.ts';
import { serviceFromText } from '#shared/monitors/presets.ts';
import { splitTargets } from '#shared/targets.ts';
import { countOf } from '#shared/text.ts';
import type { Client } from '#shared/transport/connection.ts';
import { printNodes } from '../node-rows.ts';
import { duration, examples, globalOptions, integer, repeated } from '../options.ts';
import { printLines } from '../output.ts';
import { withEngine } from '../with-engine.ts';

interface NodeOptions {
  label?: string;
  service?: string[];
  interval?: number;
  pings?: number;
  community?: string;
  parent?: string;
  location?: string;
  tag?: string[];
  untag?: string[];
  set?: string[];
  yes?: boolean;
}

const NODES = ['<node...>', 'ids, labels or addresses'] as const;

const idOf = async (client: Client, node: string) => (await client.call('nodes.find', { node })).id;
const idsOf = async (client: Client, nodes: string[]) => [
  ...new Set(await Promise.all(nodes.map((node) => idOf(client, node)))),
];

/** Does something to the nodes named, then prints them as they are. */
function change(
  command: Command,
  nodes: string[],
  work: (client: Client, ids: number[]) => Promise<unknown>,
): Promise<void> {
  return withEngine(command, async (client) => {
    const ids = await idsOf(client, nodes);
    await work(client, ids);
    const changed = await Promise.all(ids.map((id) => client.call('nodes.find', { node: String(id) })));
    printNodes(changed, globalOptions(command).json, '');
  });
}

function defineAdd(command: Command): void {
  command
    .description('monitor addresses, whether or not they answer now')
    .argument('<target...>', 'addresses, names, CIDR blocks or ranges')
    .option('--label <label>', 'a name of your own')
    .option(
      '--service <name[:port]>',
      'such as ICMP, SNMP, SMTP, HTTPS or TCP:5432 (repeatable; default: ICMP and what is found)',
      repeated,
    )
    .option('--interval <duration>', 'how often to poll', duration)
    .option('--pings <count>', 'pings in each ICMP poll', integer(1, 50))
    .option('--community <community>', 'the SNMP v2c community')
    .option('--parent <node>', 'the node that these are reached through')
    .option('--location <name>', 'poll them from the peers of this location (default: local)')
    .option('--tag <tag>', 'a tag (repeatable)', repeated)
    .action((typed: string[], { label, service, interval, pings, community, parent, location, tag }: NodeOptions) => {
      const services = service && [
        ...new Map(service.map(serviceFromText).map((draft) => [draft.name, draft])).values(),
      ];
      const request = {
        targets: typed.flatMap(splitTargets),
        label,
        services,
        intervalMs: interval,
        pings,
        community,
        location,
        tags: tag,
      };
      return withEngine(command, async (client) => {
        const parentId = parent === undefined ? undefined : await idOf(client, parent);
        printNodes(
          await client.call('nodes.add', { ...request, parentId, wait: true }),
          globalOptions(command).json,
          '',
        );
      });
    });
}

/** The engine judges the values. */
function correctionsFrom(assignments: string[]): Input<'nodes.edit'>['corrections'] {
  const entries = assignments.map((assignment) => {
    const [, name, value] = /^(\w+)=(.*)$/s.exec(assignment) ?? [];
    const field = identityFields.find((each) => each === name);
    if (!field) throw invalid(`--set takes FACT=VALUE, where FACT is one of ${identityFields.join(', ')}.`);
    return [field, value || null] as const;
  });
  return Object.fromEntries(entries);
}

function defineEdit(command: Command): void {
  command
    .description('change nodes')
    .argument(...NODES)
    .option('--label <label>', 'a name of your own; "" returns to the automatic one')
    .option('--tag <tag>', 'add a tag (repeatable)', repeated)
    .option('--untag <tag>', 'remove a tag (repeatable)', repeated)
    .option('--interval <duration>', 'how often to poll all of their services', duration)
    .option('--parent <node>', 'the node that these are reached through; "" for none')
    .option('--location <name>', 'poll them from this location, or from "local"')
    .option(
      '--set <fact=value>',
      'correct what they are, as in role=switch; "role=" takes that back (repeatable)',
      repeated,
    )
    .action((nodes: string[], { label, tag, untag, interval, parent, location, set }: NodeOptions) =>
      change(command, nodes, async (client, ids) => {
        const changes: Input<'nodes.edit'> = { ids, addTags: tag, removeTags: untag, intervalMs: interval, location };
        if (set) changes.corrections = correctionsFrom(set);
        if (label !== undefined) changes.label = label || null;
        if (parent !== undefined) changes.parentId = parent ? await idOf(client, parent) : null;
        await client.call('nodes.edit', changes);
      }),
    );
}

function defineDelete(command: Command): void {
  command
    .description('delete nodes with their history')
    .argument(...NODES)
    .option('--yes', 'confirm; this cannot be undone')
    .action((nodes: string[], { yes }: NodeOptions) =>
      withEngine(command, async (client) => {
        const ids = await idsOf(client, nodes);
        if (!yes)
          throw invalid(`This deletes ${countOf(ids.length, 'node')} and the history for good. Add --yes to go ahead.`);
        await client.call('nodes.delete', { ids });
        if (!globalOptions(command).json) printLines([`Deleted ${countOf(ids.length, 'node')}.`]);
      }),
    );
}

const simpleChanges: Record<string, [summary: string, work: Parameters<typeof change>[2]]> = {
  pause: ['stop polling nodes', (client, ids) => client.call('nodes.edit', { ids, paused: true })],
  resume: ['poll nodes again', (client, ids) => client.call('nodes.edit', { ids, paused: false })],
  mute: ['list nodes without alarms', (client, ids) => client.call('nodes.edit', { ids, muted: true })],
  unmute: ['switch their alarms on again', (client, ids) => client.call('nodes.edit', { ids, muted: false })],
  poll: ['poll nodes now', (client, ids) => client.call('nodes.poll', { ids })],
  rescan: ['read names, system facts and services again', (client, ids) => client.call('nodes.rescan', { ids })],
};

export function define(command: Command): void {
  command.addHelpText(
    'afterAll',
    examples(
      'node add 10.0.0.25 --label mail --service ICMP --service SMTP',
      'node list --json',
      'node edit mail --tag production',
    ),
  );
  command
    .command('list')
    .description('list the nodes and their services')
    .action(() =>
      withEngine(command, async (client) => {
        const whenEmpty = 'There are no nodes. Try `nightjar discover` or `nightjar node add`.';
        printNodes(await client.call('nodes.list', { sparklines: false }), globalOptions(command).json, whenEmpty);
      }),
    );
  defineAdd(command.command('add'));
  defineEdit(command.command('edit'));
  for (const [name, [summary, work]] of Object.entries(simpleChanges)) {
    command
      .command(name)
      .description(summary)
      .argument(...NODES)
      .action((nodes: string[]) => change(command, nodes, work));
  }
  defineDelete(command.command('delete'));
}
