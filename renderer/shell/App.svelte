<script lang="ts">
  import { dialogs } from '#renderer/components/dialog/dialogs.svelte.ts';
  import DialogSlot from '#renderer/components/dialog/DialogSlot.svelte';
  import WindowDrop from '#renderer/components/drop/WindowDrop.svelte';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { desktop } from '#renderer/state/session.ts';
  import { theme } from '#renderer/state/theme.svelte.ts';
  import CurrentScreen from './CurrentScreen.svelte';
  import { handleGoSequence, handleShortcut, handleWindowRequest } from './shortcuts.ts';
  import Sidebar from './Sidebar.svelte';
  import SignIn from './SignIn.svelte';
  import Toasts from './Toasts.svelte';
  import TopBar from './TopBar.svelte';

  // Before the charts' effects, which read the theme's colours.
  $effect.pre(() => void (document.documentElement.dataset.theme = theme.current));
  $effect(() => desktop?.onWindowRequest(handleWindowRequest));
</script>

<svelte:window
  onkeydowncapture={link.state === 'unauthorized' ? undefined : handleGoSequence}
  onkeydown={link.state === 'unauthorized' ? undefined : handleShortcut}
/>

{#if link.state === 'unauthorized'}
  <SignIn />
{:else}
  <div class="app">
    <Sidebar />
    <TopBar />
    <CurrentScreen />
  </div>
  {#each dialogs.open as dialog (dialog)}<DialogSlot {dialog} />{/each}
  <WindowDrop />
  <Toasts />
{/if}

<style>
  .app {
    display: grid;
    grid-template: 46px minmax(0, 1fr) / 184px minmax(0, 1fr);
    height: 100%;
    overflow: hidden;
  }
</style>
