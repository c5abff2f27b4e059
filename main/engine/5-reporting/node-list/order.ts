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

/** Rows in the order of a key, and by id among equals. Those that change are merged in, so the rest is sorted once. */
export class Order<Row extends { readonly id: number }> {
  // Side by side, since an object for each row of each order would take four times the memory.
  #rows: Row[] = [];
  #keys: SortKey[] = [];
  /** Undefined until the first use, when all rows are. */
  #stale: Set<Row> | undefined;

  constructor(
    private readonly all: ReadonlyMap<number, Row>,
    private readonly keyOf: (row: Row) => SortKey,
  ) {}

  /** For a row that is new, has changed or has gone. */
  review(row: Row): void {
    if (this.#stale && this.#stale.add(row).size > this.all.size) this.#forget();
  }

  ascending(): readonly Row[] {
    if (this.#stale?.size !== 0) this.#merge();
    return this.#rows;
  }

  /** Equals stay in the order of their ids, and rows without a key stay last. */
  descending(): readonly Row[] {
    const [rows, keys] = [this.ascending(), this.#keys];
    const keyed = keys.includes(null) ? keys.indexOf(null) : keys.length;
    const reversed: Row[] = [];
    for (let end = keyed, start = end - 1; end > 0; end = start--) {
      while (start > 0 && keys[start - 1] === keys[start]) start--;
      for (let at = start; at < end; at++) reversed.push(rows[at] as Row);
    }
    return reversed.concat(rows.slice(keyed));
  }

  #forget(): void {
    [this.#rows, this.#keys, this.#stale] = [[], [], undefined];
  }

  #merge(): void {
    const stale = this.#stale;
    const fresh = (stale ? [...stale].filter((row) => this.all.get(row.id) === row) : [...this.all.values()])
      .map((row): Entry<Row> => ({ row, key: this.keyOf(row) }))
      .sort((a, b) => compareKeys(a.key, b.key) || a.row.id - b.row.id);
    const [rows, keys]: [Row[], SortKey[]] = [[], []];
    let next = 0;
    const takeFreshWhile = (isFirst: (entry: Entry<Row>) => boolean) => {
      for (let entry; (entry = fresh[next]) && isFirst(entry); next++) {
        rows.push(entry.row);
        keys.push(entry.key);
      }
    };
    this.#rows.forEach((row, at) => {
      if (stale?.has(row)) return;
      const key = this.#keys[at] ?? null;
      takeFreshWhile((entry) => (compareKeys(entry.key, key) || entry.row.id - row.id) < 0);
      rows.push(row);
      keys.push(key);
    });
    takeFreshWhile(() => true);
    [this.#rows, this.#keys, this.#stale] = [rows, keys, new Set()];
  }
}
