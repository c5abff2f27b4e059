import type { Status } from '../status.ts';
import type { Alarm } from './alarm.ts';
import type { UpstreamOf } from './dependencies.ts';

/** A service that is not paused, and how it is. */
export interface WatchedService {
  id: number;
  name: string;
  status: Status;
  reason: string;
  /** When it came up, or its outage began. */
  since: number;
  /** When its latest poll began. One that was asked for counts whatever it found, and any other if it found something. */
  polledAt: number | null;
  /** An outage stays open while its service is unknown. */
  hasOutage: boolean;
}

/** The times that say how recent a poll must be for a node's alarms to rest on it. Each is 0 where it is not known. */
export interface Evidence {
  answeredAt: number;
  /** When its latest failure was first seen. The way to it must have answered since. */
  failedAt: number;
  /** When that failure was confirmed. Its other services must have answered since. */
  confirmedAt: number;
  /** Its failures must have been seen again since. */
  maintenanceChangedAt: number;
}

/** How things stand at one moment: all that outage alarms are decided from. */
export interface Situation {
  servicesOf(nodeId: number): readonly WatchedService[];
  upstreamOf: UpstreamOf;
  inMaintenance(nodeId: number): boolean;
  evidenceOf(nodeId: number): Readonly<Evidence>;
  /** Of a problem that has not been seen to end, though it may have been cleared by hand. */
  nodeAlarm(nodeId: number): Alarm | undefined;
  serviceAlarm(serviceId: number): Alarm | undefined;
  alarm(id: number): Alarm | undefined;
  /** Whether a rule pages for a node's outage by a policy that its cause's outage would not start. */
  isSingledOut(nodeId: number, causeNodeId: number): boolean;
}

/** A node is down when something is down and nothing is up. */
export function reachability(services: readonly { status: Status }[]): Status {
  if (services.some(({ status }) => status === 'up')) return 'up';
  return services.some(({ status }) => status === 'down') ? 'down' : 'unknown';
}

/** Whether the lists of open alarms show it. */
export const isOpenRoot = (alarm: Alarm | undefined) => alarm?.clearedAt === null && alarm.causeId === null;

/** Whether others can be listed under it: it is open, stands by itself, and its problem lasts. */
export const isLiveRoot = (alarm: Alarm | undefined) => isOpenRoot(alarm) && alarm?.recoveredAt === null;
