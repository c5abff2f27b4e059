<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Radar from '@lucide/svelte/icons/radar';
  import Button from '#renderer/components/Button.svelte';
  import { addDevice, scanNetwork } from './actions.ts';
</script>

<Button icon={Plus} onclick={addDevice}>Add a device</Button>
<Button icon={Radar} variant="primary" writes onclick={scanNetwork}>Scan a network</Button>
