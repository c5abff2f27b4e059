<!-- @component The selected bar and what can be done with it, or else how to edit. -->
<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import type { Action } from '#renderer/components/types.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import type { Block } from './bars.ts';
  import { formatHours, type Period } from './period.ts';

  let { block, period, actions }: { block: Block | undefined; period: Period; actions: Action[] } = $props();
</script>

<div class="inspector row">
  {#if block}
    <div class="grow" title={block.description}>
      <p class="truncate"><strong>{block.label}</strong> <span class="muted">· {block.reason}</span></p>
      <p class="muted small truncate">
        {period.describe(block.times)} · {formatHours(block.times.end - block.times.start)}
      </p>
    </div>
    {#each actions as { label, icon, run, prominent } (label)}
      {#if prominent}
        <Button small {icon} onclick={() => attempt(run)}>{label}</Button>
      {:else}
        <Button small variant="quiet" {icon} {label} onclick={() => attempt(run)} />
      {/if}
    {/each}
  {:else}
    <div class="muted small grow">
      <p class="truncate">Click a shift to swap or override it. Drag to add, move or resize one.</p>
      <p class="truncate">
        <kbd>Tab</kbd> picks, arrows move, <kbd>Shift</kbd> or <kbd>Alt</kbd> and arrows resize, <kbd>Enter</kbd> adds or
        edits.
      </p>
    </div>
  {/if}
</div>

<style>
  .inspector {
    flex: none;
    gap: 6px;
    height: 52px;
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }
</style>
