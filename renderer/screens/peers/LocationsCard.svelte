<script lang="ts">
  import MapPin from '@lucide/svelte/icons/map-pin';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Location } from '#shared/api/peers.ts';
  import { peerPermissions } from '#shared/peers/subjects.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { addLocation, copy, peerCommand } from './actions.ts';

  let { locations, url }: { locations: Location[]; url?: string } = $props();

  const askToDelete = ({ name }: Location) =>
    confirm({
      title: `Delete ${name}?`,
      message: 'Its peers are forgotten too. One that still runs brings the location back.',
      action: 'Delete',
      run: () => engine.call('locations.delete', { name }),
    });
</script>

<Card title="Locations" hint="The same address may be a different device at each." flush>
  {#snippet actions()}
    <Button small icon={Plus} onclick={addLocation}>Add a location</Button>
  {/snippet}
  {#if locations.length === 0}
    <EmptyState icon={MapPin} title="No remote locations" text="A location appears with its first peer." />
  {:else}
    <ul class="lines" aria-label="Locations">
      {#each locations as location (location.name)}
        {@const { name, nodeCount, livePeerCount } = location}
        <li>
          <Mark tone={livePeerCount > 0 ? 'up' : nodeCount > 0 ? 'down' : 'unknown'} />
          <div class="grow">
            <p class="truncate medium">{name}</p>
            <p class="muted small">{countOf(nodeCount, 'node')} · {countOf(livePeerCount, 'peer')} polling</p>
          </div>
          <Button small onclick={() => copy('command that starts a peer', peerCommand(url, name))}>Copy command</Button>
          <Button
            small
            onclick={() => copy('NATS permissions', `permissions: ${JSON.stringify(peerPermissions(name), null, 2)}`)}
          >
            Copy permissions
          </Button>
          <Button variant="quiet" small icon={Trash} label="Delete {name}" onclick={() => askToDelete(location)} />
        </li>
      {/each}
    </ul>
  {/if}
</Card>
