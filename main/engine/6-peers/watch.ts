import { formatDuration, SECOND } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';
import { countOf } from '#shared/text.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { ServiceRecord } from '../1-inventory/records.ts';
import { PAUSED, type Polling } from '../2-monitoring/polling/polling.ts';
import type { Events } from '../3-events/events.ts';
import type { Alarming } from '../4-alerting/alarms/alarms.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Locations } from './locations.ts';
import type { RemoteBoard } from './remote-board.ts';
import type { Roster } from './roster.ts';
import type { Uplink } from './uplink.ts';

const LOOK_EVERY_MS = SECOND / 2;
/** After a longer pause the engine was asleep or held up, and heard nobody through no fault of theirs. */
const ABSENCE_MS = 5 * SECOND;
/** An unknown service whose next poll is further off than this is polled out of turn. */
const WORTH_ASKING_MS = 15 * SECOND;
const LINK_KEY = 'nats';
const keyOf = (location: string) => `location:${location}`;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  events: Events;
  alarms: Alarming;
  locations: Locations;
  roster: Roster;
  remoteBoard: RemoteBoard;
  uplink: Uplink;
}

/** Notices what is no longer heard from: a location, NATS, or one service. */
export class Watch {
  /** When each location last had a peer, or was first looked at. On the steady clock. */
  readonly #wellAtMs = new Map<string, number>();
  readonly #asked = new Set<number>();
  #lookedAt = Date.now();

  constructor(private readonly parts: Parts) {
    const { runtime, uplink, locations } = parts;
    uplink.connected.on(() => this.#wellAtMs.clear());
    locations.changed.on((name) => locations.has(name) || this.#recover(name, `${name} was deleted.`));
    runtime.every(LOOK_EVERY_MS, runtime.log.topic('peers'), () =>
      parts.remoteBoard.ready.then(() => runtime.stopping.aborted || this.#look()),
    );
  }

  #look(): void {
    const { runtime, locations, uplink, alarms } = this.parts;
    if (Date.now() - this.#lookedAt > ABSENCE_MS) this.#wellAtMs.clear();
    this.#lookedAt = Date.now();
    const { names } = locations;
    if (names.length === 0) return;
    runtime.database.transaction(() => {
      const unheard = names.filter((name) => this.#review(name));
      if (!uplink.isCutOff || names.every((name) => locations.nodeIdsAt(name).size === 0))
        alarms.alarms.recover(LINK_KEY, 'No location is cut off by NATS any more.');
      else if (unheard.length > 0 && uplink.problem !== null)
        this.#raise(LINK_KEY, UEI.natsLost, null, `No remote location can be heard. ${uplink.problem}`);
    });
  }

  /** Says whether the location is silent, with something to poll. */
  #review(location: string): boolean {
    const { runtime, roster, uplink, remoteBoard, locations } = this.parts;
    const services = this.#watchedAt(location);
    const limitMs = roster.silenceLimitMs(roster.at(location).filter(({ heardAtMs }) => heardAtMs !== undefined));
    const isLive = roster.pollingAt(location).length > 0;
    if (isLive) this.#recover(location, `A peer is polling at ${location} again.`);
    if (services.length === 0) this.#recover(location, `Nothing is polled at ${location} any more.`);
    const isSilent = this.#silentForMs(location, services.length > 0) > limitMs && !isLive;

    if (runtime.settings.current.pollingPaused) {
      for (const service of services) remoteBoard.doubt(service, PAUSED);
      return false;
    }
    if (!isSilent) {
      if (isLive && uplink.isCaughtUp) this.#chase(services, limitMs, location);
      return false;
    }
    const why = uplink.problem ?? (uplink.isSetUp ? `No peer at ${location} is polling.` : 'No NATS server is set up.');
    for (const service of services) remoteBoard.doubt(service, why);
    if (uplink.isCutOff) return true;
    const nodes = countOf(locations.nodeIdsAt(location).size, 'node is', 'nodes are');
    const message = `No peer has polled at ${location} for ${formatDuration(limitMs)}, so its ${nodes} unknown.`;
    this.#raise(keyOf(location), UEI.locationLost, location, message);
    return true;
  }

  #silentForMs(location: string, isWatched: boolean): number {
    const now = performance.now();
    const polling = this.parts.roster.at(location).filter(({ admitted, beat }) => admitted && beat.state === 'polling');
    const known = isWatched ? (this.#wellAtMs.get(location) ?? now) : now;
    const wellAtMs = Math.max(known, ...polling.map(({ heardAtMs = 0 }) => heardAtMs));
    this.#wellAtMs.set(location, wellAtMs);
    return now - wellAtMs;
  }

  /** At a location that has peers: doubts what is overdue, and asks after what would stay unknown for long. */
  #chase(services: ServiceRecord[], limitMs: number, location: string): void {
    const { polling, remoteBoard } = this.parts;
    const now = Date.now();
    const wanted = services.filter((service) => {
      const leftMs = remoteBoard.knownUntil(service) - now;
      const { status } = polling.board.of(service.id);
      if (status !== 'unknown') this.#asked.delete(service.id);
      // A poll that fails takes its timeouts twice over, to be confirmed.
      const longestPollMs = 2 * service.timeoutMs * (service.retries + 1);
      if (leftMs < -limitMs - longestPollMs) remoteBoard.doubt(service, `No result has come from ${location} in time.`);
      return status === 'unknown' && leftMs > WORTH_ASKING_MS && !this.#asked.has(service.id);
    });
    for (const { id } of wanted) this.#asked.add(id);
    if (wanted.length > 0) void polling.poller.pollNow(wanted, 'routine');
  }

  #watchedAt(location: string): ServiceRecord[] {
    const { inventory, locations } = this.parts;
    const watched: ServiceRecord[] = [];
    for (const id of locations.nodeIdsAt(location)) {
      const node = inventory.node(id);
      if (!node.paused) for (const service of node.services) if (!service.paused) watched.push(service);
    }
    return watched;
  }

  #raise(key: string, uei: string, location: string | null, message: string): void {
    const { alarms, events } = this.parts;
    if (alarms.alarms.standing(key)) return;
    events.publish({ uei, source: 'peers', message });
    alarms.alarms.raise({ key, kind: 'event', uei, severity: 'major', nodeId: null, node: location, message });
  }

  #recover(location: string, message: string): void {
    const { alarms, events } = this.parts;
    if (!alarms.alarms.standing(keyOf(location))) return;
    events.publish({ uei: UEI.locationRegained, source: 'peers', message });
    alarms.alarms.recover(keyOf(location), message);
  }
}
