<script lang="ts">
  import type { ConfigOf } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';

  let { config = $bindable() }: { config: ConfigOf<'smtp'> } = $props();
</script>

<div class="short"><PortField bind:value={config.port} /></div>
<div class="columns">
  <Checkbox label="Require STARTTLS" bind:checked={config.startTls} />
  <Checkbox label="Verify the certificate" disabled={!config.startTls} bind:checked={config.verifyCertificate} />
</div>
