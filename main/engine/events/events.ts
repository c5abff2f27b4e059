import { setImmediate } from 'node:timers/promises';
import type { eventCalls, EventSettings } from '#shared/api/events.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import type { Emitter } from '#shared/emitter.ts';
import { parseAllowList } from '#shared/events/allow-list.ts';
import type { EventDraft, PublishedEvent } from '#shared/events/event.ts';
import type { Discovery } from '../discovery/discovery.ts';
import type { Inventory } from '../inventory/inventory.ts';
import type { SnmpProfiles } from '../inventory/snmp-profiles.ts';
import type { Mibs } from '../mibs/mibs.ts';
import type { Polling } from '../polling/polling.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { definitionHandlers } from './definition-handlers.ts';
import { EventDefinitions } from './definitions.ts';
import { logHandlers } from './log-handlers.ts';
import { MibReader } from './mib-reader.ts';
import { publishOwnEvents } from './own-events.ts';
import { Senders } from './senders.ts';
import { EventStore } from './store.ts';
import { EventStream } from './stream.ts';
import { Traps } from './traps.ts';

const SETTINGS_FACT = 'eventSettings';

const defaults: EventSettings = {
  traps: { enabled: false, host: '0.0.0.0', port: 162, profileIds: null },
  senders: { enabled: false, host: '127.0.0.1', port: 5817, allow: ['127.0.0.0/8', '::1'] },
  retention: { days: 90, maxEvents: 2_000_000 },
};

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

  let settings = { ...defaults, ...(database.readFact(SETTINGS_FACT) as Partial<EventSettings> | undefined) };
  const listen = () =>
    runtime.options.oneOff || Promise.all([traps.follow(settings.traps), senders.follow(settings.senders)]);
  async function discardOld(): Promise<void> {
    const discardSome = ({ days, maxEvents } = settings.retention) =>
      store.discardSome(runtime.retentionClock.now() - days * DAY, maxEvents);
    while (!runtime.stopping.aborted && discardSome() > 0) await setImmediate();
  }
  runtime.background(log, listen);
  runtime.every(MINUTE, log, discardOld);

  const handlers: Events['handlers'] = {
    ...logHandlers(parts),
    ...definitionHandlers(parts),
    'events.settings': () => settings,
    async 'events.configure'({ traps = settings.traps, senders = settings.senders, retention = settings.retention }) {
      parseAllowList(senders.allow);
      database.writeFact(SETTINGS_FACT, { traps, senders, retention });
      settings = { traps, senders, retention };
      runtime.background(log, discardOld);
      await listen();
      runtime.push('events.settingsChanged', {});
      return settings;
    },
    'events.status': async () => ({
      traps: await traps.status(),
      senders: await senders.status(),
      storedCount: store.span.count,
    }),
  };
  return { publish, published: stream.published, definitions, traps, handlers };
}
