<script lang="ts">
  import BellRing from '@lucide/svelte/icons/bell-ring';
  import X from '@lucide/svelte/icons/x';
  import Button from '#renderer/components/Button.svelte';
  import { dialogs } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import { attempt, toasts, type Toast } from '#renderer/state/toasts.svelte.ts';

  function act(toast: Toast): void {
    toasts.dismiss(toast);
    void attempt(() => toast.action?.run());
  }
</script>

<section class="stack tight" class:aside={dialogs.open.length > 0} aria-label="Messages" aria-live="polite">
  {#each toasts.shown as toast (toast)}
    <div class="popup row">
      {#if toast.failed}<Mark tone="down" label="Failed" />{/if}
      {#if toast.urgent}<span class="row toned" data-tone="down"><BellRing /></span>{/if}
      <p class="grow">{toast.message}</p>
      {#if toast.action}<Button small onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button variant="quiet" small icon={X} label="Dismiss" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: var(--layer-toast);
    right: var(--space-6);
    bottom: 68px;
    width: 360px;
  }
  /* Out of the way of a dialog's buttons. */
  .aside {
    inset-block: var(--space-2) auto;
  }
  div {
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    overflow-wrap: anywhere;
  }
</style>
