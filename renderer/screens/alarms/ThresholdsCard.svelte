<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Threshold } from '#shared/alarms/thresholds.ts';
  import { figureKindNames, figureKinds, withUnit } from '#shared/figures/kinds.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import SeverityLabel from '#renderer/screens/events/SeverityLabel.svelte';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { deleteThreshold, editThreshold } from './threshold-actions.ts';

  let { thresholds }: { thresholds: Threshold[] } = $props();
  const byMetric = $derived(
    thresholds.toSorted((a, b) => figureKindNames.indexOf(a.metric) - figureKindNames.indexOf(b.metric)),
  );
</script>

<Card title="Thresholds" hint="One with tags replaces the general ones on those nodes." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editThreshold()}>Add a threshold</Button>{/snippet}
  <ul class="lines">
    {#each byMetric as threshold (threshold)}
      {@const { metric, severity, trigger, rearm, polls, tags, enabled } = threshold}
      {@const name = `the ${severity} threshold for ${figureKinds[metric].label.toLowerCase()}`}
      <li>
        <div class="grow">
          <div class="row wrap">
            <span class="medium">{figureKinds[metric].label}</span>
            {#each tags as tag (tag)}<Badge>{tag}</Badge>{/each}
          </div>
          <p class="muted small">
            Raised at {withUnit(trigger, metric)}, cleared at {withUnit(rearm, metric)}{polls > 1
              ? `, after ${polls} polls in a row`
              : ''}
          </p>
        </div>
        <span class="severity row">
          {#if enabled}<SeverityLabel {severity} />{:else}<Badge tone="paused">Off</Badge>{/if}
        </span>
        <EditDeleteButtons
          {name}
          onedit={() => editThreshold(threshold)}
          ondelete={() => attempt(() => deleteThreshold(threshold))}
        />
      </li>
    {/each}
  </ul>
  {#if thresholds.length === 0}<EmptyState
      title="No thresholds"
      text="Slow answers and full links raise no alarms."
    />{/if}
</Card>

<style>
  .severity {
    width: 76px;
  }
</style>
