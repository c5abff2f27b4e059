<!-- @component The live, searchable event log, of one node or of all. It takes the height that its parent has left. -->
<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import Info from '@lucide/svelte/icons/info';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Tag from '@lucide/svelte/icons/tag';
  import type { EventView } from '#shared/api/events.ts';
  import { severityName, severityRank, type Severity } from '#shared/events/severity.ts';
  import Button from '#renderer/components/Button.svelte';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import SearchInput from '#renderer/components/SearchInput.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatDateTime, formatTime, isoTime } from '#renderer/lib/format.ts';
  import { defineFrom, exportEvents, transferActions } from './actions.ts';
  import EventDialog from './EventDialog.svelte';
  import { EventFeed } from './feed.svelte.ts';
  import { severityFloors } from './severity.ts';
  import SeverityLabel from './SeverityLabel.svelte';

  /** Older events are fetched once the user has scrolled this near the end. */
  const LOOK_AHEAD_ROWS = 50;

  interface Props {
    nodeId?: number;
    /** For a narrow pane: today's events show only their time, and earlier ones only their day. */
    compact?: boolean;
  }

  let { nodeId, compact }: Props = $props();

  let text = $state('');
  let minSeverity = $state<Severity | null>(null);
  let scrolled = $state(false);

  const filter = $derived({ text: text.slice(0, 500), nodeId, minSeverity: minSeverity ?? undefined });
  const feed = new EventFeed(
    () => filter,
    () => scrolled,
  );

  const severityChoices = [{ value: null, label: 'Any severity' }, ...severityFloors];

  const dayFormat = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
  const isToday = (time: number) => new Date(time).toDateString() === new Date().toDateString();
  const shortTime = (time: number) => (isToday(time) ? formatTime(time) : dayFormat.format(time));

  const allColumns: Column<EventView>[] = $derived([
    {
      title: 'Time',
      width: compact ? 80 : 140,
      value: ({ time }) => isoTime(time),
      text: ({ time }) => (compact ? shortTime(time) : formatDateTime(time)),
    },
    {
      title: 'Severity',
      width: compact ? 96 : 124,
      value: ({ severity }) => severityName(severity),
      sortValue: ({ severity }) => severityRank(severity),
      cell: severityCell,
    },
    { title: 'Node', width: 150, hideBelow: 720, value: (event) => event.nodeLabel ?? event.address, cell: nodeCell },
    { title: 'Message', width: 180, grow: 1, value: ({ message }) => message },
    { title: 'Source', width: 110, hideBelow: 1000, value: ({ source }) => source },
    { title: 'UEI', width: 340, mono: true, hideBelow: 1500, value: ({ uei }) => uei },
  ]);
  const columns = $derived(allColumns.filter(({ title }) => nodeId === undefined || title !== 'Node'));

  const show = (event: EventView) => openDialog(EventDialog, { event });

  function actions(selected: EventView[]): Action[] {
    const [only] = selected.length === 1 ? selected : [];
    const exporting = {
      label: 'Export selection as XML',
      icon: FileCode,
      run: () => exportEvents({ ids: selected.map(({ id }) => id) }),
    };
    if (!only) return [exporting];
    return [
      { label: 'Details', icon: Info, prominent: true, run: () => show(only) },
      { label: 'Define events like this…', icon: Tag, writes: true, run: () => defineFrom(only) },
      exporting,
    ];
  }

  function onrange(start: number, end: number): void {
    scrolled = start > 0;
    if (end + LOOK_AHEAD_ROWS > (feed.value?.length ?? Infinity)) feed.loadOlder();
  }
</script>

{#snippet severityCell({ severity }: EventView)}<SeverityLabel {severity} />{/snippet}

{#snippet nodeCell({ nodeId: id, nodeLabel, address }: EventView)}
  {#if id}<NodeLink {id} label={nodeLabel ?? ''} tabindex={-1} />{:else}<span class="truncate">
      {nodeLabel ?? address}
    </span>{/if}
{/snippet}

<Loaded query={feed}>
  {#snippet children(rows)}
    <DataTable
      label="Events"
      noun="event"
      dense
      filterable={false}
      {rows}
      {columns}
      key={({ id }) => id}
      {actions}
      onopen={show}
      {onrange}
    >
      {#snippet toolbar()}
        <SearchInput label="Search events" bind:value={text} />
        <SelectField label="Severity of events" hideLabel choices={severityChoices} bind:value={minSeverity} />
        <span class="grow"></span>
        {#if feed.behind}<Button small onclick={() => feed.reload()}>Show newer events</Button>{/if}
        <MenuButton variant="quiet" small label="Export or import events" actions={transferActions(filter)} />
      {/snippet}
      {#snippet empty()}
        {#if text || minSeverity}
          <EmptyState
            icon={SearchX}
            title="No event matches"
            text="Every word must be there. Try fewer, or only the start of one."
          >
            <Button onclick={() => ([text, minSeverity] = ['', null])}>Clear the search</Button>
          </EmptyState>
        {:else}
          <EmptyState
            icon={ScrollText}
            title="No events yet"
            text="Outages, scans and traps appear here as they happen."
          >
            <Button href="#/settings/listeners">Receive traps</Button>
          </EmptyState>
        {/if}
      {/snippet}
    </DataTable>
  {/snippet}
</Loaded>
