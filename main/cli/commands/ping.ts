import type { Command } from 'commander';
import { lookUpAddresses } from '#protocols/dns/names.ts';
import { USUAL_SHAPE, type EchoResult, type EchoShape } from '#protocols/icmp/echo.ts';
import { openPinger } from '#protocols/icmp/pinger.ts';
import { sweep, type HostTally } from '#protocols/icmp/sweep.ts';
import { messageOf, unavailable } from '#shared/errors.ts';
import { MAX_PAYLOAD_BYTES, MIN_PAYLOAD_BYTES } from '#shared/path/limits.ts';
import { formatLoss } from '#shared/path/tally.ts';
import { median } from '#shared/statistics.ts';
import { TargetSet } from '#shared/targets.ts';
import { countOf, formatLatency } from '#shared/text.ts';
import { examples, globalOptions, integer, interruption } from '../options.ts';
import { EXIT, printJson, printLines, printRows, warn, type Columns } from '../output.ts';
import { waitOption } from '../probe-options.ts';

interface PingOptions {
  count: number;
  rate: number;
  interval: number;
  timeout: number;
  size?: number;
  ttl?: number;
  dscp?: number;
  dontFragment?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<target...>', 'addresses, names, CIDR blocks or ranges')
    .option('-c, --count <n>', 'pings to each address', integer(1, 100_000), 3)
    .option('--rate <per-second>', 'pings a second over all addresses; 0 is no limit', integer(0, 1_000_000), 1000)
    .addOption(waitOption('-i, --interval <duration>', 'between pings to one address', '200ms'))
    .addOption(waitOption('-t, --timeout <duration>', 'for each reply', '2s'))
    .option('-s, --size <bytes>', 'the payload (default: 56)', integer(MIN_PAYLOAD_BYTES, MAX_PAYLOAD_BYTES))
    .option('--ttl <n>', 'the routers that a ping may cross', integer(1, 255))
    .option('--dscp <n>', 'the traffic class, such as 46 for voice', integer(0, 63))
    .option('--dont-fragment', 'refuse to split a packet that is too big for a link')
    .addHelpText('after', examples('ping gateway.example.org --count 10', 'ping 192.168.1.0/24 --count 1 --json'))
    .action(ping);
}

async function ping(typed: string[], options: PingOptions, command: Command): Promise<void> {
  const { json } = globalOptions(command);
  const targets = new TargetSet(typed);
  const named = await Promise.all(targets.names.map(firstAddress));
  const lookedUp = new Set(named.flat());
  const mostAddresses = lookedUp.size + targets.size - targets.names.length;
  if (mostAddresses === 0) {
    process.exitCode = EXIT.usage;
    return;
  }

  const pinger = openPinger();
  if (pinger.problem) throw unavailable(pinger.problem);
  const table: HostTally[] = [];
  let [pinged, answered] = [0, 0];
  const signal = interruption();
  await sweep(pinger, eachOnce(lookedUp, targets), {
    count: options.count,
    rate: options.rate,
    intervalMs: options.interval,
    timeoutMs: options.timeout,
    signal,
    shape: shapeOf(options),
    onEcho: mostAddresses === 1 && !json ? (result) => printLines([describe(result)]) : undefined,
    onHosts(tallies) {
      pinged += tallies.length;
      answered += tallies.filter(({ received }) => received > 0).length;
      if (json) printJson(tallies);
      else for (const tally of tallies) table.push(tally);
    },
  }).finally(() => pinger.close());

  printRows(table, json, columns);
  if (pinged > 1 && !json) {
    printLines(['', `${answered.toLocaleString('en-US')} of ${countOf(pinged, 'address', 'addresses')} answered.`]);
  }
  if (answered < pinged || (signal.aborted && pinged < mostAddresses) || named.flat().length < named.length)
    process.exitCode = EXIT.failed;
}

function* eachOnce(lookedUp: ReadonlySet<string>, targets: TargetSet): Generator<string> {
  yield* lookedUp;
  for (const address of targets.addresses()) if (lookedUp.size === 0 || !lookedUp.has(address)) yield address;
}

function shapeOf({ size, ttl, dscp, dontFragment }: PingOptions): EchoShape | undefined {
  if ([size, ttl, dscp, dontFragment].every((option) => option === undefined)) return undefined;
  return {
    payloadBytes: size ?? USUAL_SHAPE.payloadBytes,
    ttl: ttl ?? USUAL_SHAPE.ttl,
    dscp: dscp ?? USUAL_SHAPE.dscp,
    dontFragment: dontFragment ?? false,
    recordRoute: false,
  };
}

/** A name that cannot be looked up is reported, and does not stop the other targets. */
async function firstAddress(name: string): Promise<string[]> {
  try {
    return (await lookUpAddresses(name)).slice(0, 1);
  } catch (error) {
    warn(messageOf(error));
    return [];
  }
}

function describe(result: EchoResult): string {
  if (result.kind === 'reply') return `Reply in ${formatLatency(result.rttMs)}`;
  return result.kind === 'timeout' ? 'No reply' : result.reason;
}

const latency = (pick: (rttMs: number[]) => number) => (tally: HostTally) =>
  tally.received > 0 ? formatLatency(pick(tally.rttMs)) : null;

const columns: Columns<HostTally> = {
  address: ({ address }) => address,
  sent: ({ sent }) => sent,
  received: ({ received }) => received,
  loss: ({ sent, received }) => (sent > 0 ? formatLoss((100 * (sent - received)) / sent) : null),
  best: latency((rttMs) => rttMs.reduce((a, b) => Math.min(a, b))),
  median: latency(median),
  worst: latency((rttMs) => rttMs.reduce((a, b) => Math.max(a, b))),
  note: ({ reason }) => reason ?? '',
};
