import { Command, CommanderError } from 'commander';
import { codeOf, messageOf } from '#shared/errors.ts';
import { version } from '../../package.json';
import { examples } from './options.ts';
import { EXIT, warn } from './output.ts';

export interface CommandModule {
  /** Adds the command's arguments, options, subcommands and action. */
  define(command: Command): void;
  /** The exit status for wrong usage, where it is not the usual one. */
  usageStatus?: number;
}

/** Each command is loaded only when it is run, so that all of them start fast. */
const commands: Record<string, [summary: string, load: () => Promise<CommandModule>]> = {
  app: ['open the desktop app', () => import('./commands/app.ts')],
  serve: ['run the engine, and the window for a browser', () => import('./commands/serve.ts')],
  discover: ['scan for devices and monitor them', () => import('./commands/discover.ts')],
  node: ['add, list, change and delete nodes', () => import('./commands/node.ts')],
  outage: ['list outages', () => import('./commands/outage.ts')],
  status: ["show the engine's health", () => import('./commands/status.ts')],
  interface: ["list a node's interfaces and their traffic", () => import('./commands/interface.ts')],
  health: ['list how devices and their parts are doing', () => import('./commands/health.ts')],
  neighbour: ['list what devices say is plugged into them', () => import('./commands/neighbour.ts')],
  profile: ['list, add and try device profiles', () => import('./commands/profile.ts')],
  event: ['list, export and import events', () => import('./commands/event.ts')],
  alarm: ['list and acknowledge alarms', () => import('./commands/alarm.ts')],
  availability: ['show availability by category', () => import('./commands/availability.ts')],
  oncall: ['show who is on call', () => import('./commands/oncall.ts')],
  duty: ['read duty hours, and say whether they apply', () => import('./commands/duty.ts')],
  import: ['import nodes, OpenNMS files or a configuration', () => import('./commands/import.ts')],
  export: ['export the configuration', () => import('./commands/export.ts')],
  backup: ['back the database up, or restore it', () => import('./commands/backup.ts')],
  trace: ['trace the path to a host', () => import('./commands/trace.ts')],
  decode: ['decode packets from a capture or from hex', () => import('./commands/decode.ts')],
  token: ['print the token for the HTTP API, or the read-only one', () => import('./commands/token.ts')],
  api: ['call the API, or print its OpenAPI document', () => import('./commands/api.ts')],
  peer: ['run a remote poller', () => import('./commands/peer.ts')],
  ping: ['ping addresses, names or ranges', () => import('./commands/ping.ts')],
  check: ['check one service once, as a Nagios plugin does', () => import('./commands/check.ts')],
  snmp: ['get, walk or set SNMP values', () => import('./commands/snmp.ts')],
  mib: ['list, translate and import MIB modules', () => import('./commands/mib.ts')],
};

const isUsageError = (error: unknown) => ['invalid', 'not-found', 'conflict'].includes(codeOf(error) ?? '');

/** Every command is listed, but only the `wanted` ones are loaded. `chosen` says which is being run, once one is. */
export async function buildProgram(wanted: (name: string) => boolean) {
  const program = new Command('nightjar')
    .description('Desktop network management. With no command, opens the app.')
    .version(version)
    .option('--data <dir>', 'the data folder (default: $NIGHTJAR_DATA, else the one for this user)')
    .option('--json', 'print JSON Lines, one object a row')
    .option('--demo', 'use the demo network and its data folder')
    .addHelpText('after', examples('--demo', 'discover 192.168.1.0/24', 'node list --json', 'help snmp'))
    .configureHelp({ showGlobalOptions: true })
    .helpCommand(true)
    .exitOverride();

  const modules = new Map<Command, CommandModule>();
  for (const [name, [summary, load]] of Object.entries(commands)) {
    const command = program.command(name, { isDefault: name === 'app' }).description(summary);
    if (!wanted(name)) continue;
    const module = await load();
    module.define(command);
    modules.set(command, module);
  }
  let chosen: CommandModule | undefined;
  program.hook('preSubcommand', (_, command) => void (chosen = modules.get(command)));
  return { program, chosen: () => chosen };
}

export async function runCommandLine(args: string[]): Promise<void> {
  const { program, chosen } = await buildProgram((name) => name === 'app' || args.includes(name));
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    const usageStatus = chosen()?.usageStatus ?? EXIT.usage;
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : usageStatus;
      return;
    }
    warn(messageOf(error));
    process.exitCode = isUsageError(error) ? usageStatus : EXIT.failed;
  }
}
