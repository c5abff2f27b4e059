<!-- @component Draws a component once its code has come. See `lazy`. -->
<script lang="ts" generics="Props extends object">
  import type { Component } from 'svelte';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';

  interface Code {
    component?: Component<Props>;
    hasFailed?: boolean;
    load(): Promise<void>;
  }

  let { code, props }: { code: Code; props: Props } = $props();
  // svelte-ignore state_referenced_locally (it never changes)
  void code.load();
</script>

{#if code.component}
  <code.component {...props} />
{:else if code.hasFailed}
  <!-- A browser does not ask a second time for a module that it could not fetch. -->
  <div class="failure">
    <Notice tone="down">
      <strong>Part of the window could not be loaded.</strong> Nightjar was out of reach, or has been upgraded.
      {#snippet actions()}<Button small onclick={() => location.reload()}>Reload</Button>{/snippet}
    </Notice>
  </div>
{:else}
  <span class="visually-hidden" role="status">Loading…</span>
{/if}

<style>
  /* Fixed, since a dialog has no place in the layout. */
  .failure {
    position: fixed;
    inset: 40% 20% auto;
    z-index: 1;
    background: var(--surface);
  }
</style>
