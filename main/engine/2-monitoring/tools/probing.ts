import { lookUpAddresses } from '#protocols/dns/names.ts';
import type { Pinger } from '#protocols/icmp/pinger.ts';
import { unavailable } from '#shared/errors.ts';
import { pause } from '../../runtime/pause.ts';
import type { Network } from '../polling/monitors/monitor.ts';

/** A tool needs no database, so it runs alike in the engine, in a command and on a remote poller. */
export type Tool<Request, Report, Result = void> = (
  request: Request,
  network: Pick<Network, 'pinger'>,
  signal: AbortSignal,
  report: (report: Report) => void,
) => Promise<Result>;

/** The address to probe. Throws, with the reason, if the host has none or this computer cannot ping. */
export async function aimAt(host: string, pinger: Pinger): Promise<string> {
  if (pinger.problem) throw unavailable(pinger.problem);
  const [address = host] = await lookUpAddresses(host);
  return address;
}

export const dscpLimits = (pinger: Pinger, dscp: number) =>
  pinger.mode === 'windows' && dscp > 0 ? ['Windows does not let a ping set its DSCP, so these are sent with 0.'] : [];

/** Counts from 1 at a steady pace, and rejects as `cancelled` on an abort. A stall does not earn a burst. */
export async function* rounds(count: number, intervalMs: number, signal: AbortSignal): AsyncGenerator<number> {
  for (let round = 1; round <= count; round++) {
    const startedAtMs = performance.now();
    yield round;
    if (round < count) await pause(Math.max(0, startedAtMs + intervalMs - performance.now()), signal);
  }
}

/** Work that goes on beside a loop, and is waited for at its end. */
export class Outstanding {
  readonly #running = new Set<Promise<unknown>>();

  add(work: Promise<unknown>): void {
    const tracked: Promise<unknown> = work.then(() => this.#running.delete(tracked));
    this.#running.add(tracked);
  }

  async finish(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
