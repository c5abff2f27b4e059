<!-- @component An alarm on one line: a link to it, and what else there is to know at a glance. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { AlarmRow } from '#shared/alarms/alarm.ts';
  import { stateOf } from '#shared/alarms/columns.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import { formatCount } from '#renderer/lib/format.ts';

  let { alarm, tabindex }: { alarm: AlarmRow; tabindex?: -1 } = $props();
  const { id, message, notice, count, listedCount, flapping, acknowledgedAt, clearedAt } = $derived(alarm);
  const needsAttention = $derived(acknowledgedAt === null && clearedAt === null);
</script>

<span class="row grow">
  {#if acknowledgedAt !== null}
    <span class="mark row muted" role="img" aria-label="Acknowledged" title={stateOf(alarm)}><Check /></span>
  {/if}
  <a class="truncate" class:muted={!needsAttention} href="#/alarms/{id}" title={message} {tabindex}>{message}</a>
  {#if listedCount > 0}
    <Badge title="The root cause of {countOf(listedCount, 'other alarm')}">+{formatCount(listedCount)} behind it</Badge>
  {/if}
  {#if count > 1}<Badge title="It happened {formatCount(count)} times">×{formatCount(count)}</Badge>{/if}
  {#if flapping}<Badge>Flapping</Badge>{/if}
  {#if notice}<span class="notice truncate muted small" title={notice}>{notice}</span>{/if}
</span>

<style>
  .mark {
    flex: none;
  }
  .notice {
    flex: 1 1 60px;
  }
</style>
