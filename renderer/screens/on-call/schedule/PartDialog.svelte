<!-- @component The frame of a dialog that adds, edits or deletes a rotation, shift or override. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { withoutPart } from '#shared/on-call/edits.ts';
  import type { Layers } from '#shared/on-call/schedule.ts';
  import Button from '#renderer/components/Button.svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import type { Editor } from './editor.svelte.ts';

  interface Props {
    editor: Editor;
    noun: 'rotation' | 'shift' | 'override';
    key: string;
    width: number;
    changes(): Partial<Layers>;
    children: Snippet;
  }

  let { editor, noun, key, width, changes, children }: Props = $props();
  const close = getCloseDialog();
  const exists = untrack(() => editor.schedule[`${noun}s`].some((part) => part.key === key));

  function remove(): void {
    void attempt(() => editor.edit(withoutPart(editor.schedule, key)));
    close();
  }
</script>

<FormDialog
  title="{exists ? 'Edit the' : noun === 'override' ? 'Add an' : 'Add a'} {noun}"
  description="{editor.schedule.name} · Times are in {editor.schedule.zone}."
  {width}
  onsubmit={() => editor.edit(changes())}
>
  {#snippet aside()}{#if exists}<Button onclick={remove}>Delete the {noun}</Button>{/if}{/snippet}
  {@render children()}
</FormDialog>
