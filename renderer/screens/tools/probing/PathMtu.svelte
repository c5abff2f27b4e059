<script lang="ts">
  import Ruler from '@lucide/svelte/icons/ruler';
  import type { PathMtu } from '#shared/api/tools.ts';
  import Button from '#renderer/components/Button.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';

  let { host, location }: { host: string; location: string } = $props();

  const task = new Task<PathMtu>();
  let progress = $state('');

  // An answer is for one path. Derived, so that a host which is worked out again to the same ends no search.
  const path = $derived(`${location} ${host}`);
  $effect(() => {
    void path;
    task.reset();
  });

  function find(): void {
    progress = 'Starting…';
    void task.run((signal) =>
      engine.call(
        'tools.pathMtu',
        { host, location },
        {
          signal,
          onProgress: ({ packetBytes, passed }) =>
            (progress = `${formatCount(packetBytes)} bytes ${passed ? 'pass' : 'do not pass'}…`),
        },
      ),
    );
  }
</script>

{#if task.running}
  <Button small onclick={() => task.cancel()}>Cancel</Button>
{:else}
  <Button small icon={Ruler} writes disabled={!host.trim()} onclick={find}>Find the path MTU</Button>
{/if}
<p class="grow small" role="status">
  {#if task.running}
    <span class="muted">{progress}</span>
  {:else if task.error}
    <span class="toned" data-tone="down">{task.error}</span>
  {:else if task.result}
    <strong>{formatCount(task.result.mtu)} bytes to {task.result.address}.</strong>
    <span class="muted">{task.result.reason}</span>
  {/if}
</p>
