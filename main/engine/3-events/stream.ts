import { setImmediate } from 'node:timers/promises';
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
import type { BulkStore } from '../runtime/storage/bulk-store.ts';
import { applyDefinitions, eventOfDraft, type ComposedEvent } from './compose.ts';
import type { EventDefinitions } from './definitions.ts';
import type { EventsProgram } from './events.worker.ts';
import type { EventParcel } from './store.ts';

const GATHER_MS = 20;
/** Each transaction has a fixed cost, so after a batch this large the next is gathered for longer. */
const BUSY = { events: 20, gatherMs: 100 };
const MAX_BATCH = 500;
const NEWS_MS = 250;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  file: BulkStore<EventsProgram>;
  definitions: EventDefinitions;
  read: Subject['read'];
}

/** A subscribe event's password is for its listener alone, and never for the log. */
function withoutPassword(event: ComposedEvent['event']): ComposedEvent['event'] {
  if (event.uei !== UEI.rtcSubscribe) return event;
  return { ...event, parameters: event.parameters.filter(({ name }) => name !== 'passwd') };
}

const documentOf = (events: ComposedEvent['event'][]) =>
  JSON.stringify({ receivedAt: Date.now(), events: events.map(withoutPassword) } satisfies EventParcel);

/**
 * Takes drafts through their definitions, a batch to a transaction of the main file. From there a worker takes them
 * into the log, so an event and the alarm that it raises are committed together.
 */
export class EventStream {
  /** Inside the transaction that commits the event, so what a listener writes is committed with it. */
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
    parts.file.delivered.on(() => this.#news.add(null));
    // While the listeners can still hear, and again for whatever they publish as they stop.
    runtime.stopping.addEventListener('abort', () => this.flush());
    runtime.onStop(() => this.flush());
  }

  /** Stores the event within moments. Inside a transaction, it does so only if that is committed. */
  publish(draft: EventDraft): void {
    this.parts.runtime.database.afterCommit(() => {
      const composed = this.#compose(draft);
      if (!composed) return;
      (this.#isBusy ? this.#later : this.#soon).add(null);
      if (this.#waiting.push(composed) >= MAX_BATCH) this.flush();
    });
  }

  /** Commits the events with the caller's transaction. */
  publishNow(drafts: readonly EventDraft[]): void {
    const batch = drafts.flatMap((draft) => this.#compose(draft) ?? []);
    if (batch.length > 0) this.#commit(batch);
  }

  /**
   * Adds past events to the log, all or none, and lets polls in between the pieces. They keep their own words, and no
   * listener hears of them.
   */
  async restore(pieces: Iterable<readonly EventDraft[]>): Promise<void> {
    const { inventory, definitions, file, read } = this.parts;
    const compose = (draft: EventDraft) => {
      const subject = { event: eventOfDraft(draft, inventory), read };
      return applyDefinitions(draft, subject, { builtIn: definitions.match(subject).builtIn }).event;
    };
    const documents: string[] = [];
    for (const drafts of pieces) {
      documents.push(documentOf(drafts.map(compose)));
      await setImmediate();
    }
    this.flush();
    await file.call('append', documents);
    this.#news.add(null);
  }

  /** Commits what is waiting now, and says whether it could. */
  flush(): boolean {
    const batch = this.#waiting;
    if (batch.length === 0) return true;
    this.#waiting = [];
    this.#isBusy = batch.length >= BUSY.events;
    try {
      this.#commit(batch);
      return true;
    } catch (error) {
      this.#log.error(`${countOf(batch.length, 'event')} could not be stored: ${messageOf(error)}`);
      return false;
    }
  }

  /** Undefined if its definition discards it. */
  #compose(draft: EventDraft): ComposedEvent | undefined {
    const { inventory, definitions, read } = this.parts;
    const subject = { event: eventOfDraft(draft, inventory), read };
    const matched = definitions.match(subject);
    return matched.own?.discard ? undefined : applyDefinitions(draft, subject, matched);
  }

  #commit(batch: ComposedEvent[]): void {
    const { runtime, file, inventory } = this.parts;
    const events = batch.map(({ event }) => event);
    for (const event of events) {
      if (!inventory.nodes.has(event.nodeId ?? 0)) event.nodeId = null;
      if (!inventory.services.has(event.serviceId ?? 0)) event.serviceId = null;
    }
    runtime.database.transaction(() => {
      file.send({ document: documentOf(events), bytes: null }, { keep: true });
      // A listener that fails must not cost the others in the batch their place.
      for (const composed of batch) runtime.background(this.#log, () => this.published.emit(composed));
    });
  }
}
