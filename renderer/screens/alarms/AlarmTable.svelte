<!-- @component Alarms that the window holds, such as those of one node. `OpenAlarmTable` is for all that are open. -->
<script lang="ts" module>
  import type { AlarmRow } from '#shared/alarms/alarm.ts';
  import { alarmColumns } from '#shared/alarms/columns.ts';
  import { severityRank } from '#shared/events/severity.ts';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import { formatAgo, formatDateTime, formatElapsed } from '#renderer/lib/format.ts';
  import SeverityLabel from '#renderer/screens/events/SeverityLabel.svelte';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import AlarmText from './AlarmText.svelte';

  interface Layout {
    /** For a list with cleared alarms in it, which are told by their date and not their age. */
    history?: boolean;
    /** They are all of one node, which need not be named. */
    ofOneNode?: boolean;
  }

  const lastedMs = ({ raisedAt, clearedAt }: AlarmRow) => Math.max(0, (clearedAt ?? clock.now) - raisedAt);
  const lasted: Column<AlarmRow> = {
    title: 'Lasted',
    exportTitle: 'Lasted (s)',
    width: 84,
    numeric: true,
    unfiltered: true,
    value: (alarm) => Math.round(lastedMs(alarm) / 1000),
    text: (alarm) => (alarm.clearedAt === null ? 'Open' : formatElapsed(lastedMs(alarm))),
  };

  export const columnsOf = ({ history, ofOneNode }: Layout, ...more: Column<AlarmRow>[]): Column<AlarmRow>[] => [
    { ...alarmColumns.severity, width: 104, sortValue: ({ severity }) => -severityRank(severity), cell: severityCell },
    { ...alarmColumns.node, width: 140, grow: 1, hideBelow: ofOneNode ? Infinity : 720, cell: nodeCell },
    { ...alarmColumns.alarm, width: 240, grow: 5, cell: messageCell },
    ...more,
    { ...alarmColumns.state, width: 170, hideBelow: 1100 },
    { ...alarmColumns.count, width: 70, numeric: true, hideBelow: 1400 },
    {
      ...alarmColumns.raised,
      width: history ? 140 : 84,
      unfiltered: true,
      text: ({ raisedAt }) => (history ? formatDateTime(raisedAt) : formatAgo(raisedAt, clock.now)),
    },
    ...(history ? [lasted] : []),
  ];
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PagingExplanation } from '#shared/api/paging.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { router } from '#renderer/state/router.svelte.ts';
  import { alarmActions } from './actions.ts';
  import { pagingOutcomes } from './alarm-state.ts';

  interface Props extends Layout {
    rows: AlarmRow[];
    label?: string;
    /** Whether each paged, and why. */
    paging?: PagingExplanation['listed'];
    empty?: Snippet;
  }

  let { rows, label = 'Alarms', history, ofOneNode, paging, empty }: Props = $props();

  const explanations = $derived(new Map(paging?.flatMap((group) => group.alarmIds.map((id) => [id, group] as const))));
  const outcomeOf = ({ id }: AlarmRow) => pagingOutcomes[explanations.get(id)?.outcome ?? 'not-paged'];
  const paged: Column<AlarmRow> = {
    title: 'Paging',
    width: 124,
    value: (alarm) => outcomeOf(alarm).label,
    cell: pagingCell,
  };
  const columns = $derived(columnsOf({ history, ofOneNode }, ...(paging ? [paged] : [])));
</script>

{#snippet severityCell({ severity }: AlarmRow)}<SeverityLabel {severity} />{/snippet}
{#snippet nodeCell({ nodeId, node }: AlarmRow)}<NodeLink id={nodeId ?? 0} label={node ?? ''} tabindex={-1} />{/snippet}
{#snippet messageCell(alarm: AlarmRow)}<AlarmText {alarm} tabindex={-1} />{/snippet}
{#snippet pagingCell(alarm: AlarmRow)}
  {@const { label, tone } = outcomeOf(alarm)}
  <span class="row" title={explanations.get(alarm.id)?.text}><Mark {tone} />{label}</span>
{/snippet}

<DataTable
  {label}
  noun="alarm"
  {rows}
  {columns}
  {empty}
  key={({ id }) => id}
  checkboxes={!history}
  actions={alarmActions}
  onopen={({ id }) => router.go(`/alarms/${id}`)}
/>
