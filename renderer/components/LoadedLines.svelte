<!-- @component A short list in a card, once it has loaded. A long one wants `DataTable`. -->
<script lang="ts" generics="Item extends { id: number }">
  import type { Snippet } from 'svelte';
  import type { Loadable } from '#renderer/state/query.svelte.ts';
  import Loaded from './Loaded.svelte';

  interface Props {
    query: Loadable<Item[]>;
    /** Draws one `li`. */
    line: Snippet<[Item]>;
    empty: Snippet;
  }

  let { query, line, empty }: Props = $props();
</script>

<Loaded {query}>
  {#snippet children(items)}
    {#if items.length === 0}
      {@render empty()}
    {:else}
      <ul class="lines">
        {#each items as item (item.id)}{@render line(item)}{/each}
      </ul>
    {/if}
  {/snippet}
</Loaded>
