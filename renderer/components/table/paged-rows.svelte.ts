import { tick, untrack } from 'svelte';
import type { Output } from '#shared/api/contract.ts';
import type { NodeRow, NodeViewInput } from '#shared/api/node-list.ts';
import { SECOND } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import { MAX_PAGE_ROWS } from '#shared/limits.ts';
import type { DrawnRange } from '#renderer/components/table/geometry.ts';
import type { RemoteRows } from '#renderer/components/table/remote-rows.ts';
import { noSelection, type RowKey, type Selection } from '#renderer/components/table/selection.ts';
import { engine, link, listen } from '#renderer/state/engine.svelte.ts';
import { asKnown } from '#renderer/state/nodes.svelte.ts';
import type { Loadable } from '#renderer/state/query.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import type { NodeRef } from './node-ref.ts';

/** Loaded on each side of the rows that are drawn. The next load begins when half of them have been scrolled through. */
const MARGIN_ROWS = 24;
const FIRST_ROWS = 40;
const ROWS_FOLLOWED = 4;
/** A larger selection follows the nodes once a second, and not at each change. */
const FEW_SELECTED = 1000;

type Page = Output<'nodes.page'> & { viewText: string };

/** The rows of the node list that are in view, and what is selected among all of them, kept current from the engine. */
export class NodeRows implements Loadable<Page>, RemoteRows {
  value = $state.raw<Page>();
  error = $state<string | null>(null);
  selection = $state.raw<Selection>(noSelection);
  drawn = $state.raw<DrawnRange>({ start: 0, end: FIRST_ROWS });

  readonly #viewText: string;
  #resolved = $state.raw<{ keys: Selection['keys']; viewText: string; nodes: NodeRef[] }>();
  #isPageStale = true;
  #isSelectionStale = false;
  #loading: Promise<void> | undefined;
  #isClosed = false;

  /** As long as the whole list, with holes. */
  readonly rows = $derived.by(() => {
    const { total = 0, start = 0, rows: loaded = [] } = this.value ?? {};
    const rows = new Array<NodeRow | undefined>(total);
    for (const [index, row] of loaded.entries()) rows[start + index] = asKnown(row);
    return rows;
  });

  readonly #selectedIfLoaded = $derived.by(() => {
    const loaded = this.value?.rows.filter(({ id }) => this.selection.keys.has(id));
    return loaded?.length === this.selection.keys.size ? loaded : undefined;
  });

  /** Rows that the view hides stay selected, but are not among these. */
  readonly selected: NodeRef[] = $derived(this.#selectedIfLoaded ?? this.#resolved?.nodes ?? []);

  /** `soughtId` is a node to load the first rows around. Make it while a component is set up. */
  constructor(
    readonly view: () => NodeViewInput,
    private readonly soughtId?: number,
  ) {
    this.#viewText = $derived(JSON.stringify(view()));
    $effect(() => {
      void link.generation;
      untrack(() => this.reload());
    });
    $effect(() => {
      if (!this.#covers(MARGIN_ROWS / 2) || !this.isSelectionKnown) untrack(() => this.#load());
    });
    let isRevised = false;
    listen('nodes.revised', () => {
      isRevised = this.selection.keys.size > FEW_SELECTED;
      this.reload(!isRevised);
    });
    $effect(() => {
      // For the latest polls, which are not announced.
      const timer = setInterval(() => {
        if (!document.hidden) this.reload(isRevised);
        isRevised &&= document.hidden;
      }, SECOND);
      return () => {
        clearInterval(timer);
        this.#isClosed = true;
      };
    });
  }

  /** The selected rows, if all of them are loaded. */
  get selectedRows(): NodeRow[] | undefined {
    return this.#selectedIfLoaded;
  }

  get isSelectionKnown(): boolean {
    if (this.value?.viewText !== this.#viewText) return false;
    const resolved = this.#resolved;
    return !!this.#selectedIfLoaded || (resolved?.keys === this.selection.keys && resolved.viewText === this.#viewText);
  }

  get isSettled(): boolean {
    return this.#covers(0) && this.isSelectionKnown;
  }

  async settled(): Promise<void> {
    if (!this.isSettled) this.#load();
    while (!this.isSettled && this.#loading) await this.#loading;
  }

  keys(): Promise<RowKey[]> {
    return engine.call('nodes.ids', { view: this.view() });
  }

  open(id: RowKey): void {
    router.go(`/nodes/${id}`);
  }

  reload(withSelection = true): void {
    this.#isPageStale = true;
    this.#isSelectionStale ||= withSelection;
    this.#load();
  }

  #covers(margin: number): boolean {
    const [page, { start, end }] = [this.value, this.drawn];
    if (page?.viewText !== this.#viewText) return false;
    return (
      page.start <= Math.max(0, start - margin) && page.start + page.rows.length >= Math.min(page.total, end + margin)
    );
  }

  /** One call at a time, each for what is wanted by then. */
  #load(): void {
    if (this.#loading || this.#isClosed || !link.connected) return;
    const needsSelection = !this.isSelectionKnown || (this.#isSelectionStale && !this.#selectedIfLoaded);
    const needsPage = this.#isPageStale || !this.#covers(MARGIN_ROWS / 2);
    if (!needsPage && !needsSelection) return;
    const load = async () => {
      if (needsPage) await this.#loadPage();
      // The list scrolls to the rows that it follows before the next range is judged.
      await tick();
      if (!this.#isClosed && (!this.isSelectionKnown || this.#isSelectionStale)) await this.#loadSelection();
    };
    this.#loading = load().then(
      () => {
        [this.#loading, this.error] = [undefined, null];
        this.#load();
      },
      (error: unknown) => void ([this.#loading, this.error] = [undefined, messageOf(error)]),
    );
  }

  async #loadPage(): Promise<void> {
    this.#isPageStale = false;
    const [viewText, { start, end, anchor }] = [this.#viewText, this.drawn];
    const isSameView = this.value?.viewText === viewText;
    const count = Math.min(MAX_PAGE_ROWS, Math.max(end - start, FIRST_ROWS) + 2 * MARGIN_ROWS);
    const range = { start: isSameView ? Math.max(0, start - MARGIN_ROWS) : 0, count };
    const atTop = anchor === undefined ? [] : this.rows.slice(anchor, anchor + ROWS_FOLLOWED);
    const ids = atTop[0] ? atTop.flatMap((row) => row?.id ?? []) : [];
    const sought = !this.value && this.soughtId ? { ids: [this.soughtId], at: count >> 1 } : undefined;
    const follow = isSameView && anchor !== undefined && ids.length > 1 ? { ids, at: anchor } : sought;
    const page = await engine.call('nodes.page', { view: this.view(), ...range, follow, sparklines: true });
    this.value = { ...page, viewText };
  }

  async #loadSelection(): Promise<void> {
    this.#isSelectionStale = false;
    if (this.#selectedIfLoaded) return void (this.#resolved = undefined);
    const [{ keys }, viewText] = [this.selection, this.#viewText];
    const groups = await engine.call('nodes.selection', { view: this.view(), ids: [...keys].map(Number) });
    const many = groups.flatMap(({ ids, tags, paused, muted }) => ids.map((id) => ({ id, tags, paused, muted })));
    const ids = many.map(({ id }) => id);
    const nodes = many.length === 1 ? await engine.call('nodes.list', { ids, sparklines: false }) : many;
    this.#resolved = { keys, viewText, nodes };
  }
}
