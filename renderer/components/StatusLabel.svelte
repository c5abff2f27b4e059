<!-- @component A node's or service's status as a shape and a word. Without the engine, nothing is known. -->
<script lang="ts">
  import type { ShownStatus } from '#shared/status.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import Badge from './Badge.svelte';
  import Mark from './Mark.svelte';
  import { statusNames } from './status.ts';

  let { status, as = 'text' }: { status: ShownStatus; as?: 'text' | 'badge' | 'mark' } = $props();
  const tone = $derived(link.connected ? status : 'unknown');
</script>

{#if as === 'mark'}
  <Mark {tone} label={statusNames[tone]} />
{:else if as === 'badge'}
  <Badge {tone}>{statusNames[tone]}</Badge>
{:else}
  <span data-tone={tone} class:toned={tone !== 'up'} class:medium={tone === 'down'}>
    <Mark {tone} />{statusNames[tone]}
  </span>
{/if}

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 6px;
  }
</style>
