<!-- @component Asks about the clients that scans have found, until the user answers. -->
<script lang="ts">
  import { countOf } from '#shared/text.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { setMuted } from '../identity/actions.ts';

  const MOST_NAMED = 4;

  const proposal = new Query('discovery.proposal', undefined, { refreshOn: ['nodes.revised'] });
  const ids = $derived(proposal.value?.clientIds ?? []);
  const answer = (muted: boolean) => setMuted(ids, muted).then(() => proposal.reload());
</script>

{#if ids.length > 0}
  <section class="panel row wrap" aria-label="Clients that were found">
    <RoleIcon role="client" />
    <div class="question">
      <p><strong>List {countOf(ids.length, 'client')} without alarms?</strong></p>
      <p class="muted small">Phones and laptops come and go. Until you answer, these page nobody.</p>
      <p class="names row small">
        {#each ids.slice(0, MOST_NAMED) as id (id)}<NodeLink {id} />{/each}
        {#if ids.length > MOST_NAMED}
          <a class="more" href="#/nodes?role=client&alarms=off">and {formatCount(ids.length - MOST_NAMED)} more</a>
        {/if}
      </p>
    </div>
    <AttemptButton small writes run={() => answer(false)}>Switch alarms on</AttemptButton>
    <AttemptButton small variant="primary" writes run={() => answer(true)}>List without alarms</AttemptButton>
  </section>
{/if}

<style>
  section {
    flex: none;
    padding: 10px var(--space-3) 10px var(--space-4);
  }
  .question {
    flex: 1 1 300px;
    min-width: 0;
    padding-left: var(--space-1);
  }
  .names {
    gap: var(--space-3);
  }
  .more {
    flex: none;
  }
</style>
