<script lang="ts">
  import Equal from '@lucide/svelte/icons/equal';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { Stepped } from '#renderer/state/stepped.svelte.ts';
  import { describeResult } from '../actions.ts';
  import { browser } from '../browser.svelte.ts';
  import { shownValue } from './columns.ts';
  import { compareWalks, deltaOf, isRoutine, type Difference, type Walked } from './differences.ts';
  import type { Comparison } from './result.svelte.ts';
  import { nameOf } from './rows.ts';

  let { comparison }: { comparison: Comparison } = $props();
  let withRoutine = $state(false);

  const tones = { Added: 'up', Removed: 'down', Changed: 'warning' } as const;
  const { earlier, later } = $derived(comparison);
  const walked = ({ root, rows, partial }: Walked): Walked => ({ root, rows, partial });
  const compared = new Stepped(() => compareWalks(walked(earlier), walked(later)), { differences: [], sameCount: 0 });
  const { differences, sameCount } = $derived(compared.value);
  const notable = $derived(differences.filter((difference) => !isRoutine(difference)));

  const columns: Column<Difference>[] = $derived.by(() => {
    const { raw } = browser;
    return [
      { title: 'Change', value: ({ change }) => change, cell: badge, width: 108 },
      { title: 'Name', value: ({ row }) => nameOf(row), width: 140, grow: 1 },
      { title: 'Before', value: ({ before }) => shownValue(before, raw), width: 110, grow: 1 },
      { title: 'After', value: ({ after }) => shownValue(after, raw), width: 110, grow: 1 },
      {
        title: 'Difference',
        value: (each) => deltaOf(each)?.toString(),
        sortValue: deltaOf,
        numeric: true,
        width: 110,
        hideBelow: 640,
      },
    ];
  });
</script>

{#snippet badge({ change }: Difference)}<Badge tone={tones[change]} quiet>{change}</Badge>{/snippet}

<Notice tone={earlier.partial || later.partial ? 'warning' : undefined}>
  From <strong>{describeResult(earlier)}</strong> to <strong>{describeResult(later)}</strong>{compared.busy
    ? '…'
    : `, with ${countOf(sameCount, 'value')} the same.`}
  {#if earlier.partial || later.partial}A walk is partial, so they are compared only as far as it went.{/if}
</Notice>
<DataTable
  label="Differences"
  noun="difference"
  dense
  busy={compared.busy}
  rows={withRoutine ? differences : notable}
  key={({ row }) => row.oid}
  onselect={([first]) => first && browser.selectRow(first.row)}
  {columns}
>
  {#snippet toolbar()}
    <Checkbox
      label="Counters and uptimes ({formatCount(differences.length - notable.length)})"
      bind:checked={withRoutine}
    />
  {/snippet}
  {#snippet empty()}
    {#if sameCount + differences.length === 0}
      <EmptyState title="These walks cover different parts of the tree" />
    {:else}
      <EmptyState
        icon={Equal}
        title={differences.length > 0 ? 'Only counters and uptimes differ' : 'Nothing differs'}
      />
    {/if}
  {/snippet}
</DataTable>
