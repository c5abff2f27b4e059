<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { formatCount, formatDateTime, formatElapsed } from '#renderer/lib/format.ts';
  import SeverityLabel from '#renderer/screens/events/SeverityLabel.svelte';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import AlarmText from './AlarmText.svelte';

  const MOST_SHOWN = 5;

  const alarms = new Query('alarms.page', () => ({ count: MOST_SHOWN }), { refreshOn: ['alarms.revised'] });
  const count = $derived(alarms.value?.total ?? 0);
</script>

<Card
  title="Open alarms"
  hint={count > MOST_SHOWN ? `The most urgent ${MOST_SHOWN} of ${formatCount(count)}` : undefined}
  flush
>
  {#snippet actions()}<Button variant="quiet" small href="#/alarms">All alarms</Button>{/snippet}
  <Loaded query={alarms}>
    {#snippet children({ rows })}
      {#if rows.length === 0}
        <EmptyState icon={CircleCheck} title="No open alarms" />
      {:else}
        <ul class="lines">
          {#each rows as alarm (alarm.id)}
            <li>
              <span class="severity"><SeverityLabel severity={alarm.severity} /></span>
              <AlarmText {alarm} />
              <span class="figures" title="Since {formatDateTime(alarm.raisedAt)}">
                {formatElapsed(clock.now - alarm.raisedAt)}
              </span>
            </li>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .severity {
    min-width: 80px;
  }
</style>
