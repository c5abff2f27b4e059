import { readBluebird, type PingReport } from '#protocols/xml/bluebird.ts';
import { serveDocuments, type DocumentServer } from '#protocols/xml/document-server.ts';
import { readEventLog } from '#protocols/xml/events.ts';
import type { XmlElement } from '#protocols/xml/read.ts';
import type { EventSettings, ListenerStatus } from '#shared/api/events.ts';
import { MINUTE } from '#shared/duration.ts';
import { parseAllowList } from '#shared/events/allow-list.ts';
import type { EventDraft } from '#shared/events/event.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Listener } from './listener.ts';
import { locate } from './locate.ts';
import type { MibReader } from './mib-reader.ts';
import type { EventStream } from './stream.ts';
import { Suspects } from './suspects.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  discovery: Discovery;
  stream: EventStream;
  reader: MibReader;
}

/** Takes OpenNMS's event XML and Bluebird's SOAP messages from other programs. */
export class Senders {
  readonly #listener: Listener<DocumentServer>;
  #isAllowed = parseAllowList([]);
  readonly #suspects: Suspects;

  constructor(private readonly parts: Parts) {
    const { runtime } = parts;
    const log = runtime.log.topic('events');
    this.#suspects = new Suspects(parts);
    this.#listener = new Listener('events', log, (place) =>
      serveDocuments(place, {
        admits: (sender) => this.#isAllowed(sender),
        take: (root, sender) => this.#take(root, sender),
        refuse: (sender, reason) => this.#listener.refuse(sender, reason),
        drop: (count) => void (this.#listener.counts.dropped += count),
      }),
    );
    runtime.health.watch({ name: 'event-listener', severity: 'major', problem: () => this.#listener.problem });
    runtime.every(MINUTE, log, () => this.#listener.retry());
    runtime.onStop(() => this.#listener.moveTo(null));
  }

  follow({ enabled, host, port, allow }: EventSettings['senders']): Promise<void> {
    const { eventListen, eventAllow } = this.parts.runtime.options;
    this.#isAllowed = parseAllowList(eventAllow ?? allow);
    return this.#listener.moveTo(eventListen ?? (enabled ? { host, port } : null));
  }

  async status(): Promise<ListenerStatus> {
    return { ...(await this.#listener.status()), fromFlag: this.parts.runtime.options.eventListen !== undefined };
  }

  async #take(root: XmlElement, sender: string): Promise<void> {
    const { reader, inventory, stream } = this.parts;
    const { newAddresses = [], pings = [] } = root.name === 'Envelope' ? readBluebird(root) : {};
    const drafts: EventDraft[] = [
      ...(root.name === 'Envelope' ? [] : readEventLog(root)),
      ...newAddresses.map((address) => ({ uei: UEI.newSuspect, source: 'bluebird', address })),
      ...pings.map(({ address, status }) => ({
        uei: UEI.monitorResponse,
        source: 'bluebird',
        address,
        parameters: { status },
      })),
    ];
    await reader.prepare();
    this.#suspects.add(drafts.flatMap(({ uei, address }) => (uei === UEI.newSuspect && address ? address : [])));
    for (const draft of drafts) stream.publish({ ...locate(draft, inventory), sender });
    for (const ping of pings) this.#record(ping, sender);
    this.#listener.counts.accepted += drafts.length;
  }

  /** It counts as a poll of the address's ping service, until the next of Nightjar's own. */
  #record({ address, status }: PingReport, sender: string): void {
    const { runtime, inventory, polling } = this.parts;
    if (runtime.settings.current.pollingPaused) return;
    const result = {
      status,
      latencyMs: null,
      reason: `${sender} reports that it ${status === 'up' ? 'answers' : 'does not answer'} ping.`,
    };
    const time = Date.now();
    for (const service of inventory.nodesAt(address).flatMap((node) => (node.paused ? [] : node.services))) {
      if (service.config.kind !== 'icmp' || service.address !== address || service.paused) continue;
      polling.board.settle(service.id, result, time);
      polling.poller.measured.emit({ service, result, time });
    }
  }
}
