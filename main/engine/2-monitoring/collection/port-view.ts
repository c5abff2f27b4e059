import type { Port, PortStatus } from '#shared/api/collection.ts';
import { SECOND } from '#shared/duration.ts';
import { reportedSpeedOf } from './port-facts.ts';
import { noRates, type Interruption, type PortMeter } from './port-meter.ts';
import type { StoredPort } from './port-store.ts';

export interface PortState extends StoredPort {
  /** Both are from the latest reading that had the port. */
  meter?: PortMeter;
  status?: PortStatus;
  /** When it last had enough errors to be worth showing. */
  erredAt?: number;
}

const interruptionNotes: Record<Interruption, string> = {
  first: 'A rate needs a second reading.',
  restarted: 'The agent restarted, so rates start again from this reading.',
  gap: 'Readings were missed, so rates start again from this one.',
  reindexed: 'Its ifIndex changed, so rates start again from this reading.',
  reset: 'Its counters were reset, so rates start again from this reading.',
  impossible: 'Its counters rose faster than its speed allows, so this reading is left out.',
};

/** The fastest that it can carry: an override may be a lower, contracted rate. A loopback's speed is only nominal. */
export function ceilingOf({ facts, speedOverrideBps }: StoredPort): number | null {
  const reportedBps = facts.isLoopback ? null : reportedSpeedOf(facts);
  return reportedBps && Math.max(reportedBps, speedOverrideBps ?? 0);
}

const isSpeedDisproved = (port: PortState) =>
  port.speedOverrideBps === null && (port.meter?.provenBps ?? 0) > (ceilingOf(port) ?? Infinity);

function noteOf(port: PortState, meter: PortMeter, intervalMs: number): string | null {
  const bits = meter.octetBits;
  if (!bits) return 'The device has no traffic counters for it.';
  if (meter.interruption) return interruptionNotes[meter.interruption];
  if (isSpeedDisproved(port))
    return 'It carries more than the speed that it reports. Set its speed to see utilisation.';
  const countableBps = (8 * 2 ** bits * SECOND) / intervalMs;
  if ((ceilingOf(port) ?? 0) <= countableBps) return null;
  return `Its 32-bit counters undercount above ${Math.floor(countableBps / 1e6)} Mbit/s. SNMP v2c or v3 may offer 64-bit ones.`;
}

export function statusOf({ goneSince, facts, status }: PortState, isCurrent: boolean): PortStatus {
  if (goneSince !== null) return 'gone';
  if (!isCurrent || !status) return facts.isAbsent ? 'not-present' : 'unknown';
  return facts.isDisabled && status !== 'up' && status !== 'not-present' ? 'disabled' : status;
}

/** A port as the user sees it. Unless its device's latest reading is current, it has no status and no rates. */
export function viewPort(port: PortState, isCurrent: boolean, intervalMs: number): Port {
  const { name, facts, speedOverrideBps } = port;
  const meter = isCurrent ? port.meter : undefined;
  const rates = meter?.rates ?? noRates;
  const reportedSpeedBps = reportedSpeedOf(facts);
  const capacityBps = speedOverrideBps ?? (isSpeedDisproved(port) ? null : ceilingOf(port));
  const percentOf = (bps: number | null) => (bps === null || !capacityBps ? null : (100 * bps) / capacityBps);
  return {
    name,
    ifIndex: facts.ifIndex,
    description: facts.description,
    alias: facts.alias,
    macAddress: facts.macAddress,
    mtu: facts.mtu,
    status: statusOf(port, isCurrent),
    speedBps: speedOverrideBps ?? reportedSpeedBps,
    reportedSpeedBps,
    speedOverrideBps,
    isWatched: port.isWatched,
    counterBits: port.meter?.octetBits ?? null,
    inPercent: percentOf(rates.inBps),
    outPercent: percentOf(rates.outBps),
    note: meter ? noteOf(port, meter, intervalMs) : null,
    ...rates,
  };
}
