/**
 * How far the rows at `index` moved between two versions of a list, if that can be told. Two neighbours must agree, so
 * that a view follows rows pushed along by others and not one row that sorted elsewhere. Either list may have holes.
 */
export function shiftAt<Row>(
  index: number,
  before: readonly (Row | undefined)[],
  after: readonly (Row | undefined)[],
  key: (row: Row) => unknown,
): number | undefined {
  const keyOf = (row: Row | undefined) => (row === undefined ? undefined : key(row));
  for (let at = index; at < Math.min(index + 3, before.length - 1) && before[at] !== undefined; at++) {
    const wanted = keyOf(before[at]);
    const found = keyOf(after[at]) === wanted ? at : after.findIndex((row) => keyOf(row) === wanted);
    if (found >= 0 && keyOf(after[found + 1]) === keyOf(before[at + 1])) return found - at;
  }
  return undefined;
}
