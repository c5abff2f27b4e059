<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Target } from '#shared/paging/policy.ts';
  import { targetIcons } from './targets.svelte.ts';

  let { kind, name, onremove }: { kind: Target['kind']; name: string; onremove?: () => void } = $props();
  const Glyph = $derived(targetIcons[kind]);
</script>

<span class="chip row">
  <Glyph /><span class="truncate" title={name}>{name}</span>
  {#if onremove}<button type="button" class="row" aria-label="Remove {name}" onclick={onremove}><X /></button>{/if}
</span>

<style>
  .chip {
    max-width: min(100%, 320px);
    height: 26px;
    padding: 0 var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .chip :global(.lucide) {
    color: var(--text-muted);
  }
</style>
