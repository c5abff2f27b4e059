import type { AlarmRow } from '#shared/alarms/alarm.ts';
import { alarmCells, alarmColumns, stateOf, type AlarmColumnName } from '#shared/alarms/columns.ts';
import type { AlarmView } from '#shared/api/alarms.ts';
import type { CheckedInput, Output } from '#shared/api/contract.ts';
import { toClipboardText, toCsv } from '#shared/csv.ts';
import { severities, severityRank } from '#shared/events/severity.ts';
import { withIds } from '#shared/page-range.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import { filterOf, naturalKey } from '#shared/text-search.ts';
import { Order, type SortKey } from '../node-list/order.ts';

export interface AlarmUpdate {
  /** What the table held until now is out of date. */
  isFirst: boolean;
  /** The JSON of an `AlarmRow[]`. */
  changed: string;
  removed: number[];
}

const MORE_THAN_ANY_ID = 2 ** 48;

/** What nobody has taken comes first, then the worst, then the newest. */
const urgencyKey = ({ acknowledgedAt, severity, id }: AlarmRow) =>
  ((acknowledgedAt === null ? 0 : severities.length) - severityRank(severity)) * MORE_THAN_ANY_ID - id;

const sortKeys: Record<AlarmColumnName, (row: AlarmRow) => SortKey> = {
  severity: ({ severity }) => -severityRank(severity),
  node: ({ node }) => naturalKey(node ?? '') || null,
  alarm: ({ message }) => naturalKey(message) || null,
  state: (row) => naturalKey(stateOf(row)),
  count: ({ count }) => count,
  raised: ({ raisedAt }) => raisedAt,
};

const FILTERED = ['severity', 'node', 'alarm', 'state', 'count'] as const;

/** The worker's copy of the open alarms that are not listed under another, in the orders that have been asked for. */
export class AlarmTable {
  readonly #rows = new Map<number, AlarmRow>();
  readonly #orders = new Map<AlarmColumnName | undefined, Order<AlarmRow>>();
  readonly #texts = new WeakMap<AlarmRow, string>();

  update({ isFirst, changed, removed }: AlarmUpdate): void {
    if (isFirst) for (const each of [this.#rows, this.#orders]) each.clear();
    const review = (row: AlarmRow | undefined) => row && this.#orders.forEach((order) => order.review(row));
    for (const id of removed) {
      review(this.#rows.get(id));
      this.#rows.delete(id);
    }
    for (const row of JSON.parse(changed) as AlarmRow[]) {
      review(this.#rows.get(row.id));
      this.#rows.set(row.id, row);
      review(row);
    }
  }

  view({ filter, sort }: AlarmView): { rows: readonly AlarmRow[]; unfilteredTotal: number } {
    const order = this.#orders.get(sort?.by) ?? new Order(this.#rows, sort ? sortKeys[sort.by] : urgencyKey);
    this.#orders.set(sort?.by, order);
    const sorted = sort?.descending ? order.descending() : order.ascending();
    const matches = filterOf(filter);
    return {
      rows: matches ? sorted.filter((row) => matches(this.#textOf(row))) : sorted,
      unfilteredTotal: sorted.length,
    };
  }

  selection({ view, ids }: CheckedInput<'alarms.selection'>): Output<'alarms.selection'> {
    return withIds(this.view(view).rows, ids).map(({ id, nodeId, acknowledgedAt }) => ({ id, nodeId, acknowledgedAt }));
  }

  *asText({ view, ids, format }: CheckedInput<'alarms.table'>): Steps<string> {
    const lines = format === 'csv' ? [toCsv([Object.values(alarmColumns).map(({ title }) => title)])] : [];
    const write = format === 'csv' ? toCsv : toClipboardText;
    yield* forEachInSteps(withIds(this.view(view).rows, ids), (row) => lines.push(write([alarmCells(row)])));
    return lines.join(format === 'csv' ? '' : '\n');
  }

  #textOf(row: AlarmRow): string {
    let text = this.#texts.get(row);
    if (text === undefined) {
      text = FILTERED.map((name) => alarmColumns[name].value(row))
        .join('\n')
        .toLowerCase();
      this.#texts.set(row, text);
    }
    return text;
  }
}
