<script lang="ts">
  import FileCog from '@lucide/svelte/icons/file-cog';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import type { ListedProfile } from '#shared/api/device-profiles.ts';
  import { figureKinds } from '#shared/figures/kinds.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { pickFiles } from '#renderer/components/drop/chosen-files.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { askToDelete, editProfile, openProfileFile } from './actions.ts';

  const profiles = new Query('deviceProfiles.list', undefined, { refreshOn: ['deviceProfiles.changed'] });

  const pick = async () => openProfileFile(await pickFiles({ multiple: false }));
  const describe = ({ kinds }: ListedProfile) =>
    kinds.map((kind) => figureKinds[kind].label).join(' · ') || 'Identity; its parts come from the standard MIBs';
</script>

{#snippet lines(listed: ListedProfile[])}
  <ul class="lines">
    {#each listed as profile (profile.name)}
      {@const { id, name, text } = profile}
      <li>
        <div class="grow">
          <div class="row">
            <span class="truncate medium">{name}</span>
            {#if profile.isReplacement}<Badge>{id ? 'Replaces a built-in one' : 'Replaced by yours'}</Badge>{/if}
          </div>
          {#if profile.problem}
            <p class="toned small" data-tone="down">{profile.problem}</p>
          {:else}
            <p class="truncate muted small" title={describe(profile)}>{describe(profile)}</p>
          {/if}
        </div>
        {#if id}
          <EditDeleteButtons {name} onedit={() => editProfile(text, id)} ondelete={() => askToDelete(id, profile)} />
        {:else}
          <Button small variant="quiet" aria-label="Open a copy of {name}" onclick={() => editProfile(text)}>
            Open a copy
          </Button>
        {/if}
      </li>
    {/each}
  </ul>
{/snippet}

<Loaded query={profiles}>
  {#snippet children(all)}
    {@const own = all.filter(({ id }) => id)}
    <Card title="Your device profiles" hint="They go before the built-in ones." flush>
      {#snippet actions()}
        <AttemptButton small icon={FolderOpen} run={pick}>Open a file</AttemptButton>
        <Button small icon={Plus} onclick={() => editProfile()}>Write a profile</Button>
      {/snippet}
      {#if own.length > 0}
        {@render lines(own)}
      {:else}
        <EmptyState
          icon={FileCog}
          title="None are needed for the makes below"
          text="For another make, drop a YAML or JSON profile here, write one, or start from a copy."
        />
      {/if}
    </Card>
    <Card title="Built-in profiles" hint="A copy that keeps its name replaces the original." flush>
      {@render lines(all.filter(({ id }) => !id))}
    </Card>
  {/snippet}
</Loaded>
