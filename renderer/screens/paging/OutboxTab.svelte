<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Send from '@lucide/svelte/icons/send';
  import type { Page } from '#shared/api/paging.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import type { Action, Tone } from '#renderer/components/types.ts';
  import { formatDateTime, formatTime, isoTime } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';

  const outbox = new Query('paging.outbox', undefined, { refreshOn: ['paging.outboxChanged'] });

  let selectedId = $state<number>();
  /** Its outcome is spelt out under the table, whose column cuts a reason short. */
  const explained = $derived(outbox.value?.find(({ id, state }) => id === selectedId && state !== 'sent'));

  const states: Record<Page['state'], { word: string; tone: Tone }> = {
    waiting: { word: 'Waiting', tone: 'warning' },
    sent: { word: 'Sent', tone: 'up' },
    failed: { word: 'Failed', tone: 'down' },
    withdrawn: { word: 'Withdrawn', tone: 'paused' },
  };

  function outcomeOf({ state, sentAt, dueAt, attempts, detail }: Page): string {
    if (sentAt !== null) return `At ${formatTime(sentAt)}${attempts > 1 ? `, on try ${attempts}` : ''}. ${detail}`;
    return state === 'waiting' && attempts > 0 ? `Try ${attempts + 1} is at ${formatTime(dueAt)}. ${detail}` : detail;
  }

  const columns: Column<Page>[] = [
    { title: 'State', value: ({ state }) => states[state].word, cell: stateCell, width: 110 },
    {
      title: 'Queued',
      value: ({ queuedAt }) => isoTime(queuedAt),
      text: ({ queuedAt }) => formatDateTime(queuedAt),
      width: 140,
    },
    { title: 'To', value: ({ recipient }) => recipient, width: 130, grow: 1 },
    { title: 'Channel', value: ({ channel }) => channel, width: 110, hideBelow: 900 },
    { title: 'Page', value: ({ title }) => title, cell: titleCell, width: 190, grow: 3 },
    { title: 'Outcome', value: outcomeOf, cell: outcomeCell, width: 160, grow: 2 },
  ];

  function actionsFor(pages: Page[]): Action[] {
    const ids = pages.filter(({ state }) => state === 'waiting' || state === 'failed').map(({ id }) => id);
    return [
      {
        label: 'Try again now',
        icon: RotateCw,
        writes: true,
        prominent: true,
        disabled: ids.length === 0,
        run: () => engine.call('paging.retry', { ids }),
      },
    ];
  }
</script>

{#snippet stateCell({ state }: Page)}
  <span class="row tight"><Mark tone={states[state].tone} />{states[state].word}</span>
{/snippet}
{#snippet titleCell({ alarmId, title }: Page)}
  <a class="truncate" href="#/alarms/{alarmId}" tabindex="-1" {title}>{title}</a>
{/snippet}
{#snippet outcomeCell(page: Page)}
  <span class="truncate muted" title={outcomeOf(page)}>{outcomeOf(page)}</span>
{/snippet}

<Loaded query={outbox}>
  {#snippet children(rows)}
    <DataTable
      label="Pages"
      noun="page"
      {rows}
      {columns}
      key={({ id }) => id}
      actions={actionsFor}
      onselect={([page, another]) => (selectedId = another ? undefined : page?.id)}
      onopen={({ alarmId }) => router.go(`/alarms/${alarmId}`)}
    >
      {#snippet empty()}
        <EmptyState icon={Send} title="No pages yet" text="Every page is kept here: waiting, sent or failed, and why.">
          <Button href="#/on-call/paging">Set up paging</Button>
        </EmptyState>
      {/snippet}
    </DataTable>
    {#if explained && outcomeOf(explained)}
      <Notice tone={states[explained.state].tone}>
        {outcomeOf(explained)}
        {#snippet actions()}{#if explained.state !== 'withdrawn'}<Button small href="#/settings/channels">
              Channels
            </Button>{/if}{/snippet}
      </Notice>
    {/if}
  {/snippet}
</Loaded>
