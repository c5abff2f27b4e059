<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { editChannel } from './actions.ts';
  import PoliciesCard from './PoliciesCard.svelte';
  import RulesCard from './RulesCard.svelte';
  import { Targets } from './targets.svelte.ts';

  const policies = new Query('paging.policies', undefined, { refreshOn: ['paging.changed'] });
  const rules = new Query('paging.rules', undefined, { refreshOn: ['paging.changed'] });
  const targets = new Targets();
</script>

{#if targets.lacksMail}
  <Notice tone="warning">
    People are paged by e-mail, and there is no mail server yet.
    {#snippet actions()}<Button small writes onclick={() => editChannel('email')}>Add a mail server</Button>{/snippet}
  </Notice>
{/if}
<Loaded query={policies}>
  {#snippet children(list)}
    <RulesCard {rules} policies={list} />
    <PoliciesCard policies={list} rules={rules.value} {targets} />
  {/snippet}
</Loaded>
