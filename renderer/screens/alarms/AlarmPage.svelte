<script lang="ts">
  import { stateOf } from '#shared/alarms/columns.ts';
  import { severityName } from '#shared/events/severity.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import Facts from '#renderer/components/Facts.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Page from '#renderer/components/Page.svelte';
  import { formatCount, formatDateTime, formatElapsed } from '#renderer/lib/format.ts';
  import EventLog from '#renderer/screens/events/EventLog.svelte';
  import { severityTones } from '#renderer/screens/events/severity.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { listen } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { alarmActions } from './actions.ts';
  import AlarmTable from './AlarmTable.svelte';
  import PagingCard from './PagingCard.svelte';
  import TimelineCard from './TimelineCard.svelte';

  let { id }: { id: number } = $props();
  const query = new Query('alarms.get', () => ({ id }));
  const alarm = $derived(query.value);
  const isOpen = $derived(alarm?.clearedAt === null);
  const listed = new Query('alarms.list', () =>
    alarm?.listedCount ? { causeId: id, state: isOpen ? ('open' as const) : ('any' as const) } : null,
  );
  const paging = new Query('paging.explain', () => ({ alarmId: id }), {
    refreshOn: ['paging.outboxChanged', 'paging.changed'],
  });
  const available = $derived(alarmActions(alarm ? [alarm] : []));

  listen('alarms.revised', ({ ids }) => {
    if (ids && !ids.includes(id)) return;
    query.reload();
    listed.reload();
    paging.reload();
  });
</script>

{#snippet node()}<span class="row"><NodeLink id={alarm?.nodeId ?? 0} label={alarm?.node ?? ''} /></span>{/snippet}

<Page title={alarm?.node ? `Alarm ${id} on ${alarm.node}` : `Alarm ${id}`} subtitle={alarm?.message}>
  {#snippet badges()}
    {#if alarm}
      <Badge tone={severityTones[alarm.severity]} quiet={!isOpen}>{severityName(alarm.severity)}</Badge>
      <Badge>{stateOf(alarm)}</Badge>
    {/if}
  {/snippet}
  {#snippet actions()}
    {#each available.filter((action) => action.prominent) as { label, icon, writes, run } (label)}
      <Button {icon} {writes} variant={label === 'Acknowledge' ? 'primary' : 'plain'} onclick={() => attempt(run)}>
        {label}
      </Button>
    {/each}
    {#if isOpen}<MenuButton label="More actions" actions={available.filter((action) => !action.prominent)} />{/if}
    {#if query.error}<Button href="#/alarms">All alarms</Button>{/if}
  {/snippet}
  <Loaded {query}>
    {#snippet children({
      notice,
      nodeId,
      listedCount,
      causeId,
      recoveredAt,
      raisedAt,
      lastAt,
      clearedAt,
      count,
      uei,
      instructions,
      timeline,
    })}
      {#if notice}<Notice tone="warning">{notice}</Notice>{/if}
      {#if causeId !== null}
        <Notice>
          This is listed under another alarm, which is its likely cause.
          {#snippet actions()}<Button small href="#/alarms/{causeId}">Go to alarm {causeId}</Button>{/snippet}
        </Notice>
      {/if}
      {#if isOpen && recoveredAt !== null}
        <Notice>It has been well since {formatDateTime(recoveredAt)}, and clears once it stops flapping.</Notice>
      {/if}
      <div class="cards">
        <TimelineCard {id} {timeline} />
        <div class="stack">
          {#if paging.value}<PagingCard explanation={paging.value} listed={listed.value ?? []} />{/if}
          <Card title="Details">
            <Facts
              facts={[
                { name: 'Node', value: alarm?.node && node },
                { name: 'What to do', value: instructions },
                { name: 'Raised', value: formatDateTime(raisedAt) },
                { name: 'Last seen', value: lastAt > raisedAt ? formatDateTime(lastAt) : null },
                { name: 'Count', value: count > 1 ? formatCount(count) : null },
                { name: isOpen ? 'Open for' : 'Lasted', value: formatElapsed((clearedAt ?? clock.now) - raisedAt) },
                { name: 'UEI', value: uei, mono: true },
              ]}
            />
          </Card>
        </div>
      </div>
      {#if listedCount > 0}
        <section class="listed stack tight">
          <h2>Behind it</h2>
          <Loaded query={listed}>
            {#snippet children(rows)}<AlarmTable
                label="Alarms behind it"
                {rows}
                history={!isOpen}
                paging={paging.value?.listed}
              />{/snippet}
          </Loaded>
        </section>
      {:else if nodeId !== null}
        <section class="listed stack tight">
          <h2>The node's events</h2>
          <EventLog {nodeId} />
        </section>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .cards {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    align-items: start;
    gap: var(--space-4);
  }
  .listed {
    flex-grow: 1;
    height: 280px;
  }
</style>
