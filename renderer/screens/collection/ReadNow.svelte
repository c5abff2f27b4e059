<!-- @component When a device was last read, and the button that reads it now. -->
<script lang="ts">
  import type { Collected } from '#shared/api/collection.ts';
  import { formatDuration } from '#shared/duration.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import { formatAgo } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';

  type Props = Pick<Collected, 'collectedAt' | 'intervalMs'> & { disabled: boolean; run: () => unknown };

  let { collectedAt, intervalMs, disabled, run }: Props = $props();
</script>

<span class="grow"></span>
{#if collectedAt !== null}
  <span class="muted small figures">Read {formatAgo(collectedAt, clock.now)}, every {formatDuration(intervalMs)}</span>
{/if}
<AttemptButton small writes {disabled} {run}>Read now</AttemptButton>
