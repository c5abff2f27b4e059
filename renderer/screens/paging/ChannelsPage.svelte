<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Send from '@lucide/svelte/icons/send';
  import { hostAndPort } from '#shared/address.ts';
  import type { Channel } from '#shared/paging/channel.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import { editChannel } from './actions.ts';
  import { canAdd, channelKinds, lookOf } from './channel-kinds.ts';
  import HeartbeatCard from './HeartbeatCard.svelte';

  const channels = new Query('channels.list', undefined, { refreshOn: ['paging.changed', 'paging.outboxChanged'] });
  const additions = $derived(
    channelKinds.map((kind) => ({
      label: lookOf(kind).title,
      icon: lookOf(kind).icon,
      disabled: !canAdd(kind, channels.value ?? []),
      run: () => editChannel(kind),
    })),
  );

  const describe = ({ config }: Channel) =>
    config.kind === 'email'
      ? `E-mail from ${config.from} through ${hostAndPort(config.host, config.port)}`
      : lookOf(config.kind).title;

  async function sendTest({ id, name, config }: Channel): Promise<void> {
    await engine.call('channels.test', { id, name, config });
    toasts.show({ message: `A test was sent through ${name}.` });
  }

  const askToDelete = ({ id, name }: Channel) =>
    confirm({
      title: `Delete ${name}?`,
      message: 'Its pages leave the outbox, and those that still wait are never sent.',
      action: 'Delete',
      run: () => engine.call('channels.delete', { id }),
    });
</script>

<Card title="Channels" hint="People are paged by e-mail. A policy can page any other channel directly." flush>
  {#snippet actions()}<MenuButton small icon={Plus} actions={additions}>Add a channel</MenuButton>{/snippet}
  <LoadedLines query={channels}>
    {#snippet empty()}
      <EmptyState
        icon={Send}
        title="No channels"
        text="Add your mail server, or Slack, Teams, ntfy, PagerDuty, a webhook or the desktop."
      />
    {/snippet}
    {#snippet line(channel)}
      {@const { name, config, problem } = channel}
      {@const Glyph = lookOf(config.kind).icon}
      <li>
        <Glyph />
        <div class="grow">
          <p class="truncate medium">{name}</p>
          {#if describe(channel) !== name}<p class="truncate muted small">{describe(channel)}</p>{/if}
          {#if problem}<p class="row toned small" data-tone="down"><Mark tone="down" />{problem}</p>{/if}
        </div>
        <AttemptButton small writes run={() => sendTest(channel)}>Send a test</AttemptButton>
        <EditDeleteButtons
          {name}
          onedit={() => editChannel(config.kind, channel)}
          ondelete={() => askToDelete(channel)}
        />
      </li>
    {/snippet}
  </LoadedLines>
</Card>
<HeartbeatCard />
