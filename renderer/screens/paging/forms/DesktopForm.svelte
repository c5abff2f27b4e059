<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Notice from '#renderer/components/Notice.svelte';

  let permission = $state(globalThis.Notification?.permission);
  const ask = async () => (permission = await Notification.requestPermission());
</script>

<p class="muted">Pages appear in each open Nightjar app and browser tab, or wait until there is one.</p>
{#if permission === 'default'}
  <Notice>
    This browser shows them only while its tab is in view.
    {#snippet actions()}<Button small onclick={ask}>Allow notifications</Button>{/snippet}
  </Notice>
{/if}
