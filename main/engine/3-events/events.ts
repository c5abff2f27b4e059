import type { eventCalls } from '#shared/api/events.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import type { Emitter } from '#shared/emitter.ts';
import type { EventDraft, PublishedEvent } from '#shared/events/event.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../1-inventory/snmp-profiles.ts';
import type { Collection } from '../2-monitoring/collection/collection.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import type { Identities } from '../2-monitoring/identity/identities.ts';
import type { Mibs } from '../2-monitoring/mibs/mibs.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { BulkStore } from '../runtime/storage/bulk-store.ts';
import { definitionHandlers } from './definition-handlers.ts';
import { EventDefinitions } from './definitions.ts';
import type { EventsProgram } from './events.worker.ts';
import { logHandlers } from './log-handlers.ts';
import { MibReader } from './mib-reader.ts';
import { publishOwnEvents } from './own-events.ts';
import { Senders } from './senders.ts';
import { EventSettingsStore } from './settings.ts';
import { EventStream } from './stream.ts';
import { Traps } from './traps.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  polling: Polling;
  identities: Identities;
  discovery: Discovery;
  mibs: Mibs;
  collection: Collection;
}

export interface Events {
  /** Stores the event within moments. Inside a transaction, it does so only if that is committed. */
  publish: (draft: EventDraft) => void;
  /** Inside the transaction that commits the event, so what a listener writes is committed with it. */
  published: Emitter<PublishedEvent>;
  file: BulkStore<EventsProgram>;
  definitions: EventDefinitions;
  settings: EventSettingsStore;
  traps: Traps;
  handlers: Handlers<typeof eventCalls>;
}

export function startEvents(given: Parts): Events {
  const { runtime } = given;
  const { database } = runtime;
  const log = runtime.log.topic('events');
  const file = new BulkStore<EventsProgram>(runtime, 'events');
  const definitions = new EventDefinitions(runtime);
  const reader = new MibReader(given);
  const stream = new EventStream({ ...given, file, definitions, read: reader.read });
  const parts = { ...given, file, definitions, reader, stream };
  const [traps, senders] = [new Traps(parts), new Senders(parts)];
  const publish = (draft: EventDraft) => stream.publish(draft);
  publishOwnEvents(parts, publish);

  async function listen(): Promise<void> {
    if (runtime.options.oneOff) return;
    await Promise.all([traps.follow(settings.current.traps), senders.follow(settings.current.senders)]);
  }
  function discardOld(): Promise<void> {
    const { days, maxEvents } = settings.current.retention;
    return file.call('discard', { oldestKept: runtime.retentionClock.now() - days * DAY, maxCount: maxEvents });
  }
  const settings = new EventSettingsStore(database, async () => {
    runtime.background(log, discardOld);
    await listen();
    runtime.push('events.settingsChanged', {});
  });
  runtime.background(log, listen);
  runtime.every(MINUTE, log, discardOld);

  const handlers: Events['handlers'] = {
    ...logHandlers(parts),
    ...definitionHandlers(parts),
    'events.settings': () => settings.current,
    'events.configure': (changes) => settings.edit(changes),
    'events.status': async () => ({
      traps: await traps.status(),
      senders: await senders.status(),
      storedCount: await file.call('count', undefined),
    }),
  };
  return { publish, published: stream.published, file, definitions, settings, traps, handlers };
}
