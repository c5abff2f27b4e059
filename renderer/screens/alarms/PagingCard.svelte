<!-- @component Why an alarm did or did not page, and the same for those behind it. -->
<script lang="ts">
  import type { AlarmRow } from '#shared/alarms/alarm.ts';
  import type { PagingExplanation } from '#shared/api/paging.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { pagingOutcomes } from './alarm-state.ts';

  const MOST_NAMED = 5;

  let { explanation, listed }: { explanation: PagingExplanation; listed: AlarmRow[] } = $props();

  const byId = $derived(new Map(listed.map((alarm) => [alarm.id, alarm])));
  const order = Object.keys(pagingOutcomes);
  const groups = $derived(
    explanation.listed
      .map((group) => ({ ...group, alarms: group.alarmIds.flatMap((id) => byId.get(id) ?? []) }))
      .filter(({ alarms }) => alarms.length > 0)
      .sort((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome)),
  );
</script>

{#snippet verdict({ outcome, text }: Omit<PagingExplanation, 'listed'>, alarms?: AlarmRow[])}
  {@const { label, tone } = pagingOutcomes[outcome]}
  <li class="stack tight">
    <p class="row wrap">
      <Mark {tone} />
      <strong class="medium">{label}{alarms ? ' for' : ''}</strong>
      {#each alarms?.slice(0, MOST_NAMED) ?? [] as { id, node, message } (id)}
        <a href="#/alarms/{id}" title={message}>{node ?? `alarm ${id}`}</a>
      {/each}
      {#if alarms && alarms.length > MOST_NAMED}<span>and {formatCount(alarms.length - MOST_NAMED)} more</span>{/if}
    </p>
    <p class="why">{text}</p>
  </li>
{/snippet}

<Card title="Paging">
  {#snippet actions()}<Button small href="#/on-call/paging">Rules</Button>{/snippet}
  <ul class="stack">
    {@render verdict(explanation)}
    {#each groups as group (group.alarmIds[0])}{@render verdict(group, group.alarms)}{/each}
  </ul>
</Card>

<style>
  ul {
    gap: var(--space-3);
  }
  li {
    gap: 0;
  }
  .wrap {
    row-gap: 0;
  }
  a {
    text-decoration: underline;
  }
  .why {
    color: var(--text-muted);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
