<!-- @component What a listener is doing, what it has counted, and whom it refused. -->
<script lang="ts">
  import { hostAndPort } from '#shared/address.ts';
  import type { ListenerStatus } from '#shared/api/events.ts';
  import { countOf } from '#shared/text.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Badge from '#renderer/components/Badge.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatAgo, formatCount } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';

  const REFUSALS_SHOWN = 5;

  let { status, usePort }: { status: ListenerStatus; usePort: (port: number) => unknown } = $props();
  const { listening, problem, suggestedPort, fromFlag, accepted, refused, dropped, refusals } = $derived(status);
</script>

{#if problem}
  <Notice tone="down">
    {problem}
    {#snippet actions()}
      {#if suggestedPort && !fromFlag}
        <AttemptButton small writes run={() => usePort(suggestedPort)}>Use port {suggestedPort}</AttemptButton>
      {/if}
    {/snippet}
  </Notice>
{:else if listening}
  <div class="row wrap">
    <Badge tone="up">Listening on {hostAndPort(listening.host, listening.port)}</Badge>
    <span class="muted figures">
      {formatCount(accepted)} accepted · {formatCount(refused)} refused ·
      <span class:toned={dropped > 0} data-tone="down">{formatCount(dropped)} dropped</span> since Nightjar started
    </span>
  </div>
{/if}
{#if fromFlag}<Notice>For this run, a flag of <code>nightjar serve</code> decides where it listens.</Notice>{/if}
{#if refusals.length > 0}
  <ul class="stack tight small" aria-label="Refused senders">
    {#each refusals.slice(0, REFUSALS_SHOWN) as { sender, count, reason, time } (sender)}
      <li>
        <span class="mono">{sender}</span>
        <span class="muted figures">was refused {countOf(count, 'time')}, last {formatAgo(time, clock.now)}.</span>
        {reason}
      </li>
    {/each}
  </ul>
{/if}
