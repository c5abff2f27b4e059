<!-- @component A screen's frame. With `fill` the content gets the remaining height and scrolls by itself. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Beside the title. */
    badges?: Snippet;
    /** Under the title. */
    subtitle?: Snippet | string;
    actions?: Snippet;
    tabs?: Snippet;
    fill?: boolean;
    children: Snippet;
  }

  let { title, badges, subtitle, actions, tabs, fill, children }: Props = $props();
  let content = $state<HTMLElement>();
</script>

<svelte:head><title>{title} · Nightjar</title></svelte:head>

<!-- Another tab starts at its top. -->
<svelte:window onhashchange={() => content?.scrollTo(0, 0)} />

<div class="page">
  <header class:tabbed={tabs}>
    <div class="heading row">
      <div class="grow">
        <div class="row title">
          <h1 class="truncate" {title}>{title}</h1>
          {@render badges?.()}
        </div>
        {#if subtitle}
          <div class="row wrap muted">
            {#if typeof subtitle === 'string'}{subtitle}{:else}{@render subtitle()}{/if}
          </div>
        {/if}
      </div>
      {@render actions?.()}
    </div>
    {@render tabs?.()}
  </header>
  <div class="content stack" class:fill bind:this={content}>{@render children()}</div>
</div>

<style>
  .page {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-4) var(--space-5) var(--space-3);
  }
  .tabbed {
    padding-bottom: 0;
    border-bottom: 1px solid var(--border);
  }
  .heading {
    align-items: start;
  }

  .title {
    min-height: var(--control-height);
  }
  h1 {
    font-size: var(--text-title);
    letter-spacing: -0.015em;
  }
  .content {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow: auto;
    container: page / inline-size;
  }
  .tabbed + .content {
    padding-top: var(--space-4);
  }
  /* The scroll bar lies in the margin, so that cards stay in line with the heading. */
  .content:not(.fill) {
    padding-right: calc(var(--space-5) - var(--scrollbar-width));
    scrollbar-gutter: stable;
  }

  .content:not(.fill) > :global(*) {
    flex-shrink: 0;
  }
</style>
