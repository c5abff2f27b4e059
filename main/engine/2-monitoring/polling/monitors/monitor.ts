import type { Pinger } from '#protocols/icmp/pinger.ts';
import type { SnmpClient } from '#protocols/snmp/client.ts';
import type { ConfigOf, MonitorKind } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import type { CounterTrack, Moment } from '#shared/snmp/counters.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';

/** The sockets that all probes share. */
export interface Network {
  readonly pinger: Pinger;
  readonly snmp: SnmpClient;
}

/** What a service's monitor keeps from one poll to the next, for as long as its set-up stays the same. */
export interface ProbeMemory {
  readonly intervalMs: number;
  counter?: { moment: Moment; track: CounterTrack };
}

export interface ProbeContext {
  address: string;
  hostname: string | null;
  /** For a page sequence's variables. A check that is made only once may have none. */
  subject?: { nodeId: number; nodeLabel: string; serviceName: string };
  /** The node's SNMP credentials, read only when asked for. Throws, with the reason, if they are out of reach. */
  snmpAccess?: () => SnmpAccess;
  timeoutMs: number;
  /** Aborts when the result is no longer wanted. */
  signal: AbortSignal;
  network: Network;
  /** A check that is made only once has none. */
  memory?: ProbeMemory;
  /** Set for a monitor that repeats single steps, in place of being run again as a whole. */
  stepRetries?: number;
}

/**
 * Makes one attempt and says what it found. It never retries, stores or reschedules.
 * Whatever it throws counts as a fault on our side, which makes the service unknown, never down.
 */
export type Monitor<Kind extends MonitorKind> = (config: ConfigOf<Kind>, context: ProbeContext) => Promise<ProbeResult>;

export function up(latencyMs: number, reason: string, extra: Partial<ProbeResult> = {}): ProbeResult {
  return { status: 'up', latencyMs, reason, ...extra };
}

export const down = (reason: string): ProbeResult => ({ status: 'down', latencyMs: null, reason });
export const unresponsive = (reason: string): ProbeResult => ({ status: 'unresponsive', latencyMs: null, reason });
export const unknown = (reason: string): ProbeResult => ({ status: 'unknown', latencyMs: null, reason });
