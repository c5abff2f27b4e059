<script lang="ts" module>
  export interface Confirmation {
    title: string;
    /** What will be lost or changed. */
    message: string;
    /** The verb on the button. */
    action: string;
    danger?: boolean;
    /** Why it cannot be done just now, which takes the place of the message. */
    obstacle?: string;
    /** If it fails, the dialog stays and says why. */
    run: () => unknown;
  }
</script>

<script lang="ts">
  import FormDialog from './FormDialog.svelte';

  let { title, message, action, danger = true, obstacle, run }: Confirmation = $props();
</script>

<FormDialog {title} width={420} submitLabel={action} {danger} ready={!obstacle} onsubmit={run}>
  <p class="muted">{obstacle ?? message}</p>
</FormDialog>
