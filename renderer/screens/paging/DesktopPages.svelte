<!-- @component Shows the pages of desktop channels. It confirms only what someone can see, so the rest are sent again. -->
<script lang="ts">
  import { engine, listen } from '#renderer/state/engine.svelte.ts';
  import { health } from '#renderer/state/health.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { attempt, toasts } from '#renderer/state/toasts.svelte.ts';

  listen('paging.desktop', ({ messageId, title, text, alarmId, calm }) => {
    const open = () => router.go(alarmId ? `/alarms/${alarmId}` : '/alarms');
    // A read-only window may not confirm, so the page also goes to someone who can acknowledge it.
    const confirm = () => health.value?.readOnly || attempt(() => engine.call('paging.shown', { messageId }));
    if (document.visibilityState === 'visible') {
      toasts.show({ message: title, urgent: !calm, action: { label: 'Open', run: open } });
      void confirm();
    }
    // The app's own process notifies for its window, which has no such permission.
    if (document.hasFocus() || globalThis.Notification?.permission !== 'granted') return;
    const notification = new Notification(title, { body: text, tag: messageId, requireInteraction: !calm });
    notification.onshow = confirm;
    notification.onclick = () => {
      window.focus();
      open();
    };
  });
</script>
