<!-- @component A link to a node's page. `label` is for a node that may since have been deleted. -->
<script lang="ts">
  import { nodes } from '#renderer/state/nodes.svelte.ts';

  let { id, label, tabindex }: { id: number; label?: string; tabindex?: -1 } = $props();
  const node = $derived(nodes.get(id));
</script>

{#if node || (label && !nodes.isGone(id))}
  {@const name = node?.label ?? label}
  <a class="truncate medium" href="#/nodes/{id}" title={name} {tabindex}>{name}</a>
{:else}
  <span class="truncate">{label}</span>
{/if}
