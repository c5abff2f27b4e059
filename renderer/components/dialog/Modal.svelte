<!-- @component The bare modal surface, with its focus trap. Most dialogs want `Dialog` or `FormDialog`. -->
<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import { getCloseDialog } from './dialogs.svelte.ts';

  interface Props {
    label: string;
    width: number;
    /** Whether a click outside closes it. Not where that would lose what was typed. */
    light?: boolean;
    children: Snippet;
  }

  let { label, width, light, children }: Props = $props();
  const close = getCloseDialog();
  let content = $state<HTMLElement | null>(null);

  function focusFirstField(event: Event): void {
    event.preventDefault();
    const first = (selector: string) => content?.querySelector<HTMLElement>(selector);
    (first('[data-autofocus]') ?? first(':is(input, textarea, select):enabled') ?? content)?.focus();
  }
</script>

<Dialog.Root open onOpenChange={close}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content
      bind:ref={content}
      interactOutsideBehavior={light ? 'close' : 'ignore'}
      preventScroll={false}
      onOpenAutoFocus={focusFirstField}
    >
      {#snippet child({ props })}
        <div {...props} class="modal popup" aria-label={label} style:width="{width}px">{@render children()}</div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .modal {
    --top: clamp(72px, 30vh - 140px, 160px);
    position: fixed;
    z-index: var(--layer-dialog);
    inset: var(--top) 0 auto;
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 48px);
    margin-inline: auto;
    border-radius: 12px;
    /* A tall one rises as far as it must to fit. */
    translate: 0 min(0px, 100vh - 24px - var(--top) - 100%);
  }
</style>
