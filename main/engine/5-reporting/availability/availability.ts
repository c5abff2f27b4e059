import { availabilitySettings, type availabilityCalls, type AvailabilitySettings } from '#shared/api/availability.ts';
import { figuresOf, sumTallies } from '#shared/availability/figures.ts';
import { selectorOf, type Categories, type Selector } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import type { Maintenance } from '../../4-alerting/alarms/maintenance.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { AvailabilityCalculator } from './calculator.ts';
import type { Snapshot } from './snapshot.ts';
import { followSubscribeEvents, isAllowed } from './subscribe-events.ts';
import { Subscribers } from './subscribers.ts';
import { Throttle } from './throttle.ts';

const SETTINGS_FACT = 'availabilitySettings';
const NODES_PREVIEWED = 50;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  categories: Categories;
  polling: Polling;
  events: Events;
  alarms: { maintenance: Maintenance };
}

const everyService: Selector = ({ services }) => services;

export class Availability {
  readonly categories: Categories;
  readonly subscribers: Subscribers;
  readonly #calculator: AvailabilityCalculator;
  readonly #throttle = new Throttle(
    () => this.settings,
    () => this.#publish(),
  );
  #settings: AvailabilitySettings;

  constructor(private readonly parts: Parts) {
    const { runtime, polling } = parts;
    const settings = () => this.settings;
    this.#settings = availabilitySettings.parse(runtime.database.readFact(SETTINGS_FACT) ?? {});
    this.#calculator = new AvailabilityCalculator(parts, () => this.settings.windowMs);
    this.categories = parts.categories;
    this.subscribers = new Subscribers(runtime, settings, () => this.#snapshot(this.settings.windowMs));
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
    'availability.categories': ({ windowMs = this.settings.windowMs }) => ({
      windowMs,
      categories: this.#snapshot(windowMs).categories.map(({ id, nodes }) => {
        const { select, ...category } = this.categories.get(id);
        return { ...category, ...figuresOf(sumTallies(nodes.map(({ tally }) => tally))) };
      }),
    }),
    'availability.report': ({ categoryId, nodeId, from, to = Infinity, zone }) => {
      const { inventory } = this.parts;
      const end = Math.min(to, Date.now());
      const nodes = nodeId ? [inventory.node(nodeId)] : [...inventory.nodes.values()];
      const select = categoryId ? this.categories.get(categoryId).select : everyService;
      return this.#calculator.report(nodes, select, { start: from ?? end - this.settings.windowMs, end }, zone);
    },
    'availability.settings': () => this.settings,
    'availability.configure': (settings) => this.configure(settings),
    'categories.preview': (selection) => {
      const select = selectorOf(selection);
      const nodes = [...this.parts.inventory.nodes.values()].filter((node) => select(node).length > 0);
      return {
        nodeCount: nodes.length,
        serviceCount: nodes.reduce((count, node) => count + select(node).length, 0),
        nodes: nodes
          .slice(0, NODES_PREVIEWED)
          .map((node) => ({ id: node.id, label: node.label, services: select(node).map(({ name }) => name) })),
      };
    },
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

  #snapshot(windowMs: number): Snapshot {
    const end = Date.now();
    const period = { start: end - windowMs, end };
    const { all } = this.categories;
    const nodes = this.#calculator.byNode(
      all.map(({ select }) => select),
      period,
    );
    return { period, categories: all.map(({ id, name }, index) => ({ id, name, nodes: nodes[index] ?? [] })) };
  }

  #publish(): void {
    const { runtime } = this.parts;
    runtime.push('availability.changed', {});
    runtime.background(runtime.log.topic('availability'), () => this.subscribers.send());
  }
}

export const startAvailability = (parts: Parts) => new Availability(parts);
