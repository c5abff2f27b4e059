import {
  availabilitySettings,
  type availabilityCalls,
  type AvailabilitySettings,
  type Category,
  type Subscriber,
} from '#shared/api/availability.ts';
import { inTurns } from '#shared/steps.ts';
import { Encoded, piecesOf } from '#shared/transport/encoded.ts';
import type { Categories, Selector } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import type { Maintenance } from '../../4-alerting/maintenance/maintenance.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Reporter } from '../worker/reporter.ts';
import type { Records } from './downtime.ts';
import { readRecords } from './records.ts';
import type { SnapshotText } from './snapshot.ts';
import { followSubscribeEvents, isAllowed } from './subscribe-events.ts';
import { Subscribers } from './subscribers.ts';
import { Throttle } from './throttle.ts';

const SETTINGS_FACT = 'availabilitySettings';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  categories: Categories;
  polling: Polling;
  events: Events;
  reporter: Reporter;
  alarms: { maintenance: Maintenance };
}

const asStored = ({ select, ...category }: Category & { select: Selector }): Category => category;

export class Availability {
  readonly categories: Categories;
  readonly subscribers: Subscribers;
  readonly #throttle = new Throttle(
    () => this.settings,
    () => this.#publish(),
  );
  #settings: AvailabilitySettings;

  constructor(private readonly parts: Parts) {
    const { runtime, polling } = parts;
    const settings = () => this.settings;
    this.#settings = availabilitySettings.parse(runtime.database.readFact(SETTINGS_FACT) ?? {});
    this.categories = parts.categories;
    this.subscribers = new Subscribers(runtime, settings, (wanted) => this.#snapshot(wanted));
    this.categories.changed.on(() => runtime.push('availability.changed', {}));
    if (runtime.options.oneOff) return;

    followSubscribeEvents({ ...parts, settings, categories: this.categories, subscribers: this.subscribers });
    polling.outages.opened.on(() => this.#throttle.noteEvent());
    polling.outages.closed.on(() => this.#throttle.noteEvent());
    this.#throttle.rest();
    runtime.onStop(() => this.#throttle.stop());
  }

  get settings(): AvailabilitySettings {
    return this.#settings;
  }

  configure(settings: AvailabilitySettings): undefined {
    const { database } = this.parts.runtime;
    database.writeFact(SETTINGS_FACT, settings);
    for (const { id, url, byEvent } of this.subscribers.list()) {
      if (byEvent && !isAllowed(url, settings.allowedUrls)) this.subscribers.delete(id);
    }
    database.afterCommit(() => {
      this.#settings = settings;
      this.parts.runtime.push('availability.changed', {});
      if (!this.parts.runtime.options.oneOff) this.#throttle.rest();
    });
  }

  readonly handlers: Handlers<typeof availabilityCalls> = {
    'availability.categories': async ({ windowMs = this.settings.windowMs }, { signal }) => {
      const [categories, records] = [this.categories.all.map(asStored), await this.#latestRecords(windowMs, signal)];
      return { windowMs, categories: await this.parts.reporter.ask('categories', { records, categories }, { signal }) };
    },
    'availability.report': async ({ categoryId, nodeId, from, to = Infinity, zone }, { signal }) => {
      const selection = categoryId ? asStored(this.categories.get(categoryId)) : undefined;
      const end = Math.min(to, Date.now());
      const period = { start: from ?? end - this.settings.windowMs, end };
      const records = await inTurns(readRecords(this.parts, period, nodeId), signal);
      const pieces: string[] = [];
      const onProgress = (piece: string) => void pieces.push(piece);
      const report = await this.parts.reporter.ask(
        'report',
        { records, selection, nodeId, zone },
        { signal, onProgress },
      );
      return new Encoded(piecesOf({ ...report, nodes: new Encoded(pieces) }));
    },
    'availability.settings': () => this.settings,
    'availability.configure': (settings) => this.configure(settings),
    'categories.preview': (selection, { signal }) => this.parts.reporter.ask('preview', selection, { signal }),
    'categories.save': (draft) => ({ ...draft, id: this.categories.save(draft) }),
    'categories.delete': ({ id }) => this.categories.delete(id),
    'subscribers.list': () => this.subscribers.list(),
    'subscribers.save': async (draft) => {
      if (draft.categoryId) this.categories.get(draft.categoryId);
      const id = this.subscribers.save(draft);
      await this.subscribers.send(id);
      return this.subscribers.get(id);
    },
    'subscribers.delete': ({ id }) => this.subscribers.delete(id),
  };

  #latestRecords(windowMs: number, signal: AbortSignal): Promise<Records> {
    const end = Date.now();
    return inTurns(readRecords(this.parts, { start: end - windowMs, end }), signal);
  }

  async #snapshot({ format, categoryId }: Pick<Subscriber, 'format' | 'categoryId'>): Promise<SnapshotText> {
    const { runtime, reporter } = this.parts;
    const categories = this.categories.all.filter(({ id }) => id === (categoryId ?? id)).map(asStored);
    const records = await this.#latestRecords(this.settings.windowMs, runtime.stopping);
    return reporter.ask('snapshot', { records, categories, format }, { signal: runtime.stopping });
  }

  #publish(): void {
    const { runtime } = this.parts;
    runtime.push('availability.changed', {});
    runtime.background(runtime.log.topic('availability'), () => this.subscribers.send());
  }
}

export const startAvailability = (parts: Parts) => new Availability(parts);
