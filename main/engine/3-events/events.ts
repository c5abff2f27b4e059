import { setImmediate } from 'node:timers/promises';
import type { eventCalls } from '#shared/api/events.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import type { Emitter } from '#shared/emitter.ts';
import type { EventDraft, PublishedEvent } from '#shared/events/event.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../1-inventory/snmp-profiles.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import type { Mibs } from '../2-monitoring/mibs/mibs.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { definitionHandlers } from './definition-handlers.ts';
import { EventDefinitions } from './definitions.ts';
import { logHandlers } from './log-handlers.ts';
import { MibReader } from './mib-reader.ts';
import { publishOwnEvents } from './own-events.ts';
import { Senders } from './senders.ts';
import { EventSettingsStore } from './settings.ts';
import { EventStore } from './store.ts';
import { EventStream } from './stream.ts';
import { Traps } from './traps.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  polling: Polling;
  discovery: Discovery;
  mibs: Mibs;
}

export interface Events {
  /** Stores the event within moments. Inside a transaction, it does so only if that is committed. */
  publish: (draft: EventDraft) => void;
  /** Inside the transaction that stores the event, so what a listener writes is committed with it. */
  published: Emitter<PublishedEvent>;
  definitions: EventDefinitions;
  settings: EventSettingsStore;
  traps: Traps;
  handlers: Handlers<typeof eventCalls>;
}

export function startEvents(given: Parts): Events {
  const { runtime } = given;
  const { database } = runtime;
  const log = runtime.log.topic('events');
  const store = new EventStore(database);
  const definitions = new EventDefinitions(runtime);
  const reader = new MibReader(given);
  const stream = new EventStream({ ...given, store, definitions, read: reader.read });
  const parts = { ...given, store, definitions, reader, stream };
  const [traps, senders] = [new Traps(parts), new Senders(parts)];
  const publish = (draft: EventDraft) => stream.publish(draft);
  publishOwnEvents(parts, publish);

  async function listen(): Promise<void> {
    if (runtime.options.oneOff) return;
    await Promise.all([traps.follow(settings.current.traps), senders.follow(settings.current.senders)]);
  }
  async function discardOld(): Promise<void> {
    const discardSome = ({ days, maxEvents } = settings.current.retention) =>
      store.discardSome(runtime.retentionClock.now() - days * DAY, maxEvents);
    while (!runtime.stopping.aborted && discardSome() > 0) await setImmediate();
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
      storedCount: store.span.count,
    }),
  };
  return { publish, published: stream.published, definitions, settings, traps, handlers };
}
