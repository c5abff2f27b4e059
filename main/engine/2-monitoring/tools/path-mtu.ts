import { TOO_BIG_TO_SEND, USUAL_SHAPE, type EchoResult } from '#protocols/icmp/echo.ts';
import { familyOf } from '#shared/address.ts';
import type { MtuTrial, PathMtu, PathMtuRequest } from '#shared/api/tools.ts';
import { cancelled, unavailable } from '#shared/errors.ts';
import { aimAt, type Tool } from './probing.ts';

/** The IP and ICMP headers. */
const OVERHEAD_BYTES = { 4: 28, 6: 48 };
/** What every link must carry (RFC 791, RFC 8200). */
const SMALLEST_MTU = { 4: 68, 6: 1280 };
const LARGEST_PACKET = 65_535;
const ETHERNET_MTU = 1500;
/** Silence is taken for a limit only when this many pings of one size all get none. */
const TRIES = 3;

/** Closes in on the largest packet that is answered with don't-fragment set, trying routers' hints first. */
export const findPathMtu: Tool<PathMtuRequest, MtuTrial, PathMtu> = async (request, { pinger }, signal, report) => {
  const address = await aimAt(request.host, pinger);
  const family = familyOf(address);
  const attempt = async (packetBytes: number) => {
    const shape = { ...USUAL_SHAPE, dontFragment: true, payloadBytes: packetBytes - OVERHEAD_BYTES[family] };
    let result: EchoResult = { kind: 'timeout' };
    for (let tries = 0; tries < TRIES && result.kind === 'timeout'; tries++) {
      result = await pinger.echo(address, { timeoutMs, signal, shape });
    }
    if (signal.aborted) throw cancelled();
    if ('reason' in result && !(result.kind === 'unreachable' && result.obstacle?.kind === 'too-big')) {
      throw unavailable(result.reason);
    }
    report({ packetBytes, passed: result.kind === 'reply' });
    return result;
  };

  let { timeoutMs } = request;
  let [passes, fails] = [SMALLEST_MTU[family], LARGEST_PACKET + 1];
  const first = await attempt(passes);
  if (first.kind !== 'reply') throw unavailable(`${address} does not answer pings, so its path cannot be measured.`);
  // A black hole costs many waits, so they are cut to what the path has shown that it needs.
  timeoutMs = Math.min(timeoutMs, 300 + 4 * first.rttMs);

  let reason = 'No IP packet can be larger.';
  let guesses = [ETHERNET_MTU, ETHERNET_MTU + 1];
  while (fails - passes > 1) {
    const size = guesses.find((guess) => guess > passes && guess < fails) ?? (passes + fails) >> 1;
    const result = await attempt(size);
    if (result.kind === 'reply') passes = size;
    else {
      fails = size;
      reason = explain(result);
      const hint = result.kind === 'unreachable' ? result.obstacle?.mtu : undefined;
      if (hint) guesses = [hint, hint + 1];
    }
  }
  return { address, mtu: passes, reason };
};

function explain(result: EchoResult): string {
  if (result === TOO_BIG_TO_SEND) return "This computer's own link sets the limit.";
  if (result.kind === 'unreachable') {
    const reporter = result.obstacle?.reporter?.address;
    return reporter ? `The link after ${reporter} sets the limit.` : 'A link on the path sets the limit.';
  }
  return 'Larger packets vanish with no word from any router. Such a black hole makes TCP connections stall.';
}
