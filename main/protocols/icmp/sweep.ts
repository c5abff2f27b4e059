import { roundLatency } from '#shared/duration.ts';
import { onAbort } from '../abort.ts';
import type { EchoResult, EchoShape, Pinger } from './echo.ts';

/** Enough to keep sending while silent hosts time out, and well inside the pinger's 65,536 sequence numbers. */
const MAX_ECHOES_IN_FLIGHT = 32_768;
/** Hosts started between two looks at the sockets. */
const HOSTS_PER_TURN = 32;
const HOSTS_PER_REPORT = 512;

export interface SweepOptions {
  count: number;
  /** Between two pings to one host. */
  intervalMs: number;
  /** Pings a second over all hosts; 0 is no limit. */
  rate: number;
  timeoutMs: number;
  signal: AbortSignal;
  shape?: EchoShape;
  onEcho?: (result: EchoResult) => void;
  /** Gets the hosts that are done, in their order. Keeping a large sweep's would be a good part of its cost. */
  onHosts: (tallies: HostTally[]) => void;
}

export interface HostTally {
  address: string;
  sent: number;
  received: number;
  rttMs: number[];
  /** Why a ping failed, where more is known than that it timed out. */
  reason: string | null;
}

interface Host {
  readonly tally: HostTally;
  /** Echoes on their way, and the next one while it waits for its turn. */
  unsettled: number;
}

/** Pings each address `count` times. An abort ends the sweep early, with the tallies so far. */
export async function sweep(pinger: Pinger, addresses: Iterable<string>, options: SweepOptions): Promise<void> {
  const { count, rate, timeoutMs, signal } = options;
  const pingGapMs = rate > 0 ? 1000 / rate : 0;
  const intervalMs = Math.max(options.intervalMs, pingGapMs);
  const maxHosts = MAX_ECHOES_IN_FLIGHT / Math.min(count, 1 + timeoutMs / intervalMs);

  const unreported: Host[] = [];
  const echoOptions = { timeoutMs, signal, shape: options.shape };
  let hostsRunning = 0;
  let onIdle = () => {};

  const pingHost = (host: Host) => {
    const { tally } = host;
    let unsent = count;
    const settle = (result?: EchoResult) => {
      if (result) record(tally, result, options);
      if (--host.unsettled === 0 && --hostsRunning === 0) onIdle();
    };
    const send = () => {
      if (signal.aborted) return settle();
      void pinger.echo(tally.address, echoOptions).then(settle);
      if (--unsent === 0) return;
      host.unsettled++;
      void pause(intervalMs, signal).then(send);
    };
    hostsRunning++;
    send();
  };

  const reportDone = () => {
    const firstBusy = unreported.findIndex(({ unsettled }) => unsettled > 0);
    if (firstBusy !== 0)
      options.onHosts(unreported.splice(0, firstBusy < 0 ? Infinity : firstBusy).map(({ tally }) => tally));
  };

  let dueAtMs = performance.now();
  let started = 0;
  for (const address of addresses) {
    while (hostsRunning >= maxHosts && !signal.aborted) await pause(1, signal);
    if (rate > 0 && dueAtMs > performance.now()) await pause(dueAtMs - performance.now(), signal);
    else if (started % HOSTS_PER_TURN === 0) await new Promise(setImmediate);
    if (signal.aborted) break;
    // Timers are coarse, so a little lateness is made up for; a long stall does not earn a burst.
    if (rate > 0) dueAtMs = Math.max(dueAtMs, performance.now() - 10) + count * pingGapMs;

    const host = { tally: { address, sent: 0, received: 0, rttMs: [], reason: null }, unsettled: 1 };
    unreported.push(host);
    pingHost(host);
    if (++started % HOSTS_PER_REPORT === 0) reportDone();
  }
  if (hostsRunning > 0) await new Promise<void>((resolve) => (onIdle = resolve));
  reportDone();
}

function record(tally: HostTally, result: EchoResult, { signal, onEcho }: SweepOptions): void {
  if (signal.aborted) return;
  if (result.kind !== 'unavailable') tally.sent++;
  if (result.kind === 'reply') tally.received = tally.rttMs.push(roundLatency(result.rttMs));
  else if (result.kind !== 'timeout') tally.reason = result.reason;
  onEcho?.(result);
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      stopWatching();
      resolve();
    };
    const timer = setTimeout(end, ms);
    const stopWatching = onAbort(signal, end);
  });
}
