<script lang="ts">
  import type { ConfigOf } from '#shared/monitors/config.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';

  let { config = $bindable() }: { config: ConfigOf<'ntp'> } = $props();
</script>

<div class="columns">
  <PortField bind:value={config.port} />
  <DurationField
    label="Largest offset"
    optional
    minMs={1}
    placeholder="Any"
    hint="From this computer's clock."
    bind:value={config.maxOffsetMs}
  />
</div>
