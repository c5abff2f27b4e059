import type { EchoResult, Pinger } from '#protocols/icmp/pinger.ts';
import { familyOf } from '#shared/address.ts';
import type { Echo, PingReport, PingRequest } from '#shared/api/tools.ts';
import { roundLatency } from '#shared/duration.ts';
import { invalid, unavailable } from '#shared/errors.ts';
import { aimAt, dscpLimits, Outstanding, rounds, type Tool } from './probing.ts';

const OUTCOME = { reply: 'reply', timeout: 'timeout', unreachable: 'refused', unavailable: 'unsent' } as const;

/** Pings at a steady pace, whether or not the last one has been answered. */
export const livePing: Tool<PingRequest, PingReport> = async (request, { pinger }, signal, report) => {
  const { host, count, intervalMs, timeoutMs, ...shape } = request;
  const address = await aimAt(host, pinger);
  const noHeaders = whyNoHeaders(pinger, address);
  if (shape.recordRoute && familyOf(address) === 6) throw invalid('IPv6 has no record route option.');
  if (shape.recordRoute && noHeaders) throw unavailable(`The route cannot be recorded: ${noHeaders}.`);
  const limits = noHeaders ? [`Replies cannot be opened in the decoder: ${noHeaders}.`] : [];
  report({ kind: 'started', address, limits: [...limits, ...dscpLimits(pinger, shape.dscp)] });

  const echoes = new Outstanding();
  for await (const sequence of rounds(count, intervalMs, signal)) {
    const sentAt = Date.now();
    const tell = (result: EchoResult) => signal.aborted || report({ sequence, sentAt, ...describe(result) });
    echoes.add(pinger.echo(address, { timeoutMs, signal, shape }).then(tell));
  }
  await echoes.finish();
};

function whyNoHeaders({ mode }: Pinger, address: string): string | null {
  if (mode === 'windows') return "Windows does not pass on a reply's IP header";
  if (familyOf(address) === 6) return "the system does not pass on a reply's IPv6 header";
  return mode === 'raw' ? null : "reading a reply's IP header takes a raw socket, which takes administrator rights";
}

function describe(result: EchoResult): Omit<Echo, 'sequence' | 'sentAt'> {
  return {
    kind: 'echo',
    outcome: OUTCOME[result.kind],
    rttMs: result.kind === 'reply' ? roundLatency(result.rttMs) : null,
    reason: 'reason' in result ? result.reason : null,
    packet: result.packet?.toString('hex') ?? null,
  };
}
