<!-- @component Says in one line whether a device is well. -->
<script lang="ts">
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { titleOf } from '#shared/health/assess.ts';
  import { countOf } from '#shared/text.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import { listen } from '#renderer/state/engine.svelte.ts';
  import { collected } from '../collection/collected.ts';
  import { hrefOfPart, needsAttention, states } from './parts.ts';

  let { node }: { node: NodeDetail } = $props();
  const health = collected('health.get', () => ({ nodeId: node.id }));
  listen('health.changed', () => health.reload());

  const parts = $derived(health.value?.parts ?? []);
  const unwell = $derived(parts.filter(needsAttention));
  const worst = $derived(unwell[0]);
  const okCount = $derived(parts.filter(({ state }) => state === 'ok').length);
  const state = $derived(worst?.state ?? (okCount > 0 ? 'ok' : 'unknown'));
  const [verdict, detail] = $derived.by(() => {
    if (worst)
      return [`${titleOf(worst)}: ${worst.reason}.`, unwell.length > 1 ? `And ${unwell.length - 1} more.` : ''];
    if (okCount === 0) return ['Its health is not known.', health.value?.problem ?? ''];
    const judged =
      okCount === parts.length ? countOf(okCount, 'part') : `${okCount} of ${countOf(parts.length, 'part')}`;
    return ['Healthy.', `${judged} ${okCount === 1 ? 'is' : 'are'} OK.`];
  });
</script>

{#if parts.length > 0}
  <a class="panel row" href={worst ? hrefOfPart(node.id, worst) : `#/nodes/${node.id}/health`}>
    <Mark tone={states[state].tone} label={states[state].title} />
    <span class="medium truncate">{verdict}</span>
    <span class="grow truncate muted">{detail}</span>
    <span class="muted small">Health</span>
  </a>
{/if}

<style>
  a {
    padding: 10px var(--space-4);
    text-decoration: none;
  }
  a:hover {
    border-color: var(--border-strong);
  }
</style>
