import { tick, untrack } from 'svelte';
import { SECOND } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import { MAX_PAGE_ROWS } from '#shared/limits.ts';
import type { Page, PageRange } from '#shared/page-range.ts';
import { link, listen } from '#renderer/state/engine.svelte.ts';
import type { Loadable } from '#renderer/state/query.svelte.ts';
import type { Action } from '../types.ts';
import type { DrawnRange } from './geometry.ts';
import type { RemoteRows } from './remote-rows.ts';
import { noSelection, type RowKey, type Selection } from './selection.ts';

/** Loaded on each side of the rows that are drawn. The next load begins when half of them have been scrolled through. */
const MARGIN_ROWS = 24;
const FIRST_ROWS = 40;
const ROWS_FOLLOWED = 4;
/** A larger selection follows its rows once a second, and not at each change. */
const FEW_SELECTED = 1000;

/** A list that stays in the engine. `Ref` is as much of a row as its actions need. */
interface PagedList<Row, Ref> {
  /** The filter, the order and whatever else chooses the rows. */
  view(): object;
  /** A row to load the first rows around. */
  soughtId?: number;
  revisedBy: 'nodes.revised' | 'alarms.revised';
  /** Whether its rows also change unannounced, and so are asked for each second. */
  isLive?: boolean;
  page(range: PageRange): Promise<Page<Row>>;
  ids(): Promise<number[]>;
  /** Those of the rows given that are in the view. */
  selected(ids: number[]): Promise<Ref[]>;
  shown?(row: Row): Row;
  open(id: RowKey): void;
}

/** The rows of a list that are in view, and what is selected among all of them, kept current from the engine. */
export class PagedRows<Row extends Ref & { id: number }, Ref> implements Loadable<Page<Row>>, RemoteRows {
  value = $state.raw<Page<Row> & { viewText: string }>();
  error = $state<string | null>(null);
  selection = $state.raw<Selection>(noSelection);
  drawn = $state.raw<DrawnRange>({ start: 0, end: FIRST_ROWS });

  readonly #viewText: string;
  #resolved = $state.raw<{ keys: Selection['keys']; viewText: string; refs: Ref[] }>();
  #isPageStale = true;
  #isSelectionStale = false;
  #loading: Promise<void> | undefined;
  #isClosed = false;

  /** As long as the whole list, with holes. */
  readonly rows = $derived.by(() => {
    const { total = 0, start = 0, rows: loaded = [] } = this.value ?? {};
    const rows = new Array<Row | undefined>(total);
    for (const [index, row] of loaded.entries()) rows[start + index] = this.list.shown?.(row) ?? row;
    return rows;
  });

  readonly #selectedIfLoaded = $derived.by(() => {
    const loaded = this.value?.rows.filter(({ id }) => this.selection.keys.has(id));
    return loaded?.length === this.selection.keys.size ? loaded : undefined;
  });

  /** Rows that the view hides stay selected, but are not among these. */
  readonly selected: Ref[] = $derived(this.#selectedIfLoaded ?? this.#resolved?.refs ?? []);

  /** Make it while a component is set up. */
  constructor(private readonly list: PagedList<Row, Ref>) {
    this.#viewText = $derived(JSON.stringify(list.view()));
    $effect(() => {
      void link.generation;
      untrack(() => this.reload());
    });
    $effect(() => {
      if (!this.#covers(MARGIN_ROWS / 2) || !this.isSelectionKnown) untrack(() => this.#load());
    });
    let isRevised = false;
    listen(list.revisedBy, () => {
      isRevised = this.selection.keys.size > FEW_SELECTED;
      this.reload(!isRevised);
    });
    $effect(() => {
      const timer = setInterval(() => {
        if (!document.hidden && (list.isLive || isRevised)) this.reload(isRevised);
        isRevised &&= document.hidden;
      }, SECOND);
      return () => {
        clearInterval(timer);
        this.#isClosed = true;
      };
    });
  }

  /** The selected rows, if all of them are loaded. */
  get selectedRows(): Row[] | undefined {
    return this.#selectedIfLoaded;
  }

  /** With those that the view hides. */
  get selectedIds(): number[] {
    return [...this.selection.keys].map(Number);
  }

  /** Actions on the selection, disabled while that is being worked out. */
  onceKnown(actions: Action[]): Action[] {
    return this.isSelectionKnown ? actions : actions.map((action) => ({ ...action, disabled: true }));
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
    return this.list.ids();
  }

  open(id: RowKey): void {
    this.list.open(id);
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
    const sought = !this.value && this.list.soughtId ? { ids: [this.list.soughtId], at: count >> 1 } : undefined;
    const follow = isSameView && anchor !== undefined && ids.length > 1 ? { ids, at: anchor } : sought;
    const page = await this.list.page({ ...range, follow });
    this.value = { ...page, viewText };
  }

  async #loadSelection(): Promise<void> {
    this.#isSelectionStale = false;
    if (this.#selectedIfLoaded) return void (this.#resolved = undefined);
    const [{ keys }, viewText] = [this.selection, this.#viewText];
    this.#resolved = { keys, viewText, refs: await this.list.selected(this.selectedIds) };
  }
}
