/** The rows of a profile's table: their names and ports, and whether a rule means them. */
import { patternOf } from '#shared/devices/pattern.ts';
import { listOf, type Column, type Condition, type ProfileTable } from '#shared/devices/profile.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import { addressEnding, routerIdEnding } from './addresses.ts';
import { wordsOf, type Cells } from './cells.ts';
import { BRIDGE_PORT_IF_INDEX, entityNames, entityPorts, portNames } from './entities.ts';
import { leadingNumber } from './parts.ts';

const PLACEHOLDER = /\{([^}]+)\}/g;

export interface Row {
  index: string;
  /** Empty where the table gives none. */
  name: string;
  ifIndex: number | undefined;
}

type Choice = Pick<ProfileTable, 'where' | 'unless'>;

export const columnOid = (table: ProfileTable, column: Column): Oid =>
  String(column).includes('.') ? String(column) : `${table.oid}.${column}`;

/** Such as the unit that the user chose for all of a device's thermometers. It holds for every row. */
export const isScalar = (column: Oid) => column.endsWith('.0');

function cellAt(cells: Cells, table: ProfileTable, index: string, key: string) {
  const column = columnOid(table, key);
  return cells.cell(column, isScalar(column) ? '' : index);
}

const isColumn = (key: string) => /^\d/.test(key);
const placeholdersOf = (table: ProfileTable) =>
  listOf(table.name).flatMap((name) => [...name.matchAll(PLACEHOLDER)].map(([, key = '']) => key));

/** Those that name the rows and choose among them. */
export function describingColumns(table: ProfileTable): Oid[] {
  const conditions = [table, ...table.figures].flatMap(({ where, unless }) => [
    where ?? {},
    ...listOf<Condition>(unless),
  ]);
  const keys = [...placeholdersOf(table), ...conditions.flatMap(Object.keys)].filter(isColumn);
  return [...keys, ...listOf(table.entity)].map((column) => columnOid(table, column));
}

function textAt(cells: Cells, table: ProfileTable, index: string, key: string): string {
  if (isColumn(key)) return wordsOf(cellAt(cells, table, index, key));
  return key === 'index' ? index : (index.split('.')[Number(key.slice('index.'.length)) - 1] ?? '');
}

/** A cell that is missing fails `where`, and has no say in `unless`. */
export function isChosen(cells: Cells, table: ProfileTable, { where, unless }: Choice, row: Omit<Row, 'ifIndex'>) {
  const verdicts = (condition: Condition) =>
    Object.entries(condition).map(([key, wanted]) => {
      if (isColumn(key) && !cellAt(cells, table, row.index, key)) return null;
      const text = key === 'name' ? row.name : textAt(cells, table, row.index, key);
      return typeof wanted === 'number' ? leadingNumber(text) === wanted : patternOf(wanted).test(text);
    });
  const excludes = (found: (boolean | null)[]) => found.includes(true) && !found.includes(false);
  return verdicts(where ?? {}).every(Boolean) && !listOf(unless).map(verdicts).some(excludes);
}

async function portsOf(cells: Cells, { port }: ProfileTable): Promise<(number: string) => string> {
  if (port === 'entity') {
    const ports = await entityPorts(cells);
    return (entity) => ports.get(entity) ?? '';
  }
  if (port !== 'bridgePort') return (ifIndex) => (port ? ifIndex : '');
  await cells.walk([BRIDGE_PORT_IF_INDEX]);
  return (bridgePort) => cells.text(BRIDGE_PORT_IF_INDEX, bridgePort) || bridgePort;
}

/** The describing columns have been read. */
export async function describeRows(cells: Cells, table: ProfileTable, indexes: readonly string[]): Promise<Row[]> {
  const used = placeholdersOf(table);
  const entityOf = (index: string) => textAt(cells, table, index, String(table.entity ?? 'index.1'));
  const toPort = await portsOf(cells, table);
  const portOf = (index: string) => toPort(table.port === 'entity' ? entityOf(index) : (index.split('.')[0] ?? ''));
  const entityName = await entityNames(cells, used.includes('entity') ? indexes.map(entityOf) : []);
  const portName = await portNames(cells, used.includes('port') ? indexes.map(portOf) : []);

  function textFor(index: string, key: string): string {
    if (key === 'entity') return entityName(entityOf(index));
    if (key === 'port') return portName(portOf(index)) || (portOf(index) && `Port ${portOf(index)}`);
    if (key === 'address') return addressEnding(index) ?? '';
    if (key === 'routerId') return routerIdEnding(index) ?? '';
    if (key === 'row') return indexes.length > 1 ? index : ' ';
    return textAt(cells, table, index, key);
  }
  function nameOf(index: string): string {
    const isWhole = (template: string) =>
      [...template.matchAll(PLACEHOLDER)].every(([, key = '']) => textFor(index, key));
    const name = (listOf(table.name).find(isWhole) ?? '').replace(PLACEHOLDER, (_, key: string) => textFor(index, key));
    const trimmed = table.trim ? patternOf(table.trim).matcher(name).replaceAll('') : name;
    return trimmed.replace(/\s+/g, ' ').trim();
  }
  return indexes.map((index) => ({ index, name: nameOf(index), ifIndex: Number(portOf(index)) || undefined }));
}
