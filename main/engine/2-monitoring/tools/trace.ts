import { reverseName } from '#protocols/dns/names.ts';
import { USUAL_SHAPE, type EchoResult } from '#protocols/icmp/echo.ts';
import type { Probe, TraceReport, TraceRequest } from '#shared/api/tools.ts';
import { roundLatency } from '#shared/duration.ts';
import { unavailable } from '#shared/errors.ts';
import { Path } from '#shared/path/path.ts';
import { pause } from '../../runtime/pause.ts';
import { aimAt, dscpLimits, Outstanding, rounds, type Tool } from './probing.ts';

/** The longest wait for one hop before the next is probed. Without it, a near host would get a probe for every hop. */
const HOP_GAP_MS = 25;
/** How far a round goes past the last answer, while the end is not known. */
const SILENT_HOPS = 12;
const NAME_TIMEOUT_MS = 1500;
const MAX_NAMES = 1000;

/** Probes every hop in each round, as mtr does. `Path` adds the reports up. */
export const tracePath: Tool<TraceRequest, TraceReport> = async (request, { pinger }, signal, report) => {
  const { timeoutMs, payloadBytes, dscp } = request;
  const address = await aimAt(request.host, pinger);
  report({ kind: 'started', address, limits: dscpLimits(pinger, dscp) });

  const path = new Path();
  const work = new Outstanding();
  const named = new Set<string>();
  const outcome: { sentAny: boolean; unsent: string | null } = { sentAny: false, unsent: null };

  const name = async (hopAddress: string) => {
    if (named.has(hopAddress) || named.size === MAX_NAMES) return;
    named.add(hopAddress);
    const hostname = await reverseName(hopAddress, NAME_TIMEOUT_MS);
    if (hostname && !signal.aborted) report({ kind: 'hostname', address: hopAddress, hostname });
  };
  const probe = async (round: number, hop: number) => {
    const sentAt = Date.now();
    const shape = { ...USUAL_SHAPE, payloadBytes, dscp, ttl: hop };
    const result = await pinger.echo(address, { timeoutMs, signal, shape });
    if (signal.aborted) return;
    outcome.unsent = whyUnsent(result);
    if (outcome.unsent) return report({ kind: 'unsent', reason: outcome.unsent });
    outcome.sentAny = true;
    const probed: Probe = { kind: 'probe', round, hop, sentAt, answer: answerIn(result, address) };
    path.add(probed);
    report(probed);
    if (probed.answer) work.add(name(probed.answer.address));
  };

  for await (const round of rounds(request.count, request.intervalMs, signal)) {
    for (let hop = 1; hop <= Math.min(request.maxHops, path.end ?? path.farthestAnswer + SILENT_HOPS); hop++) {
      const probing = probe(round, hop);
      work.add(probing);
      await Promise.race([probing, pause(HOP_GAP_MS, signal)]);
      // A route that goes away during a trace may come back; one that was never there is the answer.
      if (outcome.unsent && !outcome.sentAny) throw unavailable(outcome.unsent);
    }
  }
  await work.finish();
};

function whyUnsent(result: EchoResult): string | null {
  if (result.kind === 'unavailable') return result.reason;
  return result.kind === 'unreachable' && !result.obstacle?.reporter ? result.reason : null;
}

function answerIn(result: EchoResult, destination: string): Probe['answer'] {
  if (result.kind === 'reply') {
    return { address: destination, rttMs: roundLatency(result.rttMs), final: true, reason: null };
  }
  if (result.kind !== 'unreachable' || !result.obstacle?.reporter) return null;
  const { address, rttMs } = result.obstacle.reporter;
  const final = result.obstacle.kind !== 'hop-limit';
  return { address, rttMs: roundLatency(rttMs), final, reason: final ? result.reason : null };
}
