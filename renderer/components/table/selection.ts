export type RowKey = string | number;

export interface Selection {
  keys: ReadonlySet<RowKey>;
  /** The row that the keyboard is on. */
  cursor?: RowKey;
  /** Where a range made with Shift starts. */
  anchor?: RowKey;
}

export const noSelection: Selection = { keys: new Set() };

export const only = (key: RowKey): Selection => ({ keys: new Set([key]), cursor: key, anchor: key });

export function toggled({ keys }: Selection, key: RowKey): Selection {
  const next = new Set(keys);
  if (!next.delete(key)) next.add(key);
  return { keys: next, cursor: key, anchor: key };
}

/** From the anchor to `key` in the order shown, or `key` alone if the anchor is no longer shown. */
export function extended({ anchor }: Selection, key: RowKey, order: readonly RowKey[]): Selection {
  const from = anchor === undefined ? -1 : order.indexOf(anchor);
  if (from < 0) return only(key);
  const to = order.indexOf(key);
  return { keys: new Set(order.slice(Math.min(from, to), Math.max(from, to) + 1)), cursor: key, anchor };
}

/** In the order shown. One row is looked for without the set, since the arrow keys do that many times a second. */
export function selectedOf<Row>(rows: readonly Row[], { keys }: Selection, key: (row: Row) => RowKey): Row[] {
  if (keys.size > 1) return rows.filter((row) => keys.has(key(row)));
  const [wanted] = keys;
  const found = wanted === undefined ? undefined : rows.find((row) => key(row) === wanted);
  return found === undefined ? [] : [found];
}

/** The index that a navigation key leads to, or undefined for any other key. */
export function indexAfterKey(key: string, index: number, count: number, pageSize: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageSize,
    PageUp: -pageSize,
    End: count,
    Home: -count,
  };
  const step = steps[key];
  return step === undefined || count === 0 ? undefined : Math.max(0, Math.min(count - 1, index + step));
}
