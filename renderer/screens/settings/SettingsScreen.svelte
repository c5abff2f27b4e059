<script lang="ts">
  import Page from '#renderer/components/Page.svelte';
  import { settingsPages, settingsSections } from '#renderer/registry/settings-pages.ts';
  import { router } from '#renderer/state/router.svelte.ts';

  const page = $derived(settingsPages.find(({ id }) => id === router.segments[1]) ?? settingsPages[0]);
</script>

<Page title="Settings" fill>
  <div class="split">
    <nav aria-label="Settings pages">
      {#each settingsSections as section (section.title)}
        <p class="small"><strong>{section.title}</strong></p>
        {#each section.pages as { id, title } (id)}
          <a href="#/settings/{id}" aria-current={id === page?.id ? 'page' : undefined}>{title}</a>
        {/each}{/each}
    </nav>
    {#if page}
      {#key page}
        <div class="scroller"><div class="stack" class:narrow={!page.wide}><page.component /></div></div>
      {/key}
    {/if}
  </div>
</Page>

<style>
  .split {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 148px minmax(0, 1fr);
    gap: var(--space-3);
    min-height: 0;
    /* So that the scroll bar is at the window's edge. */
    margin: 0 calc(-1 * var(--space-5)) calc(-1 * var(--space-5)) calc(-1 * var(--space-2));
  }
  nav {
    display: grid;
    align-content: start;
    gap: 1px;
    overflow: auto;
  }
  p {
    padding: 0 var(--space-2) 2px;
  }

  a + p {
    margin-top: var(--space-3);
  }

  a {
    padding: 5px var(--space-2);
    border-radius: var(--radius);
    color: var(--text-muted);
    text-decoration: none;
    outline-offset: -2px;
  }
  a:hover {
    background: var(--hover);
  }
  a[aria-current] {
    background: var(--pressed);
    color: var(--text);
    font-weight: 500;
  }
  .scroller {
    position: relative;
    padding: 0 calc(var(--space-5) - var(--scrollbar-width)) var(--space-5) 0;
    overflow: auto;
    scrollbar-gutter: stable;
    container: page / inline-size;
  }
  .narrow {
    max-width: 800px;
  }
</style>
