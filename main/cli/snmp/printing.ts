import type { MibLookup } from '#protocols/mib/lookup.ts';
import { tabulate, type TableRow } from '#protocols/snmp/table.ts';
import { toCsv } from '#shared/csv.ts';
import { invalid } from '#shared/errors.ts';
import { displayValue } from '#shared/mib/format.ts';
import { decodeIndex } from '#shared/mib/table-index.ts';
import { compareOids, suffixAfter, type Oid } from '#shared/snmp/oid.ts';
import { formatValue, isException, type Varbind } from '#shared/snmp/value.ts';
import { printable } from '#shared/text.ts';
import { printJson, printLines } from '../output.ts';

export type DescribedFormat = 'text' | 'csv' | 'json';

function describe(varbind: Varbind, mibs: MibLookup) {
  const { oid, type } = varbind;
  const match = mibs.lookup(oid);
  return {
    oid,
    name: match?.name ?? oid,
    module: match?.object.module || null,
    type,
    value: isException(varbind) ? '' : formatValue(varbind),
    display: displayValue(varbind, match?.object, (value) => mibs.nameOf(value)),
    ...(type === 'OctetString' || type === 'Opaque' ? { hex: varbind.value } : {}),
  };
}

function lineOf(varbind: Varbind, mibs: MibLookup): string {
  const match = mibs.lookup(varbind.oid);
  const display = displayValue(varbind, match?.object, (value) => mibs.nameOf(value));
  return `${match?.qualifiedName ?? varbind.oid} = ${isException(varbind) ? '' : `${varbind.type}: `}${display}`;
}

/** A cell may hold line breaks, but nothing that a terminal would act on. */
function printCsv(rows: readonly string[][]): void {
  const safe = (cell: string) => cell.split(/\r?\n/).map(printable).join('\n');
  process.stdout.write(toCsv(rows.map((row) => row.map(safe))));
}

/** Gives a function that prints varbinds as they come. */
export function listPrinter(format: DescribedFormat, mibs: MibLookup): (varbinds: readonly Varbind[]) => void {
  const fields = ['oid', 'name', 'type', 'value', 'display'] as const;
  const header = [[...fields]];
  return (varbinds) => {
    if (format === 'text') return printLines(varbinds.map((varbind) => lineOf(varbind, mibs)));
    const rows = varbinds.map((varbind) => describe(varbind, mibs));
    if (format === 'json') return printJson(rows);
    printCsv([...header.splice(0), ...rows.map((row) => fields.map((name) => row[name]))]);
  };
}

/** The row object of a table that is named by itself or by its row. One that no MIB describes is taken for a table. */
export function entryOf(oid: Oid, mibs: MibLookup): Oid {
  const object = mibs.object(oid);
  if (object?.kind === 'row') return oid;
  if (object?.kind === 'table') return mibs.children(oid)[0]?.oid ?? `${oid}.1`;
  if (object?.module) throw invalid(`${object.name} is not a table. Use "snmp walk" for it.`);
  return `${oid}.1`;
}

/** The columns that hold values, in order, each by its name or else its number. */
function columnsOf(varbinds: readonly Varbind[], entry: Oid, mibs: MibLookup): Record<string, Oid> {
  const numbers = new Set(varbinds.map(({ oid }) => suffixAfter(oid, entry).replace(/\..*/, '')));
  const nameOf = (number: string) => {
    const object = mibs.object(`${entry}.${number}`);
    return object?.module ? object.name : `column ${number}`;
  };
  return Object.fromEntries([...numbers].sort(compareOids).map((number) => [nameOf(number), `${entry}.${number}`]));
}

function printGrid(lines: readonly string[][]): void {
  const cells = lines.map((line) => line.map(printable));
  const widths = cells[0]?.map((_, at) => cells.reduce((widest, line) => Math.max(widest, line[at]?.length ?? 0), 0));
  const aligned = (line: string[]) => line.map((cell, at) => cell.padEnd(widths?.[at] ?? 0)).join('  ');
  printLines(cells.map((line) => aligned(line).trimEnd()));
}

/** A grid with the index decoded; as JSON, a line a cell, row by row. */
export function printTable(varbinds: readonly Varbind[], entry: Oid, format: DescribedFormat, mibs: MibLookup): void {
  const columns = columnsOf(varbinds, entry, mibs);
  const names = Object.keys(columns);
  const rows = tabulate(varbinds, columns);
  if (format === 'json') {
    const cellsOf = ({ index, cells }: TableRow<string>) =>
      Object.entries(cells).flatMap(([column, cell]) => (cell ? { ...describe(cell, mibs), column, index } : []));
    return printJson(rows.flatMap(cellsOf));
  }
  const parts = mibs.object(entry)?.index ?? [];
  const decoded = rows.map(({ index }) => decodeIndex(index, parts));
  const isDecoded = decoded.every((values) => values !== undefined);
  const indexNames = isDecoded ? parts.map(({ name }) => name) : ['index'];
  const valueNames = names.filter((name) => !indexNames.includes(name));
  const gridLine = ({ index, cells }: TableRow<string>, at: number) => [
    ...(isDecoded ? (decoded[at] ?? []).map(({ display }) => display) : [index]),
    ...valueNames.map((name) => (cells[name] ? describe(cells[name], mibs).display : '')),
  ];
  (format === 'csv' ? printCsv : printGrid)([[...indexNames, ...valueNames], ...rows.map(gridLine)]);
}
