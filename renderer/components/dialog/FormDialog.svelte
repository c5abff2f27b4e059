<!-- @component A dialog that closes when `onsubmit` succeeds, and otherwise shows why not and keeps what was typed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { isLocked } from '../access.ts';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import ReadOnlyNote from '../ReadOnlyNote.svelte';
  import Dialog from './Dialog.svelte';
  import { getCloseDialog, getIsLocalDialog } from './dialogs.svelte.ts';

  interface Props {
    title: string;
    description?: string;
    width?: number;
    submitLabel?: string;
    danger?: boolean;
    /** False while there is nothing to submit. */
    ready?: boolean;
    onsubmit: (signal: AbortSignal) => unknown;
    /** At the left of the footer, such as a test button. It is given the form's id. */
    aside?: Snippet<[string]>;
    /** Above the footer, such as a test's result. */
    result?: Snippet;
    children?: Snippet;
  }

  let { submitLabel = 'Save', danger, ready = true, onsubmit, aside, result, children, ...dialog }: Props = $props();
  const formId = $props.id();
  const close = getCloseDialog();
  const task = new Task();
  const isLocal = getIsLocalDialog();
  const locked = $derived(isLocked({ writes: !isLocal() }));

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (!task.running && (await task.run(onsubmit))) close();
  }
</script>

<Dialog {...dialog}>
  <form id={formId} onsubmit={submit}><fieldset class="stack" disabled={locked}>{@render children?.()}</fieldset></form>
  {#snippet outcome()}
    {#if task.error}<Notice tone="down">{task.error}</Notice>{:else}{@render result?.()}{/if}
  {/snippet}
  {#snippet footer()}
    {#if locked}<div class="row grow"><ReadOnlyNote /></div>
      <Button onclick={close}>Done</Button>{:else}<div class="row grow" onclickcapture={() => (task.error = null)}>
        {@render aside?.(formId)}
      </div>
      <Button onclick={close} data-autofocus={danger || undefined}>Cancel</Button>
      <Button
        type="submit"
        form={formId}
        variant={danger ? 'danger' : 'primary'}
        writes={false}
        disabled={!ready}
        busy={task.running}
      >
        {submitLabel}
      </Button>{/if}
  {/snippet}
</Dialog>
