<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { isLocked, READ_ONLY_REASON } from '../access.ts';
  import type { Action } from '../types.ts';

  let { actions }: { actions: readonly Action[] } = $props();
</script>

<!-- bits-ui's dropdown and context menus share these parts. -->
{#each actions as action, index (action.label)}
  {#if action.startsGroup && index > 0}<DropdownMenu.Separator class="menu-separator" />{/if}
  <DropdownMenu.Item
    class={['menu-item', { danger: action.danger }]}
    disabled={action.disabled || isLocked(action)}
    title={isLocked(action) ? READ_ONLY_REASON : undefined}
    onSelect={() => attempt(action.run)}
  >
    {#if action.icon}<action.icon />{/if}
    {action.label}
  </DropdownMenu.Item>
{/each}
