import { Option, type Command } from 'commander';
import { resultOfFailure } from '#engine/2-monitoring/polling/monitors/failure.ts';
import { unknown, type Network, type ProbeContext } from '#engine/2-monitoring/polling/monitors/monitor.ts';
import { openNetwork } from '#engine/2-monitoring/polling/monitors/network.ts';
import { probe } from '#engine/2-monitoring/polling/monitors/probe.ts';
import { lookUpAddresses } from '#protocols/dns/names.ts';
import { PeerFailure } from '#protocols/tcp/failure.ts';
import { canonicalAddress, familyOf, type Family } from '#shared/address.ts';
import { DAY, roundLatency } from '#shared/duration.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { monitorConfig, type MonitorConfig } from '#shared/monitors/config.ts';
import type { PageTrace, ProbeResult } from '#shared/monitors/result.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import { parseTarget } from '#shared/targets.ts';
import { countOf, formatLatency, printable } from '#shared/text.ts';
import { checkKinds, type CheckKind, type KindOptions } from '../check-kinds.ts';
import { examples, globalOptions, integer, interruption } from '../options.ts';
import { isoTime, printJson, printLines } from '../output.ts';
import { waitOption } from '../probe-options.ts';

/** The Nagios plugin convention. */
const EXIT_STATUS = { up: 0, down: 2, unresponsive: 2, unknown: 3 } as const;

export const usageStatus = EXIT_STATUS.unknown;

interface CheckOptions extends KindOptions {
  timeout: number;
  retry: number;
  ipv4?: boolean;
  ipv6?: boolean;
  label?: string;
}

interface Check {
  host: string;
  config: MonitorConfig;
  access?: SnmpAccess;
  subject?: ProbeContext['subject'];
  options: CheckOptions;
}

export function define(command: Command): void {
  command.addHelpText(
    'afterAll',
    examples(
      'check smtp mail.example.org --starttls',
      'check https www.example.org --path /health --text ok',
      'check tcp 10.0.0.5 --port 22 --banner SSH-2.0',
      'check dns 10.0.0.53 --lookup www.example.org',
      'check certificate www.example.org --days 14',
      'check pages login.xml 10.0.0.5',
    ),
  );
  for (const [name, kind] of Object.entries(checkKinds)) {
    const subcommand = command.command(name).description(kind.summary).argument('<host>', 'an address or a name');
    kind.addOptions(subcommand);
    withCheckOptions(subcommand).action(async (host: string, options: CheckOptions) =>
      report(subcommand, await run(readCheck(kind, host, options))),
    );
  }
  const pages = command
    .command('pages')
    .description('go through a page sequence')
    .argument('<file>', 'XML that holds a <page-sequence>, or a <service> around one')
    .argument('<host>', 'an address or a name, for ${ipaddr}')
    .option('--label <label>', 'the value of ${nodelabel} (default: the host as given)');
  withCheckOptions(pages).action(async (file: string, host: string) =>
    report(pages, await run(await readPagesCheck(pages, file, host))),
  );
}

function withCheckOptions(command: Command): Command {
  return command
    .addOption(waitOption('-t, --timeout <duration>', 'how long to wait', '3s'))
    .option('-r, --retry <n>', 'further attempts after a failure', integer(0, 100), 0)
    .addOption(new Option('-4, --ipv4', 'use only IPv4').conflicts('ipv6'))
    .option('-6, --ipv6', 'use only IPv6');
}

function report(command: Command, result: ProbeResult): void {
  if (globalOptions(command).json) printJson([asRow(result)]);
  else printLines([asLine(command.name(), result), ...(result.pages ?? []).map(asPageLine)]);
  process.exitCode = EXIT_STATUS[result.status];
}

function readHost(typedHost: string): string {
  const target = parseTarget(typedHost);
  const host = target.kind === 'name' ? target.name : canonicalAddress(typedHost.trim());
  if (!host) throw invalid(`"${typedHost}" is a range. A check takes one address or name.`);
  return host;
}

/** The file's own time-out and retries hold, unless the command gives others. */
async function readPagesCheck(command: Command, file: string, typedHost: string): Promise<Check> {
  const { readPagesFile } = await import('../pages-file.ts');
  const { name = '', config, timeoutMs, retries, notes } = await readPagesFile(file);
  for (const note of notes) process.stderr.write(`${printable(note)}\n`);
  const given = command.opts<CheckOptions>();
  const choose = (option: 'timeout' | 'retry', inFile?: number) =>
    (command.getOptionValueSource(option) === 'default' ? inFile : undefined) ?? given[option];
  return {
    host: readHost(typedHost),
    config,
    subject: { nodeId: 0, nodeLabel: given.label ?? typedHost, serviceName: name },
    options: { ...given, timeout: choose('timeout', timeoutMs), retry: choose('retry', retries) },
  };
}

function readCheck(kind: CheckKind, typedHost: string, options: CheckOptions): Check {
  const host = readHost(typedHost);
  const { data: config, error } = monitorConfig.safeParse(kind.config(options));
  if (error) {
    // The options have the names of the fields. A message that is a whole sentence names the value itself.
    const complaints = error.issues.map(({ path, message }) => {
      const option = String(path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return message.endsWith('.') ? message : `--${option}: ${message}.`;
    });
    throw invalid(complaints.join(' '));
  }
  return { host, config, access: kind.access?.(options), options };
}

async function run(check: Check): Promise<ProbeResult> {
  const network = openNetwork();
  try {
    return await probeEachFamily(check, network).catch(resultOfFailure);
  } catch (error) {
    return unknown(messageOf(error));
  } finally {
    network.close();
  }
}

/** A name is up if it is so over IPv4 or IPv6. Otherwise the first failure is the one to report. */
async function probeEachFamily(
  { host, config, access, subject, options }: Check,
  network: Network,
): Promise<ProbeResult> {
  const families: Family[] = options.ipv4 ? [4] : options.ipv6 ? [6] : [4, 6];
  const addresses = await lookUpAddresses(host, options.timeout);
  const context = {
    hostname: canonicalAddress(host) ? null : host,
    subject,
    timeoutMs: options.timeout,
    signal: interruption(),
    network,
    snmpAccess: access && (() => access),
  };
  let firstFailure: ProbeResult | undefined;
  for (const family of families) {
    const address = addresses.find((each) => familyOf(each) === family);
    if (!address) continue;
    const result = await probe(config, { ...context, address }, options.retry);
    if (result.status === 'up') return result;
    firstFailure ??= result;
  }
  if (!firstFailure) throw new PeerFailure('unreachable', `${host} has no IPv${families[0]} address.`);
  return firstFailure;
}

function asRow({ status, latencyMs, reason, spread, values, certificateExpiresAt, pages }: ProbeResult) {
  return {
    status,
    latencyMs: latencyMs && roundLatency(latencyMs),
    reason,
    spread: spread && { ...spread, minMs: roundLatency(spread.minMs), maxMs: roundLatency(spread.maxMs) },
    certificateExpiresAt: certificateExpiresAt && isoTime(certificateExpiresAt),
    values,
    pages: pages?.map((page) => ({ ...page, latencyMs: page.latencyMs && roundLatency(page.latencyMs) })),
  };
}

/** One line, with Nagios's performance data after the only `|`. */
function asLine(name: string, { status, latencyMs, reason, certificateExpiresAt }: ProbeResult): string {
  const latency = latencyMs === null ? '' : ` in ${formatLatency(latencyMs)}`;
  const daysLeft = Math.floor(((certificateExpiresAt ?? 0) - Date.now()) / DAY);
  const expiry = daysLeft < 0 || name === 'certificate' ? '' : ` The certificate has ${countOf(daysLeft, 'day')} left.`;
  const performanceData = latencyMs === null ? '' : ` | time=${(latencyMs / 1000).toFixed(6)}s`;
  return `${name.toUpperCase()} ${status}${latency}: ${reason.replaceAll('|', '¦')}${expiry}${performanceData}`;
}

function asPageLine({ name, status, latencyMs, reason }: PageTrace, index: number): string {
  const latency = latencyMs === null ? '' : ` in ${formatLatency(latencyMs)}`;
  return `${index + 1}. ${name}: ${status}${latency}. ${reason}`.replaceAll('|', '¦');
}
