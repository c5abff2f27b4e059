<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '../Button.svelte';
  import { getCloseDialog } from './dialogs.svelte.ts';
  import Modal from './Modal.svelte';

  interface Props {
    title: string;
    description?: string;
    width?: number;
    /** Stays in view above the footer, however far the content scrolls. */
    outcome?: Snippet;
    footer?: Snippet;
    children?: Snippet;
  }

  let { title, description, width = 480, outcome, footer, children }: Props = $props();
  const close = getCloseDialog();
</script>

<Modal label={title} {width} light={!footer}>
  <div class="head">
    <div class="grow">
      <h2>{title}</h2>
      {#if description}<p class="muted">{description}</p>{/if}
    </div>
    <Button variant="quiet" small icon={X} label="Close" onclick={close} />
  </div>
  {#if children}<div class="body stack">{@render children()}</div>{/if}
  {#if footer}
    <div class="foot stack tight">
      {@render outcome?.()}
      <div class="row">{@render footer()}</div>
    </div>
  {/if}
</Modal>

<style>
  .head {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-4) var(--space-3) var(--space-3) var(--space-5);
    overflow-wrap: anywhere;
  }
  h2 {
    padding-block: 2px;
    font-size: var(--text-large);
    line-height: 22px;
  }
  .body {
    position: relative;
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow: auto;
  }
  .foot {
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
  .foot > .row {
    justify-content: flex-end;
  }
</style>
