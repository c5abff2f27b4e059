/** Finds the parts that a table of a profile describes. */
import { listOf, type Column, type FigureRule, type ProfileTable } from '#shared/devices/profile.ts';
import { figureKinds } from '#shared/figures/kinds.ts';
import { isInSubtree, type Oid } from '#shared/snmp/oid.ts';
import type { Cells } from './cells.ts';
import { averageGauge, limitNames, numberIn, saneLimits, withDistinctNames, type Gauge, type Part } from './parts.ts';
import { amounts, ruleGauge, valueIn, type RowColumns } from './rule-gauge.ts';
import { columnOid, describeRows, describingColumns, isChosen, isScalar, type Row } from './table-rows.ts';

const MAX_NAME_LENGTH = 120;

const oidsOf = (table: ProfileTable, columns: Column | Column[] | undefined) =>
  listOf(columns).map((column) => columnOid(table, column));

const polledColumns = (table: ProfileTable, rule: FigureRule) =>
  oidsOf(table, [...amounts.flatMap((amount) => listOf(rule[amount])), ...Object.keys(rule.state ?? {})]);

const limitColumns = (table: ProfileTable, rule: FigureRule) =>
  limitNames.flatMap((name) => oidsOf(table, rule.limits?.[name]));

function columnsOf(cells: Cells, table: ProfileTable, rule: FigureRule, index: string): RowColumns | null {
  const isThere = (column: Oid) => cells.cell(column, index) !== undefined;
  const found = amounts.flatMap((amount) => {
    const column = oidsOf(table, rule[amount]).find(isThere);
    return column ? [[amount, column] as const] : [];
  });
  const states = Object.entries(rule.state ?? {})
    .map(([column, meanings]) => ({ column: columnOid(table, column), meanings }))
    .filter(({ column }) => isThere(column));
  const hasAmount = found[0]?.[0] === 'value' || found.length >= 2;
  const needsAmount = figureKinds[rule.kind].unit !== '' && rule.kind !== 'fan' && amounts.some((name) => rule[name]);
  if (!hasAmount && (needsAmount || states.length === 0)) return null;
  return { amounts: hasAmount ? Object.fromEntries(found.slice(0, found[0]?.[0] === 'value' ? 1 : 2)) : {}, states };
}

function limitsOf(cells: Cells, table: ProfileTable, rule: FigureRule, index: string) {
  const { limits = {} } = rule;
  const rawOf = (name: (typeof limitNames)[number]) => {
    const [column] = oidsOf(table, limits[name]);
    return column ? numberIn(cells.cell(column, index)) : null;
  };
  return saneLimits(rule.kind, rawOf, limits.scale || limits.convert ? limits : rule);
}

function nameOf({ kind, label }: FigureRule, { name, index }: Row): string {
  const given = [name, label].filter(Boolean).join(' ');
  return (given || `${figureKinds[kind].label}${index === '0' ? '' : ` ${index}`}`).slice(0, MAX_NAME_LENGTH);
}

function partsByRule(cells: Cells, table: ProfileTable, rule: FigureRule, rows: readonly Row[]): Part[] {
  const ignored = [...listOf(table.ignore), ...listOf(rule.ignore)];
  const gauges = new Map<string, Gauge>();
  const parts = rows.flatMap((row): Part[] => {
    const { index, ifIndex } = row;
    const columns = isChosen(cells, table, rule, row) && columnsOf(cells, table, rule, index);
    if (!columns) return [];
    const key = [...Object.values(columns.amounts), ...columns.states.map(({ column }) => column)].join();
    const gauge = gauges.get(key) ?? ruleGauge(rule, ignored, columns);
    gauges.set(key, gauge);
    const limits = limitsOf(cells, table, rule, index);
    return [{ kind: rule.kind, part: nameOf(rule, row), gauge, index, ifIndex, limits }];
  });
  if (!rule.average || parts.length === 0) return withDistinctNames(parts);
  const instances = parts.map(({ gauge, index }) => `${gauge.columns[0]}.${index}`);
  const gauge = averageGauge(instances, (cell) => valueIn(rule, ignored, cell).value);
  return [{ kind: rule.kind, part: rule.label ?? figureKinds[rule.kind].label, gauge, index: '' }];
}

export async function discoverTable(cells: Cells, table: ProfileTable): Promise<Part[]> {
  const polled = table.figures.flatMap((rule) => polledColumns(table, rule));
  await cells.walk(polled);
  const indexes = cells.indexes(...polled);
  if (indexes.length === 0) return [];

  const describing = describingColumns(table);
  await cells.get(describing.filter(isScalar));
  const limits = table.figures.flatMap((rule) => limitColumns(table, rule));
  const fixed = [...describing.filter((column) => !isScalar(column)), ...limits];
  // The maker's tables about the same rows are as long as this one. A standard table may be far longer.
  const isLookedUp = (column: Oid) => isInSubtree(column, '1.3.6.1.2') && !isInSubtree(column, table.oid);
  await cells.walk(fixed.filter((column) => !isLookedUp(column)));
  for (const column of fixed.filter(isLookedUp)) await cells.lookUp(column, indexes);

  const chosen = (await describeRows(cells, table, indexes)).filter((row) => isChosen(cells, table, table, row));
  // The only row that is left needs no number in its name.
  const rows = chosen.length === 1 ? await describeRows(cells, table, [chosen[0]?.index ?? '']) : chosen;
  return table.figures.flatMap((rule) => partsByRule(cells, table, rule, rows));
}
