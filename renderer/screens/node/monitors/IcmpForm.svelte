<script lang="ts">
  import type { ConfigOf } from '#shared/monitors/config.ts';
  import NumberField from '#renderer/components/form/NumberField.svelte';

  let { config = $bindable() }: { config: ConfigOf<'icmp'> } = $props();
</script>

<div class="short">
  <NumberField
    label="Pings in each poll"
    hint="More pings show spread and loss better. It is down when none is answered."
    min={1}
    max={50}
    bind:value={config.pings}
  />
</div>
