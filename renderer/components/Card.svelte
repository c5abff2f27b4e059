<!-- @component A titled panel. `flush` leaves out the padding, for a list or a table. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    hint?: string;
    actions?: Snippet;
    flush?: boolean;
    children: Snippet;
  }

  let { title, hint, actions, flush, children }: Props = $props();
</script>

<section class="panel" aria-label={title}>
  <header class="row">
    <h2 class="truncate">{title}</h2>
    <span class="grow truncate muted small" title={hint}>{hint}</span>
    {@render actions?.()}
  </header>
  <div class="body stack" class:flush>{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  header {
    min-height: 42px;
    padding: 6px var(--space-2) 6px var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .body {
    flex: 1;
    min-height: 0;
    padding: var(--space-4);
  }
  .flush {
    gap: 0;
    padding: 0;
  }
</style>
