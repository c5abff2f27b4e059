<!-- @component A role's icon. Give it `named` unless a word beside it says the same. -->
<script lang="ts" module>
  import BatteryCharging from '@lucide/svelte/icons/battery-charging';
  import BrickWall from '@lucide/svelte/icons/brick-wall';
  import Box from '@lucide/svelte/icons/box';
  import HardDrive from '@lucide/svelte/icons/hard-drive';
  import Laptop from '@lucide/svelte/icons/laptop';
  import Network from '@lucide/svelte/icons/network';
  import Printer from '@lucide/svelte/icons/printer';
  import Router from '@lucide/svelte/icons/router';
  import Server from '@lucide/svelte/icons/server';
  import ServerCog from '@lucide/svelte/icons/server-cog';
  import Wifi from '@lucide/svelte/icons/wifi';
  import { roleNames, type Role } from '#shared/devices/names.ts';
  import type { Icon } from './types.ts';

  const icons: Record<Role, Icon> = {
    router: Router,
    switch: Network,
    firewall: BrickWall,
    'access-point': Wifi,
    server: Server,
    storage: HardDrive,
    printer: Printer,
    power: BatteryCharging,
    controller: ServerCog,
    client: Laptop,
  };
</script>

<script lang="ts">
  let { role, named }: { role: Role | null; named?: boolean } = $props();
  const Glyph = $derived(role ? icons[role] : Box);
  const name = $derived(named && role ? roleNames[role] : undefined);
</script>

<span class="muted" class:unknown={!role} role="img" aria-label={name} aria-hidden={!name} title={name}><Glyph /></span>

<style>
  span {
    display: inline-flex;
    flex: none;
  }
  .unknown {
    opacity: 0.35;
  }
</style>
