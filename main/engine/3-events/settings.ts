import type { EventSettings } from '#shared/api/events.ts';
import { parseAllowList } from '#shared/events/allow-list.ts';
import type { Database } from '../runtime/database.ts';

const FACT = 'eventSettings';

const defaults: EventSettings = {
  traps: { enabled: false, host: '0.0.0.0', port: 162, profileIds: null },
  senders: { enabled: false, host: '127.0.0.1', port: 5817, allow: ['127.0.0.0/8', '::1'] },
  retention: { days: 90, maxEvents: 2_000_000 },
};

export class EventSettingsStore {
  #current: EventSettings;

  constructor(
    private readonly database: Database,
    /** Puts new settings into effect. */
    private readonly apply: () => Promise<void>,
  ) {
    this.#current = { ...defaults, ...(database.readFact(FACT) as Partial<EventSettings> | undefined) };
  }

  get current(): EventSettings {
    return this.#current;
  }

  /** Groups that are left out stay as they are. Resolves once the listeners have moved. */
  async edit(changes: Partial<EventSettings>): Promise<EventSettings> {
    const {
      traps = this.#current.traps,
      senders = this.#current.senders,
      retention = this.#current.retention,
    } = changes;
    parseAllowList(senders.allow);
    this.database.writeFact(FACT, { traps, senders, retention });
    this.#current = { traps, senders, retention };
    await this.apply();
    return this.#current;
  }
}
