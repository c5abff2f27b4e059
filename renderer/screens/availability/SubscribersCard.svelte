<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Send from '@lucide/svelte/icons/send';
  import type { Subscriber } from '#shared/api/availability.ts';
  import { countOf } from '#shared/text.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { editSubscriber } from './actions.ts';
  import { categoriesQuery } from './queries.ts';

  const subscribers = new Query('subscribers.list', undefined, {
    refreshOn: ['subscribers.changed', 'availability.changed'],
  });
  const figures = categoriesQuery();
  const categories = $derived(figures.value?.categories ?? []);

  const askToDelete = ({ id, url }: Subscriber) =>
    confirm({
      title: 'Delete this subscriber?',
      message: `${url} is no longer sent the figures.`,
      action: 'Delete',
      run: () => engine.call('subscribers.delete', { id }),
    });

  const describe = ({ categoryId, format, byEvent, lastSentAt, lastError }: Subscriber) =>
    [
      categories.find(({ id }) => id === categoryId)?.name ?? 'All categories',
      format.toUpperCase(),
      byEvent && 'by event',
      lastError ?? (lastSentAt && `sent ${formatDateTime(lastSentAt)}`),
    ]
      .filter(Boolean)
      .join(' · ');
</script>

<Card title="Subscribers" hint="Sent the figures by HTTP POST." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editSubscriber()}>Add a subscriber</Button>{/snippet}
  <LoadedLines query={subscribers}>
    {#snippet empty()}
      <EmptyState icon={Send} title="No subscribers" text="Add one to feed a status page or a dashboard." />
    {/snippet}
    {#snippet line(subscriber)}
      {@const { url, dropped, failures } = subscriber}
      <li>
        <div class="grow">
          <p class="truncate mono" title={url}>{url}</p>
          <p class="muted small">{describe(subscriber)}</p>
        </div>
        {#if dropped}
          <Badge tone="down">Dropped</Badge>
          <AttemptButton small writes run={() => engine.call('subscribers.save', subscriber)}>Try again</AttemptButton>
        {:else if failures > 0}
          <Badge tone="warning">{countOf(failures, 'failure')}</Badge>
        {/if}
        <EditDeleteButtons
          name={url}
          onedit={() => editSubscriber(subscriber)}
          ondelete={() => askToDelete(subscriber)}
        />
      </li>
    {/snippet}
  </LoadedLines>
</Card>
