<script lang="ts">
  import Compass from '@lucide/svelte/icons/compass';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { messageOf } from '#shared/errors.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Page from '#renderer/components/Page.svelte';
  import { screens } from '#renderer/registry/screens.ts';
  import StorageNotices from '#renderer/screens/backups/StorageNotices.svelte';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { health } from '#renderer/state/health.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { setPollingPaused } from './polling-action.ts';

  const screen = $derived(screens.find(({ id }) => id === (router.segments[0] ?? '')));
</script>

<main>
  <div class="banners stack tight">
    {#if link.isPreparing}
      <Notice><strong>{link.reason}</strong> Monitoring starts when that is done.</Notice>
    {:else if link.state === 'lost'}
      <Notice tone="down">
        <strong>{link.reason}</strong> Statuses are unknown, and the rest may be out of date. Reconnecting…
      </Notice>
    {:else if health.value?.pollingPaused}
      <Notice tone="paused">
        <strong>Polling is paused.</strong> Nothing is measured, and this time counts as unknown.
        {#snippet actions()}<Button small writes onclick={() => attempt(() => setPollingPaused(false))}>
            Resume
          </Button>{/snippet}
      </Notice>
    {/if}
    <StorageNotices />
  </div>

  <div class="screen" class:stale={link.state === 'lost'}>
    {#key screen}
      <svelte:boundary onerror={(error) => console.error(error)}>
        {#if screen}
          <screen.component />
        {:else}
          <Page title="Not found">
            <EmptyState icon={Compass} title="There is no screen at this address">
              <Button href="#/">Go to the overview</Button>
            </EmptyState>
          </Page>
        {/if}
        {#snippet failed(error, reset)}
          <EmptyState icon={TriangleAlert} title="This screen failed. Monitoring goes on." text={messageOf(error)}>
            <Button onclick={reset}>Try again</Button>
          </EmptyState>
        {/snippet}
      </svelte:boundary>
    {/key}
  </div>
</main>

<style>
  main,
  .screen {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  main {
    border: solid var(--border);
    border-width: 1px 0 0 1px;
    border-top-left-radius: var(--radius-large);
    background: var(--canvas);
  }
  .banners:has(:global(*)) {
    padding: var(--space-3) var(--space-5) 0;
  }
  .stale {
    filter: grayscale(1);
  }
</style>
