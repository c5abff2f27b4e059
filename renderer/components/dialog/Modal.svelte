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
  let typing = $state<'none' | 'unsaved' | 'warned'>('none');

  function noteTyping({ target }: Event): void {
    const isText =
      target instanceof Element && target.matches('form :is(textarea, input:not([type=checkbox], [type=radio]))');
    if (isText && !light) typing = 'unsaved';
  }

  /** Escape is easily pressed once too often, as after closing a list of suggestions. */
  function warnOfLoss(event: KeyboardEvent): void {
    if (typing !== 'unsaved') return;
    event.preventDefault();
    typing = 'warned';
  }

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
      onEscapeKeydown={warnOfLoss}
    >
      {#snippet child({ props })}
        <div {...props} class="modal popup" aria-label={label} style:width="{width}px" oninput={noteTyping}>
          {@render children()}
          {#if typing === 'warned'}<p class="muted small" role="alert">
              Press Esc again to discard what you typed.
            </p>{/if}
        </div>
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
  p {
    padding: 0 var(--space-5) var(--space-3);
    text-align: right;
  }
</style>
