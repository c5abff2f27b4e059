<script lang="ts">
  import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
  import ArrowUpToLine from '@lucide/svelte/icons/arrow-up-to-line';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import type { DefinitionSummary } from '#shared/api/events.ts';
  import { severityRank } from '#shared/events/severity.ts';
  import Button from '#renderer/components/Button.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { askToDeleteDefinitions, editDefinition, openDefinition } from './actions.ts';
  import { describeCondition } from './definition-form.ts';
  import SeverityLabel from './SeverityLabel.svelte';

  const definitions = new Query('events.definitions', undefined, { refreshOn: ['events.definitionsChanged'] });

  function effectOf({ enabled, discard, alarm }: DefinitionSummary): string {
    if (!enabled) return 'Switched off';
    if (discard) return 'Discards';
    return alarm ? (alarm.type === 'resolution' ? 'Clears alarm' : 'Raises alarm') : 'Logs';
  }

  const columns: Column<DefinitionSummary>[] = [
    { title: 'Name', width: 170, grow: 1, value: ({ label }) => label },
    {
      title: 'Matches',
      width: 150,
      grow: 2,
      mono: true,
      value: ({ mask, uei }) => mask.map(describeCondition).join(', ') || uei,
    },
    { title: 'UEI', width: 280, mono: true, hideBelow: 1300, value: ({ uei }) => uei },
    {
      title: 'Severity',
      width: 110,
      value: ({ severity }) => severity,
      sortValue: ({ severity }) => severityRank(severity),
      cell: severityCell,
    },
    { title: 'Effect', width: 110, value: effectOf },
    { title: 'Origin', width: 80, hideBelow: 700, value: ({ id }) => (id ? 'Yours' : 'Built in') },
  ];

  function actions(selected: DefinitionSummary[]): Action[] {
    const [only] = selected.length === 1 ? selected : [];
    const ids = selected.flatMap(({ id }) => id ?? []);
    const move = (to: 'first' | 'last') => () => only?.id && engine.call('events.moveDefinition', { id: only.id, to });
    return [
      {
        label: only?.id ? 'Edit' : 'Customise',
        key: 'F2',
        icon: Pencil,
        prominent: true,
        disabled: !only,
        run: () => only && openDefinition(only),
      },
      { label: 'Try first', icon: ArrowUpToLine, writes: true, disabled: !only?.id, run: move('first') },
      { label: 'Try last', icon: ArrowDownToLine, writes: true, disabled: !only?.id, run: move('last') },
      {
        label: 'Delete',
        prominent: true,
        icon: Trash,
        danger: true,
        key: 'Delete',
        disabled: ids.length === 0,
        run: () => askToDeleteDefinitions(ids),
      },
    ];
  }
</script>

{#snippet severityCell({ severity }: DefinitionSummary)}<SeverityLabel {severity} />{/snippet}

<div class="page stack">
  <p class="muted">
    A definition gives an event its severity and words, and can raise or clear an alarm. The first that matches is used,
    and yours come before the built-in ones.
  </p>
  <Loaded query={definitions}>
    {#snippet children(rows)}
      <DataTable
        label="Definitions"
        noun="definition"
        {rows}
        {columns}
        key={({ id, uei }) => id ?? uei}
        {actions}
        onopen={(row) => attempt(() => openDefinition(row))}
      >
        {#snippet toolbar()}
          <span class="grow"></span>
          <Button icon={Plus} onclick={() => editDefinition()}>Add a definition</Button>
        {/snippet}
      </DataTable>
    {/snippet}
  </Loaded>
</div>

<style>
  /* The Settings page around it scrolls, so it has no height to hand down. */
  .page {
    height: calc(100vh - 130px);
  }
</style>
