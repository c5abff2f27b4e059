import type { Command } from 'commander';
import { tracePath } from '#engine/2-monitoring/tools/trace.ts';
import { openPinger } from '#protocols/icmp/pinger.ts';
import { MAX_HOPS, MAX_PAYLOAD_BYTES, MIN_PAYLOAD_BYTES } from '#shared/path/limits.ts';
import { Path, type Hop } from '#shared/path/path.ts';
import { formatLoss } from '#shared/path/tally.ts';
import { countOf, formatLatency } from '#shared/text.ts';
import { examples, globalOptions, integer, interruption } from '../options.ts';
import { EXIT, printRows, showProgress, warn, type Columns } from '../output.ts';
import { waitOption } from '../probe-options.ts';

interface TraceOptions {
  count: number;
  interval: number;
  timeout: number;
  maxHops: number;
  size: number;
  dscp: number;
}

type Row = Omit<Hop, 'samples'>;

export function define(command: Command): void {
  command
    .argument('<host>', 'an address or a name')
    .option('-c, --count <n>', 'probes to each hop', integer(1, 3600), 5)
    .addOption(waitOption('-i, --interval <duration>', 'between rounds', '1s'))
    .addOption(waitOption('-t, --timeout <duration>', 'for each answer', '2s'))
    .option('-m, --max-hops <n>', 'how far to look', integer(1, MAX_HOPS), 30)
    .option('-s, --size <bytes>', 'the payload of a probe', integer(MIN_PAYLOAD_BYTES, MAX_PAYLOAD_BYTES), 56)
    .option('--dscp <n>', 'the traffic class, such as 46 for voice', integer(0, 63), 0)
    .addHelpText('after', examples('trace gateway.example.org', 'trace 192.0.2.7 --count 60 --json'))
    .action(trace);
}

async function trace(host: string, options: TraceOptions, command: Command): Promise<void> {
  const { count, interval: intervalMs, timeout: timeoutMs, maxHops, size: payloadBytes, dscp } = options;
  const request = { host, count, intervalMs, timeoutMs, maxHops, payloadBytes, dscp };
  const [path, pinger, signal] = [new Path(), openPinger(), interruption()];
  try {
    await tracePath(request, { pinger }, signal, (report) => {
      path.add(report);
      if (report.kind === 'started') report.limits.forEach(warn);
      if (report.kind === 'probe' && report.hop === 1) showProgress(`Round ${report.round} of ${count}`);
    });
  } catch (error) {
    // Ctrl+C ends the trace with what it has.
    if (!signal.aborted) throw error;
  } finally {
    showProgress('');
    pinger.close();
  }

  const hops = path.hops();
  const rows = hops.map((hop) => ({ ...hop, samples: undefined }));
  printRows<Row>(rows, globalOptions(command).json, columns);
  if (path.end !== null && !hops.at(-1)?.reason) return;
  warn(hops.at(-1)?.reason ?? `${host} did not answer within ${countOf(maxHops, 'hop')}.`);
  process.exitCode = EXIT.failed;
}

const latency = (ms: number | null) => (ms === null ? null : formatLatency(ms));

const columns: Columns<Row> = {
  hop: ({ hop }) => hop,
  address: ({ address, hostname }) => (hostname ? `${address} (${hostname})` : (address ?? 'no answer')),
  sent: ({ sent }) => sent,
  loss: ({ lossPercent }) => (lossPercent === null ? null : formatLoss(lossPercent)),
  best: ({ bestMs }) => latency(bestMs),
  median: ({ medianMs }) => latency(medianMs),
  worst: ({ worstMs }) => latency(worstMs),
  note: ({ earlierAddresses }) =>
    earlierAddresses.length > 0 ? `Route changed; was ${earlierAddresses.join(', ')}` : '',
};
