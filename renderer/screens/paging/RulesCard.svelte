<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Funnel from '@lucide/svelte/icons/funnel';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Policy } from '#shared/paging/policy.ts';
  import type { PagingRule } from '#shared/paging/rule.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import { andUp } from '#renderer/screens/events/severity.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query, type Loadable } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { editRule } from './actions.ts';

  let { rules, policies }: { rules: Loadable<PagingRule[]>; policies: Policy[] } = $props();

  const availability = new Query('availability.categories');
  const categories = $derived(availability.value?.categories ?? []);

  const edit = (rule?: PagingRule) => attempt(() => editRule(rule));

  const describe = ({ minSeverity, tags, categoryId, ueis, filter }: PagingRule) =>
    [
      minSeverity && andUp(minSeverity),
      tags.length > 0 && `tagged ${tags.join(' or ')}`,
      categoryId &&
        availability.value &&
        `in ${categories.find(({ id }) => id === categoryId)?.name ?? 'a deleted category'}`,
      ueis.join(' or '),
      filter,
    ]
      .filter(Boolean)
      .join(' · ') || 'Every alarm';

  const askToDelete = ({ id, name }: PagingRule) =>
    confirm({
      title: `Delete ${name}?`,
      message: 'It chooses no more alarms. Paging that it has started goes on.',
      action: 'Delete',
      run: () => engine.call('paging.deleteRule', { id }),
    });
</script>

<Card title="Rules" hint="Which alarms page. Every rule that fits starts its policy." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => edit()}>Add a rule</Button>{/snippet}
  <LoadedLines query={rules}>
    {#snippet empty()}
      <EmptyState
        icon={Funnel}
        title="No rules, so nobody is paged"
        text={policies.length === 0
          ? 'A rule sends alarms to a policy, which says whom to page. You are asked for that first.'
          : 'Add a rule that sends alarms to a policy.'}
      />
    {/snippet}
    {#snippet line(rule)}
      <li>
        <div class="grow">
          <p class="row">
            <span class="truncate medium">{rule.name}</span>{#if !rule.enabled}<Badge tone="paused">Off</Badge>{/if}
          </p>
          <p class="truncate muted small">{describe(rule)}</p>
        </div>
        <span class="policy row muted">
          <ArrowRight /><span class="truncate">{policies.find(({ id }) => id === rule.policyId)?.name}</span>
        </span>
        <EditDeleteButtons name={rule.name} onedit={() => edit(rule)} ondelete={() => askToDelete(rule)} />
      </li>
    {/snippet}
  </LoadedLines>
</Card>

<style>
  .policy {
    max-width: 35%;
  }
</style>
