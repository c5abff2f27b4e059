<script lang="ts">
  import type { WindowEventName } from '#shared/transport/connection.ts';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import LocationsCard from './LocationsCard.svelte';
  import PeersCard from './PeersCard.svelte';
  import PeerSettingsCard from './PeerSettingsCard.svelte';
  import ServerCard from './ServerCard.svelte';

  const refreshOn: WindowEventName[] = ['peers.changed', 'nodes.revised'];
  const status = new Query('peers.status', undefined, { refreshOn });
  const locations = new Query('locations.list', undefined, { refreshOn });
</script>

<Loaded query={status}>
  {#snippet children(current)}
    <ServerCard status={current} />
    {#if current.server || locations.value?.length}
      <PeersCard peers={current.peers} url={current.server?.url} />
      <Loaded query={locations}><LocationsCard locations={locations.value ?? []} url={current.server?.url} /></Loaded>
      <PeerSettingsCard saved={current.settings} />
    {/if}
  {/snippet}
</Loaded>
