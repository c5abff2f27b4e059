<!-- @component Modules with their health. Selecting one shows its warnings, each with file and line. -->
<script lang="ts" generics="Module extends MibModuleSummary">
  import type { Snippet } from 'svelte';
  import type { MibModuleSummary } from '#shared/mib/types.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { formatCount } from '#renderer/lib/format.ts';

  interface Props {
    modules: readonly Module[];
    /** Follows the name. */
    standing: Column<Module>;
    actions?: (modules: Module[]) => Action[];
    onopen?: (module: Module) => void;
    toolbar?: Snippet;
    empty?: Snippet;
  }

  let { modules, standing, ...table }: Props = $props();
  let selectedName = $state<string>();
  const selected = $derived(modules.find(({ name }) => name === selectedName));

  function healthOf({ missingImports, unresolved, warnings }: Module) {
    if (missingImports.length > 0)
      return { rank: 0, tone: 'down', text: `Needs ${missingImports.join(', ')}` } as const;
    if (unresolved > 0)
      return { rank: 1, tone: 'warning', text: `${countOf(unresolved, 'object')} without an OID` } as const;
    if (warnings.length > 0) return { rank: 2, tone: 'warning', text: countOf(warnings.length, 'warning') } as const;
    return { rank: 3, tone: 'up', text: 'Complete' } as const;
  }

  const columns: Column<Module>[] = $derived([
    { title: 'Module', value: ({ name }) => name, width: 200, grow: 1 },
    standing,
    {
      title: 'Objects',
      value: ({ objects }) => objects,
      text: ({ objects }) => formatCount(objects),
      width: 84,
      numeric: true,
    },
    {
      title: 'Health',
      value: (module) => healthOf(module).text,
      sortValue: (module) => healthOf(module).rank,
      cell: health,
      width: 200,
      grow: 1,
    },
    { title: 'Updated', value: ({ updated }) => updated, width: 104, hideBelow: 740 },
    { title: 'File', value: ({ file }) => file, width: 180, grow: 1, hideBelow: 960 },
  ]);
</script>

{#snippet health(module: Module)}
  {@const { tone, text } = healthOf(module)}
  {@const brief = module.missingImports.length > 1 ? `Needs ${countOf(module.missingImports.length, 'module')}` : null}
  <Badge {tone} quiet title={text}>{brief ?? text}</Badge>
{/snippet}

<DataTable
  label="Modules"
  noun="module"
  dense
  rows={modules}
  {columns}
  key={({ name }) => name}
  sort={{ by: 'Health' }}
  onselect={(rows) => (selectedName = rows.length === 1 ? rows[0]?.name : undefined)}
  {...table}
/>

{#if selected && healthOf(selected).tone !== 'up'}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="panel" aria-label="Problems of {selected.name}" tabindex="0">
    <strong>{selected.name}</strong>
    {#if selected.missingImports.length > 0}
      <p>It needs {selected.missingImports.join(', ')}. What is missing fills in by itself once that is imported.</p>
    {/if}
    {#each selected.warnings as { file, line, message }, index (index)}
      <p><span class="mono muted">{file}:{line}</span> {message}</p>
    {/each}
  </section>
{/if}

<style>
  section {
    flex: none;
    max-height: 130px;
    padding: var(--space-2) var(--space-4);
    overflow: auto;
    overflow-wrap: anywhere;
  }
</style>
