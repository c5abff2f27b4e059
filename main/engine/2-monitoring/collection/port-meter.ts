import type { CounterName, PortCounters } from '#protocols/collection/interfaces.ts';
import type { PortRates } from '#shared/api/collection.ts';
import { SECOND } from '#shared/duration.ts';
import { advanceCounter, NO_STEPS, type CounterOutcome } from '#shared/snmp/counters.ts';
import { packTracks, unpackTracks, type PackedTracks, type Tracks } from './packed-tracks.ts';

/** The ceiling for a port whose speed says nothing. */
const ANY_SPEED_BPS = 1e12;
/** How far above the highest rate that disproved its speed a port is still believed. */
const PROVEN_HEADROOM = 10;
const SMALLEST_FRAME_BITS = 8 * 64;

const rateNames = {
  inOctets: 'inBps',
  outOctets: 'outBps',
  inErrors: 'inErrors',
  outErrors: 'outErrors',
  inDiscards: 'inDiscards',
  outDiscards: 'outDiscards',
} as const satisfies Record<CounterName, keyof PortRates>;
const counterNames = Object.keys(rateNames) as CounterName[];
const octetNames = ['inOctets', 'outOctets'] as const;
const isOctets = (name: CounterName) => name === 'inOctets' || name === 'outOctets';

export const noRates: Readonly<PortRates> = {
  inBps: null,
  outBps: null,
  inErrors: null,
  outErrors: null,
  inDiscards: null,
  outDiscards: null,
};

/** Why a reading gave no rates. */
export type Interruption = 'first' | 'restarted' | 'gap' | 'reindexed' | 'reset' | 'impossible';

/** What is remembered of a port between readings. */
export interface PortMeter {
  ifIndex: number;
  discontinuityTicks: number | null;
  tracks: PackedTracks;
  /** Null if it has no traffic counters. */
  octetBits: 32 | 64 | null;
  rates: Readonly<PortRates>;
  /** The latest one, until there are rates again. */
  interruption: Interruption | null;
  /** Whether its latest traffic was more than its speed allows. */
  wasTooFast: boolean;
  /** A rate above its speed that it kept up for two readings, which shows the speed to be wrong. */
  provenBps: number;
}

function advanceAll(tracks: Tracks, { counts, bits, steadyMs }: PortCounters, ceilingBps: number) {
  const outcomes = new Map<CounterName, CounterOutcome>();
  for (const name of counterNames) {
    const count = counts[name];
    if (count === undefined) continue;
    const sample = { value: BigInt(count), bits: isOctets(name) ? bits : 32, steadyMs } as const;
    outcomes.set(name, advanceCounter(tracks[name], sample, ceilingBps / (isOctets(name) ? 8 : SMALLEST_FRAME_BITS)));
  }
  return outcomes;
}

/** The faster direction's rate since the reading before, taken at face value. */
function rawBps(tracks: Tracks, { counts, steadyMs }: PortCounters): number {
  const rates = octetNames.map((name) => {
    const [track, count] = [tracks[name], counts[name]];
    return track && count ? (8 * SECOND * Number(BigInt(count) - track.value)) / (steadyMs - track.steadyMs) : 0;
  });
  return Math.max(...rates);
}

function breakOf(before: PortMeter, { ifIndex, discontinuityTicks }: PortCounters): Interruption | null {
  if (before.ifIndex !== ifIndex) return 'reindexed';
  return before.discontinuityTicks === discontinuityTicks ? null : 'reset';
}

/** Follows a port by one reading. `deviceBreak` is what is known to have happened to the whole device meanwhile. */
export function advancePort(
  before: PortMeter | undefined,
  counters: PortCounters,
  speedBps: number | null,
  deviceBreak: Interruption | null = null,
): PortMeter {
  const broken = before ? (deviceBreak ?? breakOf(before, counters)) : 'first';
  const provenBps = before?.provenBps ?? 0;
  const ceilingBps = Math.max(speedBps ?? ANY_SPEED_BPS, PROVEN_HEADROOM * provenBps);
  const earlier = before && !broken ? unpackTracks(before.tracks) : {};
  const outcomes = advanceAll(earlier, counters, ceilingBps);
  const verdicts = octetNames.map((name) => outcomes.get(name)?.verdict);
  // Counters are cleared together, so one that clearly was casts doubt on another's seeming wrap.
  const wasReset = verdicts.includes('reset') || verdicts.includes('returned');
  const isTooFast = !wasReset && verdicts.includes('impossible');
  const movedBps = rawBps(earlier, counters);
  if (isTooFast && before?.wasTooFast && movedBps > provenBps && movedBps < ANY_SPEED_BPS)
    return advancePort({ ...before, provenBps: movedBps }, counters, speedBps);

  const interruption = broken ?? (wasReset ? 'reset' : isTooFast ? 'impossible' : null);
  const tracks: Tracks = {};
  const rates = { ...noRates };
  for (const [name, { track, perSecond }] of outcomes) {
    if (interruption) track.steps = NO_STEPS;
    tracks[name] = track;
    if (!interruption && perSecond !== null) rates[rateNames[name]] = isOctets(name) ? 8 * perSecond : perSecond;
  }
  const hasRates = rates.inBps !== null || rates.outBps !== null;
  return {
    ifIndex: counters.ifIndex,
    discontinuityTicks: counters.discontinuityTicks,
    tracks: packTracks(tracks),
    octetBits: (tracks.inOctets ?? tracks.outOctets)?.bits ?? null,
    rates,
    interruption: interruption ?? (hasRates ? null : (before?.interruption ?? null)),
    // An agent that has not refreshed its counters shows nothing either way.
    wasTooFast: isTooFast || (!interruption && movedBps === 0 && before?.wasTooFast === true),
    provenBps,
  };
}
