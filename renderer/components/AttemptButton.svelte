<!-- @component A button that spins while its work is under way, and tells of a failure in a toast. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import Button from './Button.svelte';

  let { run, ...button }: ComponentProps<typeof Button> & { run: () => unknown } = $props();
  let busy = $state(false);

  async function onclick(): Promise<void> {
    if (busy) return;
    busy = true;
    await attempt(run);
    busy = false;
  }
</script>

<Button {...button} {busy} {onclick} />
