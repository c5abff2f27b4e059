import { LookupError } from '#protocols/dns/names.ts';
import { PeerFailure } from '#protocols/tcp/failure.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { down, unresponsive } from './monitor.ts';

/** The result for a failure of the server or the path to it. A fault on our side is thrown on. */
export function resultOfFailure(error: unknown): ProbeResult {
  if (error instanceof LookupError && error.conclusive) return down(error.message);
  if (!(error instanceof PeerFailure)) throw error;
  const result = error.kind === 'silent' ? unresponsive(error.message) : down(error.message);
  return { ...result, ...certificateFacts(error.certificateExpiresAt) };
}

export const certificateFacts = (certificateExpiresAt: number | undefined) =>
  certificateExpiresAt === undefined ? {} : { certificateExpiresAt };
