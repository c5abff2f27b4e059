<!-- @component The open alarms, one for each root cause. The engine filters and sorts them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { AlarmRow } from '#shared/alarms/alarm.ts';
  import { alarmCells, type AlarmColumnName } from '#shared/alarms/columns.ts';
  import { toClipboardText } from '#shared/csv.ts';
  import Loaded from '#renderer/components/Loaded.svelte';
  import type { Sort } from '#renderer/components/table/columns.ts';
  import { PagedRows } from '#renderer/components/table/paged-rows.svelte.ts';
  import TableFrame from '#renderer/components/table/TableFrame.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { alarmActions, type AlarmRef } from './actions.ts';
  import { columnsOf } from './AlarmTable.svelte';

  let { empty }: { empty: Snippet } = $props();
  let filter = $state('');
  let sort = $state<Sort>();

  const columns = columnsOf({});
  const view = () => ({
    filter,
    // A column's name is its title in lower case.
    sort: sort && { by: sort.by.toLowerCase() as AlarmColumnName, descending: sort.descending },
  });
  const list = new PagedRows<AlarmRow, AlarmRef>({
    view,
    revisedBy: 'alarms.revised',
    page: (range) => engine.call('alarms.page', { view: view(), ...range }),
    ids: async () => (await engine.call('alarms.selection', { view: view() })).map(({ id }) => id),
    selected: (ids) => engine.call('alarms.selection', { view: view(), ids }),
    open: (id) => router.go(`/alarms/${id}`),
  });

  const tableOf = (which: 'all' | 'selected', format: 'csv' | 'tabs') =>
    engine.call('alarms.table', { view: view(), ids: which === 'all' ? undefined : list.selectedIds, format });

  /** At once where it can be, since a browser allows copying only soon after the key. */
  const textToCopy = () =>
    list.selectedRows ? toClipboardText(list.selectedRows.map(alarmCells)) : tableOf('selected', 'tabs');
</script>

<Loaded query={list}>
  <TableFrame
    label="Alarms"
    noun="alarm"
    shown={list.rows}
    remote={list}
    unfilteredCount={list.value?.unfilteredTotal ?? 0}
    selectedCount={list.selected.length}
    {columns}
    {empty}
    key={({ id }) => id}
    checkboxes
    actions={list.onceKnown(alarmActions(list.selected))}
    csvOf={(which) => tableOf(which, 'csv')}
    {textToCopy}
    onopen={({ id }) => list.open(id)}
    onrange={(start, end, anchor) => (list.drawn = { start, end, anchor })}
    bind:sort
    bind:filter
    bind:selection={list.selection}
  />
</Loaded>
