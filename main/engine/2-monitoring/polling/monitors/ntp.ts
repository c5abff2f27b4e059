import { queryTime, type TimeAnswer } from '#protocols/ntp/query.ts';
import { Patience } from '#protocols/tcp/patience.ts';
import { formatDuration } from '#shared/duration.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { CLOCK_OFFSET } from '#shared/monitors/timings.ts';
import { formatLatency } from '#shared/text.ts';
import { resultOfFailure } from './failure.ts';
import { down, unknown, up, type Monitor } from './monitor.ts';

function judge(answer: TimeAnswer, maxOffsetMs: number | null): ProbeResult {
  const { stratum, synchronised, kissCode, offsetMs, roundTripMs } = answer;
  if (kissCode === 'RATE') return unknown('The server asks to be polled less often, and gave no time.');
  if (kissCode === 'DENY' || kissCode === 'RSTR') return down('The server denies this computer the time.');
  if (!synchronised) return down('The server answers, but its clock is not synchronised.');

  const values = { [CLOCK_OFFSET]: offsetMs };
  const distance = `${formatLatency(Math.abs(offsetMs))} ${offsetMs < 0 ? 'behind' : 'ahead of'}`;
  const fact = `The server is at stratum ${stratum}, ${distance} this computer.`;
  // Half of the round trip may be the path's doing, and not the clock's.
  if (maxOffsetMs === null || Math.abs(offsetMs) - roundTripMs / 2 <= maxOffsetMs)
    return up(roundTripMs, fact, { values });
  return { ...down(`${fact} It must be within ${formatDuration(maxOffsetMs)}.`), values };
}

export const ntpMonitor: Monitor<'ntp'> = ({ port, maxOffsetMs }, { address, timeoutMs, signal }) =>
  queryTime(address, port, new Patience(timeoutMs, signal)).then(
    (answer) => judge(answer, maxOffsetMs),
    resultOfFailure,
  );
