import { Emitter } from '#shared/emitter.ts';
import { messageOf } from '#shared/errors.ts';
import type { EventDraft, PublishedEvent } from '#shared/events/event.ts';
import type { Subject } from '#shared/events/subject.ts';
import { UEI } from '#shared/events/uei.ts';
import { countOf } from '#shared/text.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import { Batch } from '../runtime/batch.ts';
import type { Logger } from '../runtime/log.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { applyDefinitions, eventOfDraft, type ComposedEvent } from './compose.ts';
import type { EventDefinitions } from './definitions.ts';
import type { EventStore } from './store.ts';

const GATHER_MS = 20;
/** Each transaction has a fixed cost, so after a batch this large the next is gathered for longer. */
const BUSY = { events: 20, gatherMs: 100 };
const MAX_BATCH = 500;
const NEWS_MS = 250;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  store: EventStore;
  definitions: EventDefinitions;
  read: Subject['read'];
}

/** A subscribe event's password is for its listener alone, and never for the log. */
function withoutPassword(event: ComposedEvent['event']): ComposedEvent['event'] {
  if (event.uei !== UEI.rtcSubscribe) return event;
  return { ...event, parameters: event.parameters.filter(({ name }) => name !== 'passwd') };
}

/** Takes drafts through their definitions to the store, a batch to a transaction. */
export class EventStream {
  /** Inside the transaction that stores the event, so what a listener writes is committed with it. */
  readonly published = new Emitter<PublishedEvent>();
  #waiting: ComposedEvent[] = [];
  readonly #log: Logger;
  readonly #soon = new Batch<null>(GATHER_MS, () => this.flush());
  readonly #later = new Batch<null>(BUSY.gatherMs, () => this.flush());
  #isBusy = false;
  readonly #news = new Batch<null>(NEWS_MS, () => this.parts.runtime.push('events.stored', {}));

  constructor(private readonly parts: Parts) {
    const { runtime } = parts;
    this.#log = runtime.log.topic('events');
    // While the listeners can still hear, and again for whatever they publish as they stop.
    runtime.stopping.addEventListener('abort', () => this.flush());
    runtime.onStop(() => this.flush());
  }

  /** Stores the event within moments. Inside a transaction, it does so only if that is committed. */
  publish(draft: EventDraft): void {
    const { runtime, inventory, definitions, read } = this.parts;
    runtime.database.afterCommit(() => {
      const subject = { event: eventOfDraft(draft, inventory), read };
      const matched = definitions.match(subject);
      if (matched.own?.discard) return;
      (this.#isBusy ? this.#later : this.#soon).add(null);
      if (this.#waiting.push(applyDefinitions(draft, subject, matched)) >= MAX_BATCH) this.flush();
    });
  }

  /** Adds past events to the log, all or none. They keep their own words, and no listener hears of them. */
  restore(drafts: readonly EventDraft[]): void {
    const { inventory, definitions, store, read } = this.parts;
    const events = drafts.map((draft) => {
      const subject = { event: eventOfDraft(draft, inventory), read };
      return applyDefinitions(draft, subject, { builtIn: definitions.match(subject).builtIn }).event;
    });
    this.flush();
    store.append(events.map(withoutPassword), Date.now());
    this.#news.add(null);
  }

  /** Stores what is waiting now, and says whether it could. */
  flush(): boolean {
    const batch = this.#waiting;
    if (batch.length === 0) return true;
    this.#waiting = [];
    this.#isBusy = batch.length >= BUSY.events;
    try {
      this.parts.runtime.database.transaction(() => this.#store(batch));
      this.#news.add(null);
      return true;
    } catch (error) {
      this.#log.error(`${countOf(batch.length, 'event')} could not be stored: ${messageOf(error)}`);
      return false;
    }
  }

  #store(batch: ComposedEvent[]): void {
    const { runtime, store, inventory } = this.parts;
    const events = batch.map(({ event }) => event);
    for (const event of events) {
      if (!inventory.nodes.has(event.nodeId ?? 0)) event.nodeId = null;
      if (!inventory.services.has(event.serviceId ?? 0)) event.serviceId = null;
    }
    for (const [index, event] of store.append(events.map(withoutPassword), Date.now()).entries()) {
      const whole = { ...event, parameters: events[index]?.parameters ?? [] };
      // A listener that fails must not cost the others in the batch their place.
      runtime.background(this.#log, () => this.published.emit({ event: whole, alarm: batch[index]?.alarm ?? null }));
    }
  }
}
