<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import type { NodeSummary } from '#shared/api/inventory.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { setMuted } from './actions.ts';

  let { node }: { node: NodeSummary } = $props();
</script>

{#if node.muted}
  <Notice>
    This node is listed without alarms. It is still polled, but pages nobody, and is left out of availability.
    {#snippet actions()}
      <AttemptButton small icon={Bell} writes run={() => setMuted([node.id], false)}>Switch alarms on</AttemptButton>
    {/snippet}
  </Notice>
{/if}
