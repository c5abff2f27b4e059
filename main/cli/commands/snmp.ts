import { Option, type Command } from 'commander';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { lookUpAddresses } from '#protocols/dns/names.ts';
import type { MibLookup } from '#protocols/mib/lookup.ts';
import { SnmpClient, type SnmpSession } from '#protocols/snmp/client.ts';
import { walk, walkSubtrees, type WalkResult } from '#protocols/snmp/walk.ts';
import { parseAgent, SNMP_PORT } from '#shared/snmp/agent-address.ts';
import { isNumericOid, parseOid, type Oid } from '#shared/snmp/oid.ts';
import { toSnmprec } from '#shared/snmp/snmprec.ts';
import { formatValue, isException, type Varbind } from '#shared/snmp/value.ts';
import { countOf } from '#shared/text.ts';
import { examples, globalOptions, interruption } from '../options.ts';
import { EXIT, warn } from '../output.ts';
import { credentialsOf, withAgentOptions, type AgentOptions } from '../snmp/agent-options.ts';
import type { DescribedFormat } from '../snmp/printing.ts';

const MIB_2 = '1.3.6.1.2.1';

export function define(command: Command): void {
  const subcommand = (name: string, description: string) =>
    command
      .command(name)
      .description(description)
      .addOption(new Option('--format <format>', 'how to print').choices(['text', 'snmprec', 'csv']).default('text'));
  const request = (name: string, description: string) =>
    withAgentOptions(subcommand(name, description).argument('<host[:port]>', 'an address or name; IPv6 as [::1]:161'));

  request('get', 'read values')
    .argument('<oid...>', 'numbers or names, such as sysName.0')
    .option('--next', 'read what follows each OID')
    .action(get);
  request('walk', 'read all values under an OID')
    .argument('[oid...]', 'numbers or names; .1 is everything', [MIB_2])
    .action(walkEach);
  request('table', 'read a table as a grid').argument('<oid...>', 'a table, such as ifTable').action(table);
  request('set', 'change values, all or none')
    .argument('<oid type value...>', "with snmpset's type letters (i u t a o s x d b), or = for the type in the MIB")
    .action(set);
  subcommand('read', 'print a saved walk, in any format')
    .argument('<file>', 'an snmprec file, or the output of snmpwalk')
    .action(readFile);
  command.addHelpText(
    'afterAll',
    examples(
      'snmp get -c public 192.0.2.1 sysName.0 sysUpTime.0',
      'snmp walk -u monitor -a SHA-256 -A PASSPHRASE -x AES -X PASSPHRASE 192.0.2.1 .1 --format snmprec',
      'snmp table -c public 192.0.2.1 ifTable',
      'snmp set -c private 192.0.2.1 ifAdminStatus.3 = down',
    ),
  );
}

/** One run of a subcommand. MIBs are loaded only if a name has to be read or printed. */
class SnmpCommand {
  readonly format: DescribedFormat | 'snmprec';
  #mibs: Promise<MibLookup> | undefined;

  constructor(private readonly command: Command) {
    this.format = globalOptions(command).json ? 'json' : command.opts<{ format: SnmpCommand['format'] }>().format;
  }

  mibs(): Promise<MibLookup> {
    const options = { dataFolder: dataFolder(globalOptions(this.command)) };
    return (this.#mibs ??= import('#protocols/mib/open-lookup.ts').then(({ openLookup }) => openLookup(options)));
  }

  oids(names: readonly string[]): Promise<Oid[]> {
    return Promise.all(
      names.map(async (name) => parseOid(isNumericOid(name) ? name : (await this.mibs()).resolve(name))),
    );
  }

  async printer(): Promise<(varbinds: readonly Varbind[]) => void> {
    if (this.format === 'snmprec') return (varbinds) => void process.stdout.write(toSnmprec(varbinds));
    const { listPrinter } = await import('../snmp/printing.ts');
    return listPrinter(this.format, await this.mibs());
  }

  async withAgent(agent: string, work: (session: SnmpSession) => Promise<void>): Promise<void> {
    const options = this.command.opts<AgentOptions>();
    const credentials = credentialsOf(options);
    const { host, port = SNMP_PORT } = parseAgent(agent);
    const [address = host] = await lookUpAddresses(host);
    const client = new SnmpClient();
    const patience = { timeoutMs: options.timeout, retries: options.retries, signal: interruption() };
    const session = client.session(address, { port, credentials }, patience);
    await work(session).finally(() => client.close());
    if (session.answeredFrom) warn(`The answers came from ${session.answeredFrom}, not from ${address}.`);
  }
}

function fail(message: string): void {
  warn(message);
  process.exitCode = EXIT.failed;
}

function reportEnd(root: Oid, { rowCount, stop }: WalkResult): void {
  if (stop) fail(`Partial result, ${countOf(rowCount, 'value')}. ${stop.reason}`);
  else if (rowCount === 0) warn(`The agent has nothing under ${root}.`);
}

async function get(agent: string, names: string[], { next }: { next?: boolean }, command: Command): Promise<void> {
  const run = new SnmpCommand(command);
  const [oids, print] = [await run.oids(names), await run.printer()];
  await run.withAgent(agent, async (session) => {
    const varbinds = await (next ? session.getNext(oids) : session.get(oids));
    print(run.format === 'snmprec' ? varbinds.filter((varbind) => !isException(varbind)) : varbinds);
    for (const missing of varbinds.filter(isException)) {
      const lacksInstance = !next && (await run.mibs()).object(missing.oid)?.kind === 'scalar';
      fail(`${missing.oid}: ${formatValue(missing)}.${lacksInstance ? ' Add .0 to read a scalar.' : ''}`);
    }
  });
}

async function walkEach(agent: string, names: string[], _: unknown, command: Command): Promise<void> {
  const run = new SnmpCommand(command);
  const [roots, onRows] = [await run.oids(names), await run.printer()];
  await run.withAgent(agent, async (session) => {
    for (const root of roots) {
      reportEnd(root, await walk(session, root, { onRows }));
      if (session.patience.signal?.aborted) return;
    }
  });
}

async function table(agent: string, names: string[], _: unknown, command: Command): Promise<void> {
  const run = new SnmpCommand(command);
  const [{ entryOf, printTable }, mibs] = [await import('../snmp/printing.ts'), await run.mibs()];
  const entries = (await run.oids(names)).map((oid) => entryOf(oid, mibs));
  await run.withAgent(agent, async (session) => {
    for (const entry of entries) {
      const varbinds: Varbind[] = [];
      const result = await walkSubtrees(session, [entry], { onRows: (rows) => varbinds.push(...rows) });
      if (run.format === 'snmprec') process.stdout.write(toSnmprec(varbinds));
      else if (varbinds.length > 0) printTable(varbinds, entry, run.format, mibs);
      reportEnd(entry, result);
      if (session.patience.signal?.aborted) return;
    }
  });
}

async function set(agent: string, words: string[], _: unknown, command: Command): Promise<void> {
  const run = new SnmpCommand(command);
  const { parseAssignments } = await import('../snmp/assignments.ts');
  const [varbinds, print] = [parseAssignments(words, await run.mibs()), await run.printer()];
  await run.withAgent(agent, async (session) => print(await session.set(varbinds)));
}

async function readFile(file: string, _: unknown, command: Command): Promise<void> {
  const run = new SnmpCommand(command);
  const { readTextFile } = await import('#protocols/files/read-files.ts');
  const { MAX_SAVED_WALK_BYTES, readSavedWalk } = await import('#shared/snmp/saved-walk.ts');
  const { varbinds, skipped, skippedCount } = readSavedWalk(readTextFile(file, MAX_SAVED_WALK_BYTES), await run.mibs());
  (await run.printer())(varbinds);
  for (const { line, why } of skipped) fail(`Skipped line ${line}. ${why}`);
  if (skippedCount > skipped.length) fail(`Skipped ${countOf(skippedCount - skipped.length, 'more line')}.`);
}
