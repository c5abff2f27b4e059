<script lang="ts">
  import { coverageOf } from '#shared/alarms/maintenance.ts';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import AlarmHistory from './AlarmHistory.svelte';
  import MutedNotice from '../identity/MutedNotice.svelte';
  import MaintenanceNotice from './MaintenanceNotice.svelte';
  import { maintenanceQuery } from './state.svelte.ts';

  let { node }: { node: NodeDetail } = $props();
  const windows = maintenanceQuery();
</script>

<MutedNotice {node} />
<MaintenanceNotice windows={windows.value?.filter((window) => coverageOf(window)(node))} />
<AlarmHistory nodeId={node.id} />
