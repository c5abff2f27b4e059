<script lang="ts" module>
  import { lazy } from '#renderer/components/lazy.svelte.ts';

  const NodeScreen = lazy(() => import('../node/NodeScreen.svelte'));
</script>

<script lang="ts">
  import { router } from '#renderer/state/router.svelte.ts';
  import NodeList from './NodeList.svelte';

  const id = $derived(router.segments[1]);
  /** Coming back from a node, the list is at that node. */
  let lastOpenedId = $state<number>();

  $effect(() => {
    if (id) lastOpenedId = Number(id);
  });
</script>

{#key id}
  {#if id === undefined}<NodeList {lastOpenedId} />{:else}<NodeScreen id={Number(id)} />{/if}
{/key}
