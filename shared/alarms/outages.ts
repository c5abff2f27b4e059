/** Which outage alarms are open, and under what. Nothing here polls, waits or stores. */
import type { Alarm } from './alarm.ts';
import { MONITOR } from './dependencies.ts';
import { nearestUpstream, rootCauseOf, type Cause } from './root-cause.ts';
import { isLiveRoot, reachability, type Situation, type WatchedService } from './situation.ts';

export type OutageStep =
  | { do: 'raise-node'; nodeId: number; reason: string; causeId: number | null }
  | { do: 'raise-service'; serviceId: number; reason: string }
  | { do: 'list'; alarm: Alarm; causeId: number | null }
  | { do: 'recover'; alarm: Alarm; service?: string }
  | { do: 'clear-with-cause'; alarm: Alarm }
  | { do: 'withdraw'; alarm: Alarm; why: 'no-outage' | 'behind-maintenance' };

/** A poll out of turn, which must begin at `since` or later. */
export interface WantedPoll {
  serviceIds: number[];
  since: number;
}

/** After its steps, ask again. With none, the node's alarms are right, or wait for its polls or for another node's. */
export interface Decision {
  steps: OutageStep[];
  polls: WantedPoll[];
}

const NOTHING: Decision = { steps: [], polls: [] };

const take = (...steps: OutageStep[]): Decision | undefined => (steps.length > 0 ? { steps, polls: [] } : undefined);
const waitFor = (polls: WantedPoll[]): Decision | undefined => (polls.length > 0 ? { steps: [], polls } : undefined);
const isUp = ({ status }: WatchedService) => status === 'up';
const isDown = ({ status }: WatchedService) => status === 'down';
const isOpen = (alarm: Alarm | undefined) => alarm?.clearedAt === null;
const polledBefore = (time: number, { polledAt }: WatchedService) => (polledAt ?? -1) < time;

/** Infinite if nothing is up. */
const upSince = (services: readonly WatchedService[]) => Math.min(...services.filter(isUp).map(({ since }) => since));

const wanted = (stale: readonly WatchedService[], since: number): WantedPoll[] =>
  stale.length > 0 ? [{ serviceIds: stale.map(({ id }) => id), since }] : [];

/** The polls that tell a dead node from a dead service, and a failure that lasts from one that ended with its excuse. */
function ownPolls(situation: Situation, nodeId: number, excusedUntil: number): WantedPoll[] {
  const services = situation.servicesOf(nodeId);
  const { confirmedAt, maintenanceChangedAt } = situation.evidenceOf(nodeId);
  const answers = services.some((service) => isUp(service) && !polledBefore(confirmedAt, service));
  const failuresSince = Math.max(excusedUntil, maintenanceChangedAt, services.some(isUp) ? upSince(services) : 0);
  const stale = services.filter(
    (service) =>
      (service.hasOutage && polledBefore(failuresSince, service)) ||
      (!isDown(service) && !answers && polledBefore(confirmedAt, service)),
  );
  return wanted(stale, Math.max(confirmedAt, failuresSince));
}

/** The polls that show that a dead node is itself to blame. One that leaves a parent unknown holds nothing back. */
function blamingPolls(situation: Situation, nodeId: number, excusedUntil: number): WantedPoll[] {
  const { failedAt } = situation.evidenceOf(nodeId);
  const polls: WantedPoll[] = [];
  let wayOpenSince = Infinity;
  for (const id of nearestUpstream(situation, nodeId)) {
    const services = id === MONITOR ? [] : situation.servicesOf(id);
    wayOpenSince = Math.min(wayOpenSince, id === MONITOR ? 0 : upSince(services));
    if (reachability(services) === 'down') continue;
    if (services.some((service) => isUp(service) && !polledBefore(failedAt, service))) continue;
    const stale = services.filter((service) => !isDown(service) && polledBefore(failedAt, service));
    polls.push(...wanted(stale, failedAt));
  }
  const since = Math.max(excusedUntil, wayOpenSince === Infinity ? 0 : wayOpenSince);
  return [...polls, ...ownPolls(situation, nodeId, since)];
}

/** One node, with its standing alarms. */
class NodeCase {
  readonly #services: readonly WatchedService[];
  readonly #own: Alarm | undefined;
  readonly #serviceAlarms: readonly { service: WatchedService; alarm: Alarm | undefined }[];

  constructor(
    private readonly situation: Situation,
    private readonly nodeId: number,
  ) {
    this.#services = situation.servicesOf(nodeId);
    this.#own = situation.nodeAlarm(nodeId);
    this.#serviceAlarms = this.#services.map((service) => ({ service, alarm: situation.serviceAlarm(service.id) }));
  }

  decide(): Decision {
    const status = reachability(this.#services);
    return (
      this.#endWhatIsOver() ??
      this.#clearWithCause() ??
      (status === 'down' ? this.#placeNode() : status === 'up' ? this.#raiseServices() : this.#keepUnknownNode()) ??
      this.#placeServices() ??
      NOTHING
    );
  }

  #endWhatIsOver(): Decision | undefined {
    const steps = this.#serviceAlarms.flatMap<OutageStep>(({ service, alarm }) =>
      alarm && !service.hasOutage ? { do: 'recover', alarm, service: service.name } : [],
    );
    const alarm = this.#own;
    if (alarm && this.#services.some(isUp)) steps.push({ do: 'recover', alarm });
    else if (alarm && !this.#services.some(({ hasOutage }) => hasOutage))
      steps.push({ do: 'withdraw', alarm, why: 'no-outage' });
    return take(...steps);
  }

  /** Clearing an alarm by hand takes along those that are listed under it. */
  #clearWithCause(): Decision | undefined {
    const alarms = [this.#own, ...this.#serviceAlarms.map(({ alarm }) => alarm)];
    const steps = alarms.flatMap<OutageStep>((alarm) => {
      const cause = isOpen(alarm) ? this.#listedUnder(alarm) : undefined;
      const wasCleared = cause?.recoveredAt === null && cause.causeId === null && !isOpen(cause);
      return alarm && wasCleared ? { do: 'clear-with-cause', alarm } : [];
    });
    return take(...steps);
  }

  /** An alarm that was cleared while it was listed is cleared only as a part of that fault, and may come back. */
  #placeNode(): Decision | undefined {
    const { situation, nodeId } = this;
    const own = this.#own;
    if (own?.causeId === null && !isOpen(own)) return undefined;
    if (!isOpen(own) && situation.inMaintenance(nodeId)) return undefined;

    const cause = rootCauseOf(situation, nodeId);
    if (cause?.kind === 'open') {
      const causeId = cause.alarm.id;
      if (own?.causeId === causeId) return undefined;
      if (own && isOpen(own)) return take({ do: 'list', alarm: own, causeId });
      return waitFor(ownPolls(situation, nodeId, 0)) ?? this.#raise(nodeId, causeId);
    }
    if (isLiveRoot(own)) return undefined;
    if (cause) return this.#placeBehind(cause);
    return (
      waitFor(blamingPolls(situation, nodeId, this.#excusedUntil(own))) ??
      (own && isOpen(own) ? take({ do: 'list', alarm: own, causeId: null }) : this.#raise(nodeId, null))
    );
  }

  /** For a cause without an open alarm. It gets one when what it cuts off must be heard of. */
  #placeBehind({ kind, nodeId: causeNodeId }: Cause): Decision | undefined {
    const { situation, nodeId } = this;
    const own = this.#own;
    if (kind === 'undecided') return NOTHING;
    if (own && !isOpen(own)) return undefined;
    const mustBeHeard =
      !situation.inMaintenance(nodeId) && (kind === 'cleared' || situation.isSingledOut(nodeId, causeNodeId));
    if (!mustBeHeard && !own) return undefined;
    const causeSince = Math.max(situation.evidenceOf(nodeId).failedAt, this.#excusedUntil(own));
    return (
      waitFor([...ownPolls(situation, nodeId, 0), ...blamingPolls(situation, causeNodeId, causeSince)]) ??
      (own && !mustBeHeard
        ? take({ do: 'withdraw', alarm: own, why: 'behind-maintenance' })
        : this.#raise(causeNodeId, null))
    );
  }

  /** A node that answers at all is not cut off, so each service that is down has an alarm of its own. */
  #raiseServices(): Decision | undefined {
    const lacking = this.#serviceAlarms.filter(
      ({ service, alarm }) => isDown(service) && (!alarm || (!isOpen(alarm) && alarm.causeId !== null)),
    );
    if (lacking.length === 0 || this.situation.inMaintenance(this.nodeId)) return undefined;
    return (
      waitFor(ownPolls(this.situation, this.nodeId, 0)) ??
      take(
        ...lacking.map(({ service: { id, reason } }): OutageStep => ({ do: 'raise-service', serviceId: id, reason })),
      )
    );
  }

  #keepUnknownNode(): Decision | undefined {
    return this.#own && isOpen(this.#own) ? this.#followCause(this.#own) : undefined;
  }

  #placeServices(): Decision | undefined {
    for (const { alarm } of this.#serviceAlarms) {
      const decision = alarm && isOpen(alarm) ? this.#placeService(alarm) : undefined;
      if (decision) return decision;
    }
    return undefined;
  }

  /** The alarm of a service that failed before its node did goes where the node's is. */
  #placeService(alarm: Alarm): Decision | undefined {
    const own = this.#own;
    if (!own) return this.#release(alarm);
    if (!isOpen(own)) return this.#followCause(alarm);
    const causeId = own.causeId ?? own.id;
    return alarm.causeId === causeId ? undefined : take({ do: 'list', alarm, causeId });
  }

  /** No open alarm is left under one that has ended, where nobody would see it. */
  #followCause(alarm: Alarm): Decision | undefined {
    const cause = this.#listedUnder(alarm);
    if (isLiveRoot(cause)) return undefined;
    const root = isOpen(cause) ? this.#listedUnder(cause) : undefined;
    if (root && isLiveRoot(root) && root.id !== alarm.id) return take({ do: 'list', alarm, causeId: root.id });
    return this.#release(alarm);
  }

  #release(alarm: Alarm): Decision | undefined {
    if (alarm.causeId === null) return undefined;
    const polls = ownPolls(this.situation, this.nodeId, this.#excusedUntil(alarm));
    return waitFor(polls) ?? take({ do: 'list', alarm, causeId: null });
  }

  #raise(nodeId: number, causeId: number | null): Decision | undefined {
    const reason = this.situation.servicesOf(nodeId).find(isDown)?.reason ?? '';
    return take({ do: 'raise-node', nodeId, reason, causeId });
  }

  #listedUnder(alarm: Alarm | undefined): Alarm | undefined {
    return alarm?.causeId ? this.situation.alarm(alarm.causeId) : undefined;
  }

  #excusedUntil(alarm: Alarm | undefined): number {
    return this.#listedUnder(alarm)?.recoveredAt ?? 0;
  }
}

/**
 * What to do next about a node's alarms. It follows from how things stand, so neither the order in which failures were
 * noticed nor a restart makes a difference.
 */
export const decideOutage = (situation: Situation, nodeId: number): Decision =>
  new NodeCase(situation, nodeId).decide();
