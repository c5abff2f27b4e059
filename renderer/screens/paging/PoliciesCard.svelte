<script lang="ts">
  import ListOrdered from '@lucide/svelte/icons/list-ordered';
  import Plus from '@lucide/svelte/icons/plus';
  import { formatDuration } from '#shared/duration.ts';
  import type { Policy } from '#shared/paging/policy.ts';
  import type { PagingRule } from '#shared/paging/rule.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { editPolicy } from './actions.ts';
  import Rung from './Rung.svelte';
  import TargetChip from './TargetChip.svelte';
  import type { Targets } from './targets.svelte.ts';

  let { policies, rules, targets }: { policies: Policy[]; rules: PagingRule[] | undefined; targets: Targets } =
    $props();

  const isUnused = ({ id }: Policy) => rules?.every(({ policyId, enabled }) => policyId !== id || !enabled);

  const describe = ({ repeat, tellRecovery }: Policy) =>
    [
      repeat
        ? `Starts again after ${formatDuration(repeat.afterMs)}${repeat.times ? `, up to ${countOf(repeat.times, 'time')}` : ''}`
        : 'Runs once',
      tellRecovery ? 'tells of the recovery' : 'no word of the recovery',
    ].join(' · ');

  const askToDelete = ({ id, name }: Policy) =>
    confirm({
      title: `Delete ${name}?`,
      message: 'Alarms that it is paging for escalate no further.',
      action: 'Delete',
      run: () => engine.call('paging.deletePolicy', { id }),
    });
</script>

<Card title="Escalation policies" hint="Who is paged, and who is next if nobody answers." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editPolicy()}>Add a policy</Button>{/snippet}
  {#if policies.length === 0}
    <EmptyState
      icon={ListOrdered}
      title="No policies"
      text="A usual one pages whoever is on call, and the whole team 15 minutes later."
    />
  {:else}
    <ul class="lines">
      {#each policies as policy (policy.id)}
        <li class="wrap">
          <div class="grow">
            <p class="truncate medium">{policy.name}</p>
            <p class="truncate muted small">{describe(policy)}</p>
          </div>
          {#if isUnused(policy)}<Badge tone="warning" quiet>No rule starts it</Badge>{/if}
          <EditDeleteButtons
            name={policy.name}
            onedit={() => editPolicy(policy)}
            ondelete={() => askToDelete(policy)}
          />
          <ol>
            {#each policy.steps as { delayMs, targets: paged }, index (index)}
              <Rung number={index + 1} when={delayMs === 0 ? 'At once' : `${formatDuration(delayMs)} later`}>
                <div class="row wrap">
                  {#each paged as target (target)}<TargetChip kind={target.kind} name={targets.nameOf(target)} />{/each}
                </div>
              </Rung>
            {/each}
          </ol>
        </li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  ol {
    width: 100%;
    padding-bottom: var(--space-3);
  }
</style>
