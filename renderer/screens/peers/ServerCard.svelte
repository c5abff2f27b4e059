<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import type { PeersStatus } from '#shared/api/peers.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { editServer } from './actions.ts';

  let { status }: { status: PeersStatus } = $props();
  const { server, connected, problem, intake } = $derived(status);

  const edit = () => attempt(editServer);
  const askToDisconnect = () =>
    confirm({
      title: 'Disconnect from NATS?',
      message: 'Remote nodes become unknown. Their peers poll on, and their results wait in NATS.',
      action: 'Disconnect',
      run: () => engine.call('peers.disconnect'),
    });

  const summary = $derived(
    [
      server?.user ? `Connected as ${server.user}` : 'Connected',
      server?.forThisRun && 'for this run only',
      `${countOf(intake.stored, 'result')} taken in`,
      intake.refusedMessages > 0 && `${countOf(intake.refusedMessages, 'message')} refused (see the log)`,
    ]
      .filter(Boolean)
      .join(' · '),
  );
</script>

<Card title="NATS server" hint="It carries plans to the peers, and keeps their results while Nightjar is off." flush>
  {#if server}
    <ul class="lines">
      <li>
        <Mark tone={connected ? 'up' : problem ? 'down' : 'unknown'} />
        <div class="grow">
          <p class="truncate mono">{server.url}</p>
          <p class={['small', !connected && problem ? 'toned' : 'muted']} data-tone="down">
            {connected ? summary : (problem ?? 'Connecting…')}
          </p>
        </div>
        <Button variant="quiet" small icon={Pencil} label="Edit the NATS server" onclick={edit} />
        <Button variant="quiet" small icon={Trash} label="Disconnect" onclick={askToDisconnect} />
      </li>
    </ul>
  {:else}
    <EmptyState
      icon={Waypoints}
      title="Poll from where the devices are"
      text="Small pollers in your other networks, called peers, report through a NATS server with JetStream."
    >
      <Button variant="primary" writes onclick={edit}>Connect to NATS</Button>
    </EmptyState>
  {/if}
</Card>
