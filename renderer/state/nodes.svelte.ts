import { createSubscriber } from 'svelte/reactivity';
import type { NodeSummary } from '#shared/api/inventory.ts';
import type { NodeRow, NodeViewInput } from '#shared/api/node-list.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { appWide, engine, link, listen } from './engine.svelte.ts';
import { Query, type QueryOptions } from './query.svelte.ts';

const NONE = { down: 0, unknown: 0, up: 0, away: 0, paused: 0 };

/** While the engine is away, nothing is known of a node. */
export function asKnown<Node extends NodeSummary>(node: Node): Node {
  if (link.connected) return node;
  const services = node.services.map((service) => ({ ...service, status: 'unknown', reason: link.reason }));
  return { ...node, status: 'unknown', services, latencyMs: null, lossPercent: null };
}

function countsAsKnown(counts = NONE): typeof NONE {
  const { down, unknown, up, away, paused } = counts;
  return link.connected ? counts : { ...NONE, unknown: down + unknown + up + away, paused };
}

/**
 * One node, for as long as something on the screen reads it. It holds no `$state`, since the derived value that makes
 * it would not depend on that.
 */
class Watched {
  /** Undefined until the engine has answered, and null if there is no such node. */
  node: NodeSummary | null | undefined;
  readonly subscribe: () => void;
  #tellReaders: (() => void) | undefined;

  constructor(start: (watched: Watched) => () => void) {
    this.subscribe = createSubscriber((tellReaders) => {
      this.#tellReaders = tellReaders;
      return start(this);
    });
  }

  set(node: NodeSummary | null): void {
    this.node = node;
    this.#tellReaders?.();
  }
}

/** The nodes' totals, and those single nodes that are on the screen. */
class Nodes {
  readonly totals = new Query('nodes.totals', undefined, { refreshOn: ['nodes.revised'] });
  readonly counts = $derived(countsAsKnown(this.totals.value?.nodes));
  readonly serviceCounts = $derived(countsAsKnown(this.totals.value?.services));
  readonly count = $derived(Object.values(this.counts).reduce((sum, count) => sum + count));
  readonly tags = $derived(this.totals.value?.tags ?? []);
  readonly serviceNames = $derived(this.totals.value?.serviceNames ?? []);
  readonly hasIdentities = $derived((this.totals.value?.identified ?? 0) > 0);
  readonly hasRemote = $derived(this.totals.value?.locations.some((name) => name !== LOCAL) ?? false);

  readonly #watched = new Map<number, Watched>();
  readonly #stale = new Set<number>();
  #isLoading = false;

  constructor() {
    $effect(() => {
      void link.generation;
      this.#load(this.#watched.keys());
    });
    listen('nodes.revised', ({ ids }) =>
      this.#load(ids?.filter((id) => this.#watched.has(id)) ?? this.#watched.keys()),
    );
  }

  /** For what is drawn or derived: undefined at first, then the node, kept current. Elsewhere, ask the engine. */
  get(id: number | null | undefined): NodeSummary | undefined {
    const node = id ? this.#read(id) : undefined;
    return node ? asKnown(node) : undefined;
  }

  /** False until the engine has said so. */
  isGone(id: number): boolean {
    return this.#read(id) === null;
  }

  #read(id: number): NodeSummary | null | undefined {
    if (!$effect.tracking()) return this.#watched.get(id)?.node;
    let watched = this.#watched.get(id);
    if (!watched) {
      watched = new Watched((made) => this.#watch(id, made));
      this.#watched.set(id, watched);
    }
    watched.subscribe();
    return watched.node;
  }

  #watch(id: number, watched: Watched): () => void {
    this.#watched.set(id, watched);
    this.#load([id]);
    return () => this.#watched.delete(id);
  }

  /** One call at a time, so that no answer overtakes a later one. */
  #load(ids: Iterable<number>): void {
    for (const id of ids) this.#stale.add(id);
    if (this.#isLoading || this.#stale.size === 0) return;
    this.#isLoading = true;
    queueMicrotask(async () => {
      const wanted = [...this.#stale];
      this.#stale.clear();
      // When the engine is back, all are asked for again.
      const found = await engine.call('nodes.list', { ids: wanted, sparklines: false }).catch(() => undefined);
      for (const id of found ? wanted : []) this.#watched.get(id)?.set(found?.find((node) => node.id === id) ?? null);
      this.#isLoading = false;
      this.#load([]);
    });
  }
}

export const nodes = appWide(() => new Nodes());

/** The first nodes of a view, as they are now. */
export const findNodes = async (view: NodeViewInput, count: number) =>
  (await engine.call('nodes.page', { view, count })).rows;

/** The first nodes of a view, kept current while the component that made it lives. A view of null has none. */
export class FirstNodes {
  readonly #page: Query<'nodes.page'>;
  readonly rows: NodeRow[];

  constructor(view: () => NodeViewInput | null, count: number, options: QueryOptions & { sparklines?: boolean } = {}) {
    const { sparklines, ...refreshing } = options;
    const input = () => (view() ? { view: view() ?? {}, count, sparklines } : null);
    this.#page = new Query('nodes.page', input, { refreshOn: ['nodes.revised'], ...refreshing });
    this.rows = $derived(this.#page.value?.rows.map(asKnown) ?? []);
  }

  /** Of the whole view. */
  get total(): number | undefined {
    return this.#page.value?.total;
  }
}
