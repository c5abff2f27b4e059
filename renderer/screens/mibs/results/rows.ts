import type { DescribedValues } from '#shared/api/mibs.ts';
import { displayValue } from '#shared/mib/format.ts';
import { decodeIndex } from '#shared/mib/table-index.ts';
import type { MibObject } from '#shared/mib/types.ts';
import { compareOids, isInSubtree, parentOid, suffixAfter } from '#shared/snmp/oid.ts';
import { isException, spacedHex, type Varbind } from '#shared/snmp/value.ts';
import { forEachInSteps, sortInSteps, type Steps } from '#shared/steps.ts';

/** A value with its definition. Its texts are worked out only when drawn, filtered or exported. */
export interface Row extends Varbind {
  object: MibObject | undefined;
  valueName: string | undefined;
}

/** Turns the batches of one call into rows. */
export function rowReader(): (batch: DescribedValues) => Row[] {
  const known = new Map<string | undefined, MibObject>();
  return ({ values, objects }) => {
    for (const object of objects) known.set(object.oid, object);
    return values.map(({ oid, type, value, object, valueName }) => {
      return { oid, type, value, valueName, object: known.get(object) };
    });
  };
}

export const varbindOf = ({ oid, type, value }: Varbind): Varbind => ({ oid, type, value });
export const nameOf = ({ oid, object }: Pick<Row, 'oid' | 'object'>) =>
  object ? object.name + oid.slice(object.oid.length) : oid;
export const readableValue = (row: Row) => displayValue(row, row.object, (oid) => row.valueName ?? oid);
export const isCounter = ({ type }: Varbind) => type === 'Counter32' || type === 'Counter64';

/** As it was on the wire: a number, an OID, or octets in hex. */
export const rawValue = ({ type, value }: Varbind) =>
  type === 'OctetString' || type === 'Opaque' ? spacedHex(value) : value;

/** `ifIndex 3` */
export function readableIndex({ oid, object }: Row): string | undefined {
  const parts = object?.index && decodeIndex(suffixAfter(oid, object.oid), object.index);
  return parts?.map(({ name, display }) => `${name} ${display}`).join(', ');
}

export const toText = (rows: readonly Row[]) =>
  rows
    .map(
      (row) =>
        `${row.object?.module ? `${row.object.module}::` : ''}${nameOf(row)} = ${row.type}: ${readableValue(row)}\n`,
    )
    .join('');

/** Each OID once, in order, with the newer value where both have one. */
export function mergeRows(older: readonly Row[], newer: readonly Row[]): Row[] {
  const byOid = new Map([...older, ...newer].map((row) => [row.oid, row]));
  return [...byOid.values()].sort((a, b) => compareOids(a.oid, b.oid));
}

/** Puts newer values in the place of those with their OIDs. */
export function replaceRows(older: readonly Row[], newer: readonly Row[]): Row[] {
  const byOid = new Map(newer.map((row) => [row.oid, row]));
  return older.map((row) => byOid.get(row.oid) ?? row);
}

export interface GridRow {
  /** What follows the column's OID. */
  instance: string;
  /** By the column's number. */
  cells: Record<string, Row | undefined>;
}

export interface Grid {
  /** A cell of each, by the column's number. */
  columns: Map<string, Row>;
  rows: GridRow[];
}

/** The values under a table's entry as a grid, whether or not a MIB describes it. */
export function* tabulate(rows: readonly Row[], entry: string): Steps<Grid> {
  const columns = new Map<string, Row>();
  const byInstance = new Map<string, GridRow>();
  yield* forEachInSteps(rows, (row) => {
    const dot = row.oid.indexOf('.', entry.length + 1);
    if (dot < 0 || !isInSubtree(row.oid, entry) || isException(row)) return;
    const [column, instance] = [row.oid.slice(entry.length + 1, dot), row.oid.slice(dot + 1)];
    let gridRow = byInstance.get(instance);
    if (!gridRow) byInstance.set(instance, (gridRow = { instance, cells: {} }));
    gridRow.cells[column] = row;
    if (!columns.has(column)) columns.set(column, row);
  });
  return { columns, rows: yield* sortInSteps([...byInstance.values()], (a, b) => compareOids(a.instance, b.instance)) };
}

/** The entries of the tables that these rows have cells of. */
export function entriesIn(rows: readonly Row[]): string[] {
  const entries = new Set<string>();
  let last: MibObject | undefined;
  for (const { object } of rows) {
    if (object !== last && object?.kind === 'column') entries.add(parentOid(object.oid));
    last = object;
  }
  return [...entries];
}
