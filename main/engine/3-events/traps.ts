import { TrapAuthenticator } from '#protocols/traps/authenticator.ts';
import { TrapReceiver, type TrapSink } from '#protocols/traps/receiver.ts';
import type { Trap } from '#protocols/traps/trap.ts';
import type { EventSettings, ListenerStatus } from '#shared/api/events.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { unavailable } from '#shared/errors.ts';
import type { EventDraft } from '#shared/events/event.ts';
import { UEI } from '#shared/events/uei.ts';
import { countOf } from '#shared/text.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../1-inventory/snmp-profiles.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import { Batch } from '../runtime/batch.ts';
import type { Logger } from '../runtime/log.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Listener } from './listener.ts';
import { bootLocalEngine } from './local-engine.ts';
import type { MibReader } from './mib-reader.ts';
import type { EventStream } from './stream.ts';
import { draftOfTrap } from './trap-event.ts';

const promptsPoll = new Set<string>([UEI.coldStart, UEI.warmStart, UEI.linkDown, UEI.linkUp]);
/** However many traps a node sends, they make it polled about this often at most. */
const POLL_PAUSE_MS = 2 * SECOND;
const DROPS_TOLD_AFTER_MS = 5 * SECOND;
const DROPS_SHOWN_FOR_MS = 5 * MINUTE;

interface Arrival {
  trap: Trap;
  sender: string;
  time: number;
}

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  polling: Polling;
  stream: EventStream;
  reader: MibReader;
}

/** Turns the traps that arrive into events. */
export class Traps {
  readonly #log: Logger;
  readonly #listener: Listener<TrapReceiver>;
  #authenticator: TrapAuthenticator | undefined;
  #profileIds: number[] | null = null;
  #drops = { untold: 0, latestAt: -Infinity };
  readonly #dropNews = new Batch<null>(DROPS_TOLD_AFTER_MS, () => this.#tellOfDrops());
  /** The nodes that were just polled, and whether another trap has come since. */
  readonly #prompted = new Map<number, boolean>();

  constructor(private readonly parts: Parts) {
    const { runtime, snmpProfiles, stream } = parts;
    this.#log = runtime.log.topic('traps');
    const sink: TrapSink = {
      prepare: () => this.prepare(),
      take: (trap, sender, time) => stream.publish(this.#accept({ trap, sender, time })),
      commit: async () => {
        if (!stream.flush()) throw unavailable('Informs could not be stored.');
        await runtime.database.durable();
      },
      refuse: (sender, reason) => this.#listener.refuse(sender, reason),
      drop: (count) => this.#drop(count),
    };
    this.#listener = new Listener('traps', this.#log, (place) => {
      // A new one has forgotten the senders' clocks, which is the way out when a device was reset.
      this.#authenticator = new TrapAuthenticator(bootLocalEngine(runtime.database));
      this.#loadCredentials();
      return TrapReceiver.open(place, this.#authenticator, sink);
    });
    snmpProfiles.changed.on(() => this.#loadCredentials());
    runtime.health.watch({
      name: 'traps',
      severity: 'major',
      problem: () => this.#listener.problem ?? this.#overload(),
    });
    runtime.every(2 * SECOND, this.#log, () => this.#listener.server?.countUnseenDrops());
    runtime.every(MINUTE, this.#log, () => this.#listener.retry());
    runtime.onStop(() => this.#listener.moveTo(null).then(() => this.#dropNews.flush()));
  }

  follow({ enabled, host, port, profileIds }: EventSettings['traps']): Promise<void> {
    this.#profileIds = profileIds;
    this.#loadCredentials();
    return this.#listener.moveTo(this.parts.runtime.options.trapListen ?? (enabled ? { host, port } : null));
  }

  async status(): Promise<ListenerStatus> {
    await this.#listener.server?.countUnseenDrops();
    return { ...(await this.#listener.status()), fromFlag: this.parts.runtime.options.trapListen !== undefined };
  }

  /** To be awaited before traps are handed over. */
  prepare(): Promise<void> {
    return this.parts.reader.prepare();
  }

  /** Commits the traps that a peer received with the caller's transaction. */
  takeForwarded(arrivals: readonly Arrival[], location: string): void {
    this.parts.stream.publishNow(arrivals.map((arrival) => this.#accept(arrival, location)));
  }

  #loadCredentials(): void {
    if (!this.#authenticator) return;
    const { runtime, snmpProfiles } = this.parts;
    const chosen = snmpProfiles.usable().filter(({ id }) => this.#profileIds?.includes(id) ?? true);
    this.#authenticator.accept(
      chosen.map(({ access }) => access.credentials),
      runtime.options.trapCommunities,
    );
  }

  #accept({ trap, sender, time }: Arrival, location?: string): EventDraft {
    const draft = draftOfTrap(trap, sender, this.parts, location);
    const { nodeId, uei } = draft;
    this.#listener.counts.accepted++;
    if (nodeId && promptsPoll.has(uei)) this.parts.runtime.database.afterCommit(() => this.#promptPoll(nodeId));
    return { ...draft, time };
  }

  #promptPoll(nodeId: number): void {
    const { runtime, inventory, polling } = this.parts;
    if (this.#prompted.has(nodeId)) return void this.#prompted.set(nodeId, true);
    if (runtime.stopping.aborted || runtime.settings.current.pollingPaused) return;
    this.#prompted.set(nodeId, false);
    runtime.background(this.#log, () => polling.poller.pollNow(inventory.nodes.get(nodeId)?.services ?? [], 'confirm'));
    setTimeout(() => {
      const again = this.#prompted.get(nodeId);
      this.#prompted.delete(nodeId);
      if (again) this.#promptPoll(nodeId);
    }, POLL_PAUSE_MS).unref();
  }

  #drop(count: number): void {
    this.#listener.counts.dropped += count;
    this.#drops.untold += count;
    this.#drops.latestAt = performance.now();
    this.#dropNews.add(null);
  }

  #tellOfDrops(): void {
    const count = this.#drops.untold;
    this.#drops.untold = 0;
    this.#log.warning(`Traps came faster than they could be stored: ${countOf(count, 'was', 'were')} dropped.`);
    this.parts.stream.publish({ uei: UEI.trapsDropped, source: 'trapd', parameters: { count } });
  }

  #overload(): string | null {
    if (performance.now() - this.#drops.latestAt > DROPS_SHOWN_FOR_MS) return null;
    const count = countOf(this.#listener.counts.dropped, 'has', 'have');
    return `Traps came faster than they could be stored, and ${count} been dropped. The event log shows who sends so many.`;
  }
}
