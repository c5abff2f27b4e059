<!-- @component Chooses the node list's grouping and columns. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Columns from '@lucide/svelte/icons/columns-3';
  import { DropdownMenu } from 'bits-ui';
  import { fieldNames } from '#shared/devices/names.ts';
  import { groupFields, type GroupField } from '#shared/node-list/columns.ts';
  import Button from '#renderer/components/Button.svelte';
  import { router } from '#renderer/state/router.svelte.ts';
  import { columnChoice, groupedBy, type ListColumnName } from './list-view.svelte.ts';

  interface Props {
    columns: { name: ListColumnName; title: string }[];
    shown: ListColumnName[];
    ongroup: (field: GroupField | undefined) => void;
  }

  let { columns, shown, ongroup }: Props = $props();

  function show(name: ListColumnName, isShown: boolean): void {
    columnChoice.names = isShown ? [...shown, name] : shown.filter((other) => other !== name);
  }
</script>

{#snippet ticked(isTicked: boolean, label: string)}<span class="tick">
    {#if isTicked}<Check />{/if}
  </span>{label}{/snippet}

<DropdownMenu.Root>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}<Button {...props} icon={Columns}>Groups and columns</Button>{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="popup menu" align="end" sideOffset={4} collisionPadding={8} preventScroll={false}>
      <div class="halves">
        <div>
          <DropdownMenu.RadioGroup
            value={groupedBy() ?? ''}
            onValueChange={(value) => ongroup(groupFields.find((field) => field === value))}
          >
            <DropdownMenu.GroupHeading><p class="muted small">Group by</p></DropdownMenu.GroupHeading>
            {#each ['', ...groupFields] as const as value (value)}
              <DropdownMenu.RadioItem class="menu-item" {value}>
                {#snippet children({ checked })}{@render ticked(
                    checked,
                    value ? fieldNames[value] : 'Nothing',
                  )}{/snippet}
              </DropdownMenu.RadioItem>
            {/each}
          </DropdownMenu.RadioGroup>
          <DropdownMenu.Separator class="menu-separator" />
          <DropdownMenu.CheckboxItem
            class="menu-item"
            checked={router.query.alarms === 'off'}
            onCheckedChange={(checked) => router.setQuery({ alarms: checked ? 'off' : undefined })}
          >
            {#snippet children({ checked })}{@render ticked(checked, 'Only without alarms')}{/snippet}
          </DropdownMenu.CheckboxItem>
          <DropdownMenu.Item
            class="menu-item"
            disabled={!columnChoice.names}
            onSelect={() => (columnChoice.names = undefined)}
          >
            {@render ticked(false, 'Reset the columns')}
          </DropdownMenu.Item>
        </div>
        <DropdownMenu.Group>
          <DropdownMenu.GroupHeading><p class="muted small">Columns</p></DropdownMenu.GroupHeading>
          {#each columns.filter(({ name }) => name !== 'label') as { name, title } (name)}
            <DropdownMenu.CheckboxItem
              class="menu-item"
              closeOnSelect={false}
              bind:checked={() => shown.includes(name), (checked) => show(name, checked)}
            >
              {#snippet children({ checked })}{@render ticked(checked, title)}{/snippet}
            </DropdownMenu.CheckboxItem>
          {/each}
        </DropdownMenu.Group>
      </div>
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  .halves {
    display: grid;
    grid-template-columns: 180px 160px;
    gap: var(--space-3);
  }
  p {
    padding: var(--space-1) var(--space-2);
  }
  .tick {
    display: flex;
    width: 16px;
  }
</style>
