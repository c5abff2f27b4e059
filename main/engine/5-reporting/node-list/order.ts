export type SortKey = string | number | bigint | null;

/** Numbers come before texts, and null last. */
function compareKeys(a: SortKey, b: SortKey): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if ((typeof a === 'string') !== (typeof b === 'string')) return typeof a === 'string' ? 1 : -1;
  return a < b ? -1 : a > b ? 1 : 0;
}

interface Entry<Row> {
  readonly row: Row;
  readonly key: SortKey;
}

/** Up to one row in this many are quicker sorted afresh than picked out of all. */
const FEW_IN = 32;

/** Rows in the order of a key, and by id among equals. Those that change are merged in, so the rest is sorted once. */
export class Order<Row extends { readonly id: number }> {
  // Side by side, since an object for each row of each order would take four times the memory.
  #rows: Row[] = [];
  #keys: SortKey[] = [];
  #descending: Row[] | undefined;
  /** The rows to place again, each with the key that it had. Undefined until the first use, when all rows are. */
  #stale: Map<Row, SortKey> | undefined;

  constructor(
    private readonly all: ReadonlyMap<number, Row>,
    private readonly keyOf: (row: Row) => SortKey,
  ) {}

  /** For a row that is new, has gone, or is about to change. */
  review(row: Row): void {
    if (!this.#stale || this.#stale.has(row)) return;
    if (this.#stale.set(row, this.keyOf(row)).size > this.all.size)
      [this.#rows, this.#keys, this.#stale] = [[], [], undefined];
  }

  ascending(): readonly Row[] {
    if (this.#stale?.size !== 0) this.#merge();
    return this.#rows;
  }

  /** Equals stay in the order of their ids, and rows without a key stay last. */
  descending(): readonly Row[] {
    const [rows, keys] = [this.ascending(), this.#keys];
    if (this.#descending) return this.#descending;
    const reversed = rows.slice();
    for (let end = this.#placeOf(null, 0), start = end - 1, to = 0; end > 0; end = start--) {
      while (start > 0 && keys[start - 1] === keys[start]) start--;
      for (let at = start; at < end; at++) reversed[to++] = rows[at] as Row;
    }
    return (this.#descending = reversed);
  }

  /** Puts some of the rows, given in the order of their ids, in this order. */
  arrange(some: readonly Row[], isDescending: boolean): readonly Row[] {
    const isFew = some.length * FEW_IN < this.all.size;
    const order = isFew ? new Order(new Map(some.map((row) => [row.id, row])), this.keyOf) : this;
    const sorted = isDescending ? order.descending() : order.ascending();
    if (sorted.length === some.length) return sorted;
    const isWanted = new Uint8Array((some.at(-1)?.id ?? 0) + 1);
    for (const { id } of some) isWanted[id] = 1;
    return sorted.filter(({ id }) => isWanted[id]);
  }

  /** Where a row is, or would go. */
  #placeOf(key: SortKey, id: number): number {
    let [low, high] = [0, this.#rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((compareKeys(this.#keys[middle] ?? null, key) || (this.#rows[middle] as Row).id - id) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Makes new lists, since a report may still be reading the old. */
  #merge(): void {
    const [stale, oldRows, oldKeys] = [this.#stale, this.#rows, this.#keys];
    const isLeaving = new Uint8Array(oldRows.length);
    for (const [row, key] of stale ?? []) {
      const at = this.#placeOf(key, row.id);
      if (oldRows[at] === row) isLeaving[at] = 1;
    }
    const fresh = (stale ? [...stale.keys()].filter((row) => this.all.get(row.id) === row) : [...this.all.values()])
      .map((row): Entry<Row> => ({ row, key: this.keyOf(row) }))
      .sort((a, b) => compareKeys(a.key, b.key) || a.row.id - b.row.id);
    const [rows, keys] = [new Array<Row>(this.all.size), new Array<SortKey>(this.all.size)];
    let [from, to] = [0, 0];
    const copyUpTo = (end: number) => {
      for (; from < end; from++) {
        if (isLeaving[from]) continue;
        rows[to] = oldRows[from] as Row;
        keys[to++] = oldKeys[from] ?? null;
      }
    };
    for (const { row, key } of fresh) {
      copyUpTo(this.#placeOf(key, row.id));
      rows[to] = row;
      keys[to++] = key;
    }
    copyUpTo(oldRows.length);
    [this.#rows, this.#keys, this.#stale, this.#descending] = [rows, keys, new Map(), undefined];
  }
}
