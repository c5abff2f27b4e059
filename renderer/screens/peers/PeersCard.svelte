<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Server from '@lucide/svelte/icons/server';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Peer } from '#shared/api/peers.ts';
  import { formatDuration, SECOND } from '#shared/duration.ts';
  import { countOf } from '#shared/text.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import { formatAgo, formatBytes } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { copy, peerCommand } from './actions.ts';

  const states = {
    polling: { tone: 'up', word: 'Polling' },
    waiting: { tone: 'warning', word: 'Waiting for its plan' },
    stranger: { tone: 'warning', word: 'Not admitted' },
    silent: { tone: 'down', word: 'Silent' },
  } as const;
  /** Less than this is only the batch that is on its way. */
  const NOTABLE_SPOOL_BYTES = 100_000;

  let { peers, url }: { peers: Peer[]; url?: string } = $props();

  const stateOf = ({ state, admitted }: Peer) => states[admitted || state === 'silent' ? state : 'stranger'];

  const loadOf = ({ load }: Peer) => [
    countOf(load.nodes, 'node'),
    `${load.checksPerSecond.toFixed(1)} checks/s`,
    `${Math.round(load.cpuPercent)}% CPU`,
    load.spooledBytes > NOTABLE_SPOOL_BYTES && `${formatBytes(load.spooledBytes)} spooled`,
  ];

  function clockOf({ clockOffsetMs }: Peer): string | false {
    if (clockOffsetMs === null) return false;
    const sizeMs = Math.abs(clockOffsetMs);
    const size = sizeMs < SECOND ? `${sizeMs} ms` : formatDuration(Math.round(sizeMs / SECOND) * SECOND);
    return `clock ${size} ${clockOffsetMs < 0 ? 'behind' : 'ahead'}`;
  }

  const describe = (peer: Peer) =>
    [stateOf(peer).word, ...(peer.state === 'polling' ? loadOf(peer) : []), clockOf(peer)].filter(Boolean).join(' · ');

  const askToForget = ({ id, host, location }: Peer) =>
    confirm({
      title: `Forget the peer on ${host}?`,
      message: `${location} gets a new key. If the peer still runs, it is found again as a new one.`,
      action: 'Forget',
      run: () => engine.call('peers.forget', { id }),
    });
</script>

<Card title="Peers" hint="Those of one location share its nodes, and take over from each other." flush>
  {#if peers.length === 0}
    <EmptyState
      icon={Server}
      title="No peer has been found"
      text="Run this on a computer near the devices, with a name for that place."
    >
      <code>{peerCommand(url)}</code>
      <Button
        variant="quiet"
        small
        icon={Copy}
        label="Copy the command"
        onclick={() => copy('command', peerCommand(url))}
      />
    </EmptyState>
  {:else}
    <ul class="lines" aria-label="Peers">
      {#each peers as peer (peer.id)}
        <li>
          <Mark tone={stateOf(peer).tone} />
          <div class="grow">
            <p class="row">
              <span class="truncate medium">{peer.host}</span>
              <Badge>{peer.location}</Badge>
              <span class="muted small">v{peer.version}</span>
              <span class="muted small mono" title={peer.id}>{peer.id.slice(0, 8)}</span>
            </p>
            <p class="muted small">{describe(peer)}</p>
            {#if peer.problem}<p class="small toned" data-tone="warning">{peer.problem}</p>{/if}
          </div>
          <span class="muted small">Seen {formatAgo(peer.lastSeenAt, clock.now)}</span>
          {#if !peer.admitted}
            <AttemptButton small writes run={() => engine.call('peers.admit', { id: peer.id })}>Admit</AttemptButton>
          {/if}
          <Button variant="quiet" small icon={Trash} label="Forget {peer.host}" onclick={() => askToForget(peer)} />
        </li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  code {
    overflow-wrap: anywhere;
  }
</style>
