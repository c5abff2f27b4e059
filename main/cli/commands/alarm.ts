import { userInfo } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import type { AlarmRow } from '#shared/alarms/alarm.ts';
import { MAX_ALARMS_LISTED } from '#shared/api/alarms.ts';
import { countOf } from '#shared/text.ts';
import { examples, globalOptions, integer } from '../options.ts';
import { isoTime, printJson, printLines, printRows } from '../output.ts';
import { withEngine } from '../with-engine.ts';

interface ListOptions {
  node?: string;
  under?: number;
  listed?: boolean;
  cleared?: boolean;
  limit?: number;
}

function alarmId(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('An alarm is named by its id, as `nightjar alarm list` shows it.');
}

const isoOrNull = (time: number | null) => (time === null ? null : isoTime(time));

const printed = (alarm: AlarmRow) => ({
  ...alarm,
  acknowledged: alarm.acknowledgedAt !== null,
  raisedAt: isoTime(alarm.raisedAt),
  lastAt: isoTime(alarm.lastAt),
  recoveredAt: isoOrNull(alarm.recoveredAt),
  acknowledgedAt: isoOrNull(alarm.acknowledgedAt),
  clearedAt: isoOrNull(alarm.clearedAt),
});

function stateOf({ clearedAt, acknowledgedAt, flapping, causeId }: AlarmRow): string {
  if (clearedAt !== null) return 'cleared';
  const words = [
    acknowledgedAt !== null && 'acknowledged',
    flapping && 'flapping',
    causeId !== null && `under ${causeId}`,
  ];
  return words.filter(Boolean).join(', ') || 'open';
}

function printAlarms(command: Command, alarms: AlarmRow[]): void {
  if (globalOptions(command).json) return printJson(alarms.map(printed));
  printRows(
    alarms,
    false,
    {
      id: ({ id }) => id,
      severity: ({ severity }) => severity,
      node: ({ node }) => node,
      raised: ({ raisedAt }) => isoTime(raisedAt),
      count: ({ count }) => count,
      state: stateOf,
      message: ({ message, listedCount }) => (listedCount > 0 ? `${message} (${listedCount} more under it)` : message),
    },
    'There are no alarms.',
  );
}

/** A container's user may have no name. */
function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

function defineList(command: Command): void {
  command
    .command('list')
    .description('list the open alarms, one for each root cause, newest first')
    .option('--node <node>', "only this node's, listed under another or not")
    .option('--under <id>', 'those that are listed under this alarm', alarmId)
    .option('--listed', 'also those that are listed under another')
    .option('--cleared', 'those that have cleared, instead')
    .option('--limit <count>', 'the most to list', integer(1, MAX_ALARMS_LISTED))
    .action(({ node, under, listed, cleared, limit }: ListOptions) =>
      withEngine(command, async (client) => {
        const nodeId = node === undefined ? undefined : (await client.call('nodes.find', { node })).id;
        const filter = { nodeId, causeId: under, withListed: listed || nodeId !== undefined, limit };
        printAlarms(command, await client.call('alarms.list', { ...filter, state: cleared ? 'cleared' : 'open' }));
      }),
    );
}

function defineShow(command: Command): void {
  command
    .command('show')
    .description('show one alarm, whom it paged and why, and its timeline')
    .argument('<id>', "the alarm's id", alarmId)
    .action((id: number) =>
      withEngine(command, async (client) => {
        const alarm = await client.call('alarms.get', { id });
        const timeline = alarm.timeline.map(({ time, kind, text }) => ({ time: isoTime(time), kind, text }));
        const paging = await client.call('paging.explain', { alarmId: id });
        if (globalOptions(command).json) return printJson([{ ...printed(alarm), timeline, paging }]);
        printAlarms(command, [alarm]);
        const behind = paging.listed.map(
          ({ alarmIds, text }) => `For ${countOf(alarmIds.length, 'alarm')} behind it: ${text}`,
        );
        const explanation = [paging.text, ...behind].flatMap((text) => text.split('\n'));
        printLines([
          '',
          ...explanation,
          ...(alarm.notice && !paging.text.includes(alarm.notice) ? [alarm.notice] : []),
          '',
        ]);
        printRows(timeline, false, { time: (row) => row.time, what: (row) => row.kind, text: (row) => row.text });
      }),
    );
}

const actions = [
  ['ack', 'alarms.acknowledge', 'acknowledge alarms', 'Acknowledged'],
  ['unack', 'alarms.unacknowledge', 'take acknowledgements back', 'Took back the acknowledgement of'],
  ['clear', 'alarms.clear', 'clear alarms by hand', 'Cleared'],
] as const;

export function define(command: Command): void {
  command.addHelpText(
    'afterAll',
    examples(
      'alarm list',
      'alarm list --under 12 --json',
      'alarm show 12',
      'alarm ack 12 --note "Called the carrier"',
      'alarm clear 12 14',
    ),
  );
  defineList(command);
  defineShow(command);
  for (const [name, call, description, done] of actions) {
    command
      .command(name)
      .description(description)
      .argument('<id...>', "the alarms' ids", (text: string, ids: number[] = []) => [...ids, alarmId(text)])
      .option('--note <text>', "a note for the alarm's timeline")
      .option('--by <name>', 'who does it (default: your user name)')
      .action((ids: number[], { note, by = userName() }: { note?: string; by?: string }) =>
        withEngine(command, async (client) => {
          await client.call(call, { ids, note, by });
          if (!globalOptions(command).json) return printLines([`${done} ${countOf(ids.length, 'alarm')}.`]);
          printAlarms(command, await Promise.all(ids.map((id) => client.call('alarms.get', { id }))));
        }),
      );
  }
}
