<!-- @component The node list's filters, which live in the address. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { fieldNames } from '#shared/devices/names.ts';
  import { groupFields } from '#shared/node-list/columns.ts';
  import { shownStatuses } from '#shared/status.ts';
  import Button from '#renderer/components/Button.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import { statusNames } from '#renderer/components/status.ts';
  import type { Choice } from '#renderer/components/types.ts';
  import { formatCount } from '#renderer/lib/format.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { roleChoices } from '../identity/words.ts';
  import { groupedBy, UNKNOWN } from './list-view.svelte.ts';

  const { status = '', tag = '', role, alarms } = $derived(router.query);
  const statusChoices = $derived([
    { value: '', label: 'All' },
    ...shownStatuses
      .filter((value) => value !== 'away' || nodes.counts.away > 0 || status === value)
      .map((value) => ({ value, label: statusNames[value], count: formatCount(nodes.counts[value]) })),
  ]);
  const tagChoices = $derived([
    { value: '', label: 'Any tag' },
    // The address may name a tag that no node has any more.
    ...[...new Set([...nodes.tags, tag])].filter(Boolean).map((value) => ({ value, label: value })),
  ]);
  /** Those that no other control shows. */
  const otherFacts = $derived(groupFields.filter((field) => field !== 'role' && field !== groupedBy()));
</script>

{#snippet select(name: string, label: string, choices: Choice<string>[])}
  <div>
    <SelectField
      {label}
      hideLabel
      {choices}
      bind:value={() => router.query[name] ?? '', (value) => router.setQuery({ [name]: value })}
    />
  </div>
{/snippet}
{#snippet removable(name: string, text: string)}
  <Button icon={X} title="Remove this filter" onclick={() => router.setQuery({ [name]: undefined })}>{text}</Button>
{/snippet}

<Segmented label="Status" choices={statusChoices} bind:value={() => status, (status) => router.setQuery({ status })} />
{#if tagChoices.length > 1}{@render select('tag', 'Tag', tagChoices)}{/if}
{#if (nodes.hasIdentities || role) && groupedBy() !== 'role'}
  {@render select('role', 'Role', [
    { value: '', label: 'Any role' },
    ...roleChoices,
    { value: UNKNOWN, label: 'Not known' },
  ])}
{/if}
{#each otherFacts as field (field)}
  {@const value = router.query[field]}
  {#if value}{@render removable(field, `${fieldNames[field]}: ${value === UNKNOWN ? 'not known' : value}`)}{/if}
{/each}
{#if alarms === 'off'}{@render removable('alarms', 'Without alarms')}{/if}

<style>
  div {
    width: 112px;
  }
</style>
