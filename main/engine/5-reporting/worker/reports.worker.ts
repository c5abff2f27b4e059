import type { CheckedInput } from '#shared/api/contract.ts';
import { pageOf } from '#shared/page-range.ts';
import { inTurns } from '#shared/steps.ts';
import { serve, type WorkerCallContext } from '../../runtime/workers/serve.ts';
import { AlarmTable, type AlarmUpdate } from '../alarm-list/table.ts';
import * as availability from '../availability/questions.ts';
import { writeServiceMetrics } from '../metrics/service-metrics.ts';
import * as list from '../node-list/questions.ts';
import { NodeTable } from '../node-list/table.ts';
import type { NodeUpdate } from './node-copy.ts';

const PREPARE_AFTER_MS = 500;

/** Long answers are worked out in turns, so that the node list does not wait for a report. */
function program() {
  const table = new NodeTable();
  const alarms = new AlarmTable();
  let preparing: NodeJS.Timeout | undefined;
  return {
    update: (update: NodeUpdate) => table.update(update),
    sortByLabel: () => void table.view({ filter: '', answering: false, sort: { by: 'label', descending: false } }),
    page(request: CheckedInput<'nodes.page'>) {
      // Whoever looks at the list will soon filter or sort it. This answer and the window's first frame go first.
      preparing ??= setTimeout(() => void inTurns(table.prepare()), PREPARE_AFTER_MS);
      return list.page(table, request);
    },
    ids: ({ view }: CheckedInput<'nodes.ids'>) => JSON.stringify(table.view(view).rows.map(({ id }) => id)),
    selection: (request: CheckedInput<'nodes.selection'>) => JSON.stringify(list.selection(table, request)),
    table: (request: CheckedInput<'nodes.table'>, { signal }: WorkerCallContext) =>
      inTurns(list.asText(table, request), signal),
    search: (request: CheckedInput<'nodes.search'>) => list.search(table, request),
    groups: (request: CheckedInput<'nodes.groups'>) => list.groups(table, request),
    totals: () => table.totals.read(),
    updateAlarms: (update: AlarmUpdate) => alarms.update(update),
    alarmPage: (request: CheckedInput<'alarms.page'>) => pageOf(alarms.view(request.view), request),
    alarmSelection: (request: CheckedInput<'alarms.selection'>) => JSON.stringify(alarms.selection(request)),
    alarmTable: (request: CheckedInput<'alarms.table'>, { signal }: WorkerCallContext) =>
      inTurns(alarms.asText(request), signal),
    metrics: (readings: Float64Array, { signal, report }: WorkerCallContext<string>) =>
      inTurns(writeServiceMetrics(table.nodes(), readings, report), signal),
    categories: (question: availability.CategoriesQuestion, { signal }: WorkerCallContext) =>
      inTurns(availability.categories(table.nodes(), question), signal),
    snapshot: (question: availability.SnapshotQuestion, { signal }: WorkerCallContext) =>
      inTurns(availability.snapshot(table.nodes(), question), signal),
    report: (question: availability.ReportQuestion, { signal, report }: WorkerCallContext<string>) =>
      inTurns(availability.report(table.nodes(), question, report), signal),
    preview: (selection: CheckedInput<'categories.preview'>, { signal }: WorkerCallContext) =>
      inTurns(availability.preview(table.nodes(), selection), signal),
  };
}

export type ReportsProgram = typeof program;

serve(program);
