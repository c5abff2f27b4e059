<script lang="ts">
  import Diff from '@lucide/svelte/icons/diff';
  import Download from '@lucide/svelte/icons/download';
  import Square from '@lucide/svelte/icons/square';
  import { formatLatency } from '#shared/text.ts';
  import { parentOid } from '#shared/snmp/oid.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { compareActions, exportActions } from '../actions.ts';
  import { browser } from '../browser.svelte.ts';
  import type { Result } from './result.svelte.ts';
  import { entriesIn } from './rows.ts';
  import ValueGrid from './ValueGrid.svelte';
  import ValueList from './ValueList.svelte';

  let { result }: { result: Result } = $props();

  const entries = $derived([...new Set([...entriesIn(result.rows), result.entry])].filter(Boolean));
  const tables = new Query(
    'mibs.describe',
    () => ({ values: entries.map((entry) => ({ oid: parentOid(entry), type: 'Null' as const, value: '' })) }),
    { keepPrevious: true, refreshOn: ['mibs.changed'] },
  );
  const tableName = (entry: string) =>
    tables.value?.objects.find(({ oid }) => oid === parentOid(entry))?.name ?? 'Table';
  const views = $derived([
    { value: '', label: 'List' },
    ...entries.map((value) => ({ value, label: tableName(value) })),
  ]);
  const hasRows = $derived(result.rows.length > 0);

  /** With the target as it is now, since the fix is usually another address or community. */
  async function retry(): Promise<void> {
    const failed = result;
    browser.walk(await browser.target.source(), failed.title, failed.root, failed.entry);
    browser.close(failed);
  }
</script>

{#snippet toolbar()}
  {#if entries.length > 0}
    <div class="view"><SelectField label="View" hideLabel choices={views} bind:value={result.entry} /></div>
  {/if}
  <Checkbox label="Raw" bind:checked={browser.raw} />
  <span class="grow"></span>
  {#if result.running}
    <Spinner />
    <Button small icon={Square} onclick={() => result.stop()}>Stop</Button>
  {:else}
    {#if result.source.target && result.elapsedMs > 0}<span class="roomy muted small figures">
        {formatLatency(result.elapsedMs)}
      </span>{/if}
    {#if result.kind !== 'values'}
      <MenuButton small icon={Diff} label="Compare" disabled={!hasRows} actions={compareActions(result)}>
        <span class="roomy">Compare</span>
      </MenuButton>
    {/if}
    <MenuButton small icon={Download} label="Export" disabled={!hasRows} actions={exportActions(result)}>
      <span class="roomy">Export</span>
    </MenuButton>
  {/if}
{/snippet}

{#snippet empty()}
  {#if result.running}
    <EmptyState title="Waiting for {result.source.label}…" />
  {:else if result.error || result.partial}
    <EmptyState title="Nothing was read">
      {#if result.kind === 'walk'}<Button onclick={() => attempt(retry)}>Try again</Button>{/if}
    </EmptyState>
  {:else}
    <EmptyState
      title="{result.source.label} has nothing here"
      text="The agent may lack these objects, or hide them from these credentials."
    />
  {/if}
{/snippet}

<div class="result stack tight">
  {#if result.error}<Notice tone="down">{result.error}</Notice>{/if}
  {#if result.partial}<Notice tone="warning"><strong>This result is partial.</strong> {result.partial}</Notice>{/if}
  {#if result.remark}<Notice tone="warning">{result.remark}</Notice>{/if}
  {#if result.entry}
    {#key result.entry}<ValueGrid {result} {toolbar} {empty} />{/key}
  {:else}
    <ValueList {result} {toolbar} {empty} />
  {/if}
</div>

<style>
  .result {
    flex: 1 1 0;
    container-type: inline-size;
  }
  .view {
    width: 130px;
  }
  @container (width < 720px) {
    .roomy {
      display: none;
    }
    .result :global(.toolbar > :first-child) {
      flex: 0 1 160px;
    }
  }
</style>
