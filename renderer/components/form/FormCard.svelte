<!-- @component A card of fields with its own Save button, for settings. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import { isReadOnly } from '../access.ts';
  import Button from '../Button.svelte';
  import Card from '../Card.svelte';
  import Notice from '../Notice.svelte';
  import ReadOnlyNote from '../ReadOnlyNote.svelte';

  interface Props {
    title: string;
    hint?: string;
    /** Whether there is anything to save. */
    changed: boolean;
    onsubmit: () => unknown;
    children: Snippet;
  }

  let { title, hint, changed, onsubmit, children }: Props = $props();
  const task = new Task();

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (await task.run(onsubmit)) toasts.show({ message: 'Saved.' });
  }
</script>

<form onsubmit={submit}>
  <Card {title} {hint}>
    {#snippet actions()}
      {#if isReadOnly()}<ReadOnlyNote />{:else}<Button
          type="submit"
          small
          variant={changed ? 'primary' : 'plain'}
          disabled={!changed}
          busy={task.running}
        >
          Save
        </Button>{/if}
    {/snippet}
    <fieldset class="stack" disabled={isReadOnly()}>{@render children()}</fieldset>
    {#if task.error}<Notice tone="down">{task.error}</Notice>{/if}
  </Card>
</form>
