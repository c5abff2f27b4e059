import { MINUTE } from '../duration.ts';
import type { Alarm } from './alarm.ts';
import { MONITOR, walkUpstream } from './dependencies.ts';
import { isLiveRoot, reachability, type Situation } from './situation.ts';

/** Devices on batteries fail one after another. One that answers for longer than this does not need the other. */
export const SAME_FAULT_WITHIN_MS = 5 * MINUTE;

/** The dead node that cuts another off, by what has become of its own alarm. */
export type Cause =
  | { kind: 'open'; nodeId: number; alarm: Alarm }
  | { kind: 'cleared'; nodeId: number; alarm: Alarm }
  | { kind: 'maintenance' | 'undecided'; nodeId: number; alarm?: undefined };

const statusOf = (situation: Situation, nodeId: number) =>
  nodeId === MONITOR ? 'up' : reachability(situation.servicesOf(nodeId));

/** The nodes up to the first that is up or down, on each way. One that is paused, unknown or bare says nothing. */
export const nearestUpstream = (situation: Situation, nodeId: number, blockedAt?: number | null) =>
  walkUpstream(situation.upstreamOf, nodeId, (id) => id !== blockedAt && statusOf(situation, id) === 'unknown');

const hasWay = (situation: Situation, nodeId: number, blockedAt?: number | null) =>
  nearestUpstream(situation, nodeId, blockedAt).some((id) => statusOf(situation, id) === 'up');

/** A dead node that has a way to it is a fault of its own, and what lies beyond it explains nothing. */
function darkUpstream(situation: Situation, nodeId: number, blockedAt?: number | null): number[] {
  return walkUpstream(situation.upstreamOf, nodeId, (id) => {
    const status = statusOf(situation, id);
    return status === 'unknown' || (status === 'down' && !hasWay(situation, id, blockedAt));
  });
}

/** The open alarm that another is listed under. */
function rootAbove(situation: Situation, alarm: Alarm | undefined): Alarm | undefined {
  const root = alarm?.causeId ? situation.alarm(alarm.causeId) : undefined;
  return isLiveRoot(root) ? root : undefined;
}

function asCause(situation: Situation, nodeId: number): Cause {
  const own = situation.nodeAlarm(nodeId);
  const root = rootAbove(situation, own);
  // Its only way leads through a cause that has become unknown. With another way, it is a fault of its own.
  const isBehindUnknown = root && hasWay(situation, nodeId) && !(root.nodeId && hasWay(situation, nodeId, root.nodeId));
  const open = isLiveRoot(own) ? own : isBehindUnknown && root;
  if (open) return { kind: 'open', nodeId, alarm: open };
  if (own?.clearedAt !== null && situation.inMaintenance(nodeId)) return { kind: 'maintenance', nodeId };
  return own?.causeId === null ? { kind: 'cleared', nodeId, alarm: own } : { kind: 'undecided', nodeId };
}

/** Until when a node may have answered and still be a victim of this cause: not after someone has dealt with that. */
function explainsUntil(situation: Situation, { nodeId, alarm }: Cause): number {
  const starts = situation.servicesOf(nodeId).map(({ status, since }) => (status === 'down' ? since : 0));
  const downSince = Math.max(...starts);
  const dealtWith = [alarm?.acknowledgedAt, alarm?.clearedAt].map((time) =>
    time && time >= downSince ? time : Infinity,
  );
  return Math.min(downSince + SAME_FAULT_WITHIN_MS, ...dealtWith);
}

/** The dead nodes that could explain a node's outage, the nearest first. There are none while any way is open. */
function suspectsFor(situation: Situation, nodeId: number): Cause[] {
  const own = situation.nodeAlarm(nodeId);
  const root = rootAbove(situation, own);
  // Unknown changes nothing: what is listed under a node stays there until that is seen up.
  if (hasWay(situation, nodeId, root?.nodeId)) return [];
  const dark = darkUpstream(situation, nodeId, root?.nodeId);
  if (root?.nodeId && dark.includes(root.nodeId) && statusOf(situation, root.nodeId) !== 'up')
    return [{ kind: 'open', nodeId: root.nodeId, alarm: root }];

  const standsAloneSince = own?.causeId === null ? own.lastAt : 0;
  const apartAt = Math.max(situation.evidenceOf(nodeId).answeredAt, standsAloneSince);
  return dark
    .filter((id) => statusOf(situation, id) === 'down')
    .map((id) => asCause(situation, id))
    .filter((cause) => cause.alarm?.nodeId !== nodeId && apartAt <= explainsUntil(situation, cause));
}

function likeliest(situation: Situation, suspects: readonly Cause[]): Cause | undefined {
  const topmostFirst = [...suspects].reverse();
  return (
    suspects.find(({ kind }) => kind === 'open') ??
    suspects.find(({ kind, nodeId }) => kind === 'undecided' && hasWay(situation, nodeId)) ??
    topmostFirst.find(({ kind }) => kind === 'cleared') ??
    topmostFirst.find(({ kind }) => kind === 'maintenance')
  );
}

/** What cuts a dead node off, if anything does. An `undecided` cause is about to get an alarm, or to be found up. */
export function rootCauseOf(situation: Situation, nodeId: number): Cause | undefined {
  const suspects = suspectsFor(situation, nodeId);
  // In a ring each lies upstream of the others, and they must not all wait for one another.
  const goesFirst = (otherId: number) => otherId < nodeId || !darkUpstream(situation, otherId).includes(nodeId);
  const willStandAlone = (otherId: number) => !likeliest(situation, suspectsFor(situation, otherId));
  return (
    likeliest(situation, suspects) ??
    suspects.find(({ nodeId: otherId }) => goesFirst(otherId) && willStandAlone(otherId))
  );
}
