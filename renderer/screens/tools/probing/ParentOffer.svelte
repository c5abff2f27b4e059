<!-- @component Offers the last hop that is a node as the parent of the node that was traced. -->
<script lang="ts">
  import type { NodeSummary } from '#shared/api/inventory.ts';
  import Button from '#renderer/components/Button.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';

  let { child, parent }: { child: NodeSummary; parent: NodeSummary } = $props();

  const adopt = () =>
    attempt(
      () => engine.call('nodes.edit', { ids: [child.id], parentId: parent.id }),
      `${parent.label} is now the parent of ${child.label}.`,
    );
</script>

{#if child.parentId !== parent.id}
  <Notice>
    <NodeLink id={parent.id} /> is the last node on the way to <NodeLink id={child.id} />. With it as the parent, its
    failure makes one alarm and not two.
    {#snippet actions()}<Button small writes onclick={adopt}>Set as parent</Button>{/snippet}
  </Notice>
{/if}
