<script lang="ts">
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import Button from '#renderer/components/Button.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';

  let { node }: { node: NodeDetail } = $props();
  let busy = $state(false);

  async function read(): Promise<void> {
    busy = true;
    await attempt(() => engine.call('interfaces.collect', { nodeId: node.id }));
    busy = false;
  }
</script>

<Button small writes {busy} disabled={node.paused} onclick={read}>Read now</Button>
