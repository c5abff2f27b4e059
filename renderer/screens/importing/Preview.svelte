<!-- @component What an import would do: its items, what is skipped and why, and where Nightjar differs. -->
<script lang="ts">
  import { capitalised } from '#shared/text.ts';
  import type { FileReport } from '#shared/api/importing.ts';
  import { nounOf } from '#shared/importing/kinds.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import Sentences from './Sentences.svelte';

  let { reports }: { reports: FileReport[] } = $props();

  const outcomes = { added: 'New', updated: 'Updates', unchanged: 'Unchanged', removed: 'Removes', waiting: 'Waits' };
  const from = (file: string) => (reports.length > 1 ? file : undefined);

  const items = $derived(
    reports
      .flatMap(({ file, items }) => items.map((item) => ({ ...item, file })))
      .map((item, index) => ({ ...item, index })),
  );
  const sentences = $derived({
    problems: reports.flatMap(({ file, problems }) => problems.map((text) => ({ text, file: from(file) }))),
    skipped: reports
      .filter(({ format }) => format)
      .flatMap(({ file, skipped }) =>
        skipped.map(({ kind, name, why }) => ({ title: `${name} · ${nounOf(kind)}`, text: why, file: from(file) })),
      ),
    notes: reports.flatMap(({ file, warnings }) => warnings.map((text) => ({ text, file: from(file) }))),
    unread: reports.flatMap(({ format, skipped }) =>
      format ? [] : skipped.map(({ name, why }) => ({ title: name, text: why })),
    ),
  });
  type View = 'items' | keyof typeof sentences;

  const labels: Record<View, string> = {
    problems: 'Problems',
    items: 'To import',
    skipped: 'Skipped',
    notes: 'Notes',
    unread: 'Other files',
  };
  const sizeOf = (view: View) => (view === 'items' ? items : sentences[view]).length;
  const views = $derived((Object.keys(labels) as View[]).filter((each) => sizeOf(each) > 0));
  let view = $derived(views[0]);
</script>

{#if view && views.join() !== 'items'}
  <div class="row">
    <Segmented
      label="What is listed"
      choices={views.map((value) => ({ value, label: labels[value], count: formatCount(sizeOf(value)) }))}
      bind:value={view}
    />
  </div>
{/if}
{#if !view}
  <EmptyState title="These files hold nothing to import" />
{:else if view === 'items'}
  <DataTable
    label="Items"
    noun="item"
    dense
    rows={items}
    key={({ index }) => index}
    columns={[
      { title: 'Kind', value: ({ kind }) => capitalised(nounOf(kind)), width: 150 },
      { title: 'Name', value: ({ name }) => name, width: 180, grow: 2 },
      { title: 'Details', value: ({ detail }) => detail, width: 220, grow: 3 },
      { title: 'Change', value: ({ outcome }) => outcomes[outcome], width: 96 },
      { title: 'File', value: ({ file }) => file, width: 200, hideBelow: Infinity },
    ]}
  />
{:else}
  <Sentences label={labels[view]} rows={sentences[view]} tone={view === 'problems' ? 'down' : undefined} />
{/if}
