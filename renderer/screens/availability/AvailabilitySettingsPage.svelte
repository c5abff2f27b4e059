<script lang="ts">
  import Loaded from '#renderer/components/Loaded.svelte';
  import PaceForm from './PaceForm.svelte';
  import { settingsQuery } from './queries.ts';
  import SubscribersCard from './SubscribersCard.svelte';
  import WindowForm from './WindowForm.svelte';

  const settings = settingsQuery();
</script>

<Loaded query={settings}>
  {#snippet children(saved)}
    <WindowForm {saved} />
    <SubscribersCard />
    <PaceForm {saved} />
  {/snippet}
</Loaded>
