/** Browsers cap an element's height. A longer list scrolls more than a pixel for each pixel of its scroll bar. */
const MAX_SCROLL_HEIGHT = 8_000_000;
const SPARE_ROWS = 8;

/** Where the rows of a virtual list are. An offset is a distance down the whole list, as if all of it were drawn. */
export class ListGeometry {
  readonly scrollHeight: number;
  readonly #scale: number;

  constructor(
    readonly count: number,
    readonly rowHeight: number,
    readonly viewHeight: number,
  ) {
    const fullHeight = count * rowHeight;
    this.scrollHeight = Math.min(fullHeight, MAX_SCROLL_HEIGHT);
    this.#scale = fullHeight > MAX_SCROLL_HEIGHT ? (fullHeight - viewHeight) / (MAX_SCROLL_HEIGHT - viewHeight) : 1;
  }

  offsetAt(scrollTop: number): number {
    return this.#reachable(scrollTop) * this.#scale;
  }

  scrollTopAt(offset: number): number {
    return offset / this.#scale;
  }

  /** The rows to draw, `end` excluded, and where the first of them goes. */
  windowAt(scrollTop: number): { start: number; end: number; top: number } {
    const offset = this.offsetAt(scrollTop);
    const start = Math.max(0, Math.floor(offset / this.rowHeight) - SPARE_ROWS);
    const end = Math.min(this.count, Math.ceil((offset + this.viewHeight) / this.rowHeight) + SPARE_ROWS);
    return { start, end, top: start * this.rowHeight - offset + this.#reachable(scrollTop) };
  }

  /** The nearest scroll position at which the whole of a row is in view. */
  scrollTopShowing(index: number, scrollTop: number): number {
    const rowTop = index * this.rowHeight;
    const lowest = Math.ceil(this.scrollTopAt(rowTop + this.rowHeight - this.viewHeight));
    return Math.min(Math.floor(this.scrollTopAt(rowTop)), Math.max(lowest, scrollTop));
  }

  #reachable(scrollTop: number): number {
    return Math.max(0, Math.min(scrollTop, this.scrollHeight - this.viewHeight));
  }
}

/** The rows that are drawn, `end` excluded. */
export interface DrawnRange {
  start: number;
  end: number;
  /** The row at the top, which the view stays with. There is none while the list is not scrolled. */
  anchor?: number;
}
