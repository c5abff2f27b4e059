import { setTimeout as sleep } from 'node:timers/promises';
import type { EchoResult } from '#protocols/icmp/pinger.ts';
import { formatDuration } from '#shared/duration.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { median } from '#shared/statistics.ts';
import { countOf } from '#shared/text.ts';
import { down, unknown, up, type Monitor } from './monitor.ts';

/** Pings sent back to back would meet the same queue, and trip routers' rate limits. */
const PING_GAP_MS = 50;

export const icmpMonitor: Monitor<'icmp'> = async ({ pings }, { address, timeoutMs, signal, network }) => {
  if (network.pinger.problem) return unknown(network.pinger.problem);
  const echoes: Promise<EchoResult>[] = [];
  while (echoes.length < pings && !signal.aborted) {
    if (echoes.length > 0) await sleep(PING_GAP_MS);
    echoes.push(network.pinger.echo(address, { timeoutMs, signal }));
  }
  return summarise(await Promise.all(echoes), timeoutMs);
};

function summarise(results: EchoResult[], timeoutMs: number): ProbeResult {
  // A ping that never left this computer is not a lost one.
  const sent = results.filter(({ kind }) => kind !== 'unavailable').length;
  const rttsMs = results.flatMap((result) => (result.kind === 'reply' ? [result.rttMs] : []));
  if (rttsMs.length > 0) {
    const lossPercent = (100 * (sent - rttsMs.length)) / sent;
    const spread = { minMs: Math.min(...rttsMs), maxMs: Math.max(...rttsMs), lossPercent };
    return up(median(rttsMs), `Answered ${rttsMs.length} of ${countOf(sent, 'ping')}.`, { spread });
  }
  const unreachable = results.find((result) => result.kind === 'unreachable');
  if (unreachable) return down(unreachable.reason);
  const unsent = results.find((result) => result.kind === 'unavailable');
  if (unsent) return unknown(unsent.reason);
  return down(`No reply to ${countOf(sent, 'ping')} within ${formatDuration(timeoutMs)}.`);
}
