<!-- @component A filter rule, with a menu that adds conditions on what the nodes are. -->
<script lang="ts">
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import type { ComponentProps } from 'svelte';
  import { fieldNames, roleNames, roles } from '#shared/devices/names.ts';
  import { withCondition } from '#shared/rules/conditions.ts';
  import TextField from '#renderer/components/form/TextField.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const MOST_OFFERED = 5;

  let { value = $bindable(), ...field }: ComponentProps<typeof TextField> = $props();
  const inUse = (['vendor', 'os', 'model'] as const).map((by) => ({
    by,
    groups: new Query('nodes.groups', () => ({ by })),
  }));

  const conditions: Action[] = $derived([
    ...roles.map((role) => ({
      label: `Role: ${roleNames[role]}`,
      run: () => (value = withCondition(value, 'role', role)),
    })),
    ...inUse.flatMap(({ by, groups }) =>
      (groups.value ?? [])
        .toSorted((a, b) => b.count - a.count)
        .flatMap((group) => group.value ?? [])
        .slice(0, MOST_OFFERED)
        .map((fact, index) => ({
          label: `${fieldNames[by]}: ${fact}`,
          startsGroup: index === 0,
          run: () => (value = withCondition(value, by, fact)),
        })),
    ),
  ]);
</script>

<div class="rule">
  <TextField mono {...field} bind:value />
  <span><MenuButton icon={ListPlus} label="Match on what a node is" actions={conditions} /></span>
</div>

<style>
  .rule {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-2);
  }
  /* In line with the input, under its label. */
  span {
    margin-top: calc(1.45em + var(--space-1));
  }
</style>
