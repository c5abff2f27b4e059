<script lang="ts">
  import { logLevels, type LogEntry, type LogLevel } from '#shared/api/engine.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatDateTime, isoTime } from '#renderer/lib/format.ts';
  import { engine, link, listen } from '#renderer/state/engine.svelte.ts';
  import { settings } from '#renderer/state/health.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';

  const MOST_ENTRIES = 5000;

  const recent = new Query('log.recent');
  // A restarted engine numbers its entries anew, so those heard from the one before are dropped.
  let heard: LogEntry[] = $derived.by(() => {
    void link.generation;
    return [];
  });
  listen('log.written', (entries) => (heard = [...heard, ...entries].slice(-MOST_ENTRIES)));

  let level = $state<LogLevel>('debug');
  let topic = $state('');

  const entries = $derived.by(() => {
    const firstHeard = heard[0]?.serial ?? Infinity;
    return [...(recent.value ?? []).filter(({ serial }) => serial < firstHeard), ...heard].reverse();
  });
  const rows = $derived(
    entries.filter(
      (entry) => logLevels.indexOf(entry.level) >= logLevels.indexOf(level) && (!topic || entry.topic === topic),
    ),
  );

  const levelChoices = logLevels.map((value) => ({
    value,
    label: value === 'debug' ? 'All levels' : `From ${value} up`,
  }));
  const topicChoices = $derived(
    [...new Set(['', topic, ...entries.map((entry) => entry.topic)])]
      .sort()
      .map((value) => ({ value, label: value || 'All topics' })),
  );
  const tones = { debug: undefined, info: undefined, warning: 'warning', error: 'down' } as const;
  const columns: Column<LogEntry>[] = [
    { title: 'Time', width: 140, value: ({ time }) => isoTime(time), text: ({ time }) => formatDateTime(time) },
    { title: 'Level', width: 96, value: (entry) => entry.level, cell: levelCell },
    { title: 'Topic', width: 110, hideBelow: 800, value: (entry) => entry.topic },
    { title: 'Message', width: 300, grow: 1, value: ({ message }) => message },
  ];

  const recordDebug = (on: boolean) => attempt(() => engine.call('settings.edit', { logLevel: on ? 'debug' : 'info' }));
</script>

{#snippet levelCell(entry: LogEntry)}<Badge tone={tones[entry.level]}>{entry.level}</Badge>{/snippet}

<Loaded query={recent}>
  <DataTable label="Log entries" noun="entry" plural="entries" dense {rows} {columns} key={({ serial }) => serial}>
    {#snippet toolbar()}
      <SelectField label="Level" hideLabel choices={levelChoices} bind:value={level} />
      <SelectField label="Topic" hideLabel choices={topicChoices} bind:value={topic} />
      <span class="grow"></span>
      <Checkbox
        label="Record debug entries"
        writes
        bind:checked={() => settings.value?.logLevel === 'debug', recordDebug}
      />
    {/snippet}
    {#snippet empty()}<EmptyState title="No entries" text="New ones appear here as they are written." />{/snippet}
  </DataTable>
</Loaded>
