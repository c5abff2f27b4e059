<script lang="ts">
  import type { ConfigOf } from '#shared/monitors/config.ts';
  import PortField from '#renderer/components/form/PortField.svelte';
  import MatchField from './MatchField.svelte';

  let { config = $bindable() }: { config: ConfigOf<'ssh'> } = $props();
</script>

<div class="columns">
  <PortField bind:value={config.port} />
  <MatchField label="Version must contain" bind:value={config.banner} />
</div>
