<script lang="ts">
  import type { Forecast } from '#shared/api/paging.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatCount, formatDateTime } from '#renderer/lib/format.ts';
  import Rung from './Rung.svelte';
  import TargetChip from './TargetChip.svelte';

  let { answer }: { answer: Forecast } = $props();

  function cutOff({ count, labels }: { count: number; labels: string[] }): string {
    const named = labels.slice(0, 3);
    return `what it would cut off: ${named.join(', ')}${count > named.length ? ` and ${formatCount(count - named.length)} more` : ''}`;
  }
</script>

{#if answer.muted}
  <Notice tone="paused">
    This node is listed without alarms, so it pages nobody.
    {#if answer.cutOffCount > 0}The {countOf(answer.cutOffCount, 'node')} behind it would raise their own.{/if}
  </Notice>
{:else if answer.inMaintenance && answer.chosen.length > 0}
  <Notice tone="warning">
    The node is in maintenance then, but it would cut off nodes that are not, and for which other people are paged.
  </Notice>
{:else if answer.inMaintenance}
  <Notice tone="paused">Nobody. The node is in maintenance then, so it raises no alarm.</Notice>
{:else if answer.chosen.length === 0}
  <Notice tone="warning">
    Nobody. No rule chooses this {answer.severity} alarm{answer.cutOffCount > 0
      ? `, nor the ${countOf(answer.cutOffCount, 'node')} that it would cut off`
      : ''}.
    {#snippet actions()}<Button small href="#/on-call/paging">Edit the rules</Button>{/snippet}
  </Notice>
{/if}
{#each answer.chosen as { rule, policy, behind, steps } (rule)}
  <Card title={policy} hint="The rule “{rule}” chooses {behind ? cutOff(behind) : `this ${answer.severity} alarm`}.">
    <ol>
      {#each steps as { at, step, paged, skipped, outlook }, index (index)}
        <Rung number={step} when={formatDateTime(at)} hollow={paged.length === 0}>
          <div class="row wrap">
            {#each paged as { name, channel }, place (place)}
              <TargetChip kind={name === channel ? 'channel' : name.includes('@') ? 'address' : 'person'} {name} />
            {:else}
              <span class="medium">Nobody</span>
            {/each}
          </div>
          {#if skipped.length > 0}<ul class="remark muted">
              {#each skipped as why, place (place)}<li>{why}</li>{/each}
            </ul>{/if}
          {#if outlook}<p class="remark">{outlook}</p>{/if}
        </Rung>
      {/each}
    </ol>
  </Card>
{/each}
{#if answer.passedOver.length > 0}
  <Card title="Rules that do not apply" flush>
    <ul class="lines">
      {#each answer.passedOver as { rule, why } (rule)}
        <li><span class="medium">{rule}</span><span class="muted">{why}</span></li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  .remark {
    line-height: normal;
  }
</style>
