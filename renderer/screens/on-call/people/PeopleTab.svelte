<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import UserRound from '@lucide/svelte/icons/user-round';
  import UsersRound from '@lucide/svelte/icons/users-round';
  import { namesOf } from '#shared/on-call/words.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import SearchInput from '#renderer/components/SearchInput.svelte';
  import { bestMatches } from '#shared/text-search.ts';
  import Avatar from '../Avatar.svelte';
  import { team } from '../state.svelte.ts';
  import { editGroup, editPerson, groupActions, personActions, textsOf } from './actions.ts';
  import DutyState from './DutyState.svelte';

  let filter = $state('');
  const shown = $derived(bestMatches(team.people, filter, textsOf));
</script>

<Loaded query={team.peopleQuery}>
  <Card title="People" hint="Nobody is paged outside their duty hours." flush>
    {#snippet actions()}
      {#if team.people.length > 8 || filter}<SearchInput label="Filter people" bind:value={filter} />{/if}
      <Button small icon={Plus} onclick={() => editPerson()}>Add a person</Button>
    {/snippet}
    <ul class="lines">
      {#each shown as person (person.id)}
        <li>
          <Avatar {person} />
          <button type="button" class="grow" title={person.note} onclick={() => editPerson(person)}>
            <p class="truncate">
              <span class="medium">{person.name}</span> <span class="muted mono">{person.userId}</span>
            </p>
            <p class="row muted small">
              {#if !person.contacts.some(({ kind }) => kind === 'email')}<Badge tone="warning" quiet>
                  No e-mail, so never paged
                </Badge>{/if}
              <span class="truncate">{person.contacts.map(({ value }) => value).join(' · ')}</span>
            </p>
          </button>
          <DutyState who={person} />
          <MenuButton variant="quiet" small label="Actions for {person.name}" actions={personActions(person)} />
        </li>
      {/each}
    </ul>
    {#if team.people.length === 0}
      <EmptyState icon={UserRound} title="No people yet" text="Add those who take shifts or get pages." />
    {:else if shown.length === 0}
      <EmptyState title="Nothing matches “{filter}”">
        <Button onclick={() => (filter = '')}>Clear the filter</Button>
      </EmptyState>
    {/if}
  </Card>

  <Card title="Groups" hint="A policy can page all of a group at once." flush>
    {#snippet actions()}<Button small icon={Plus} onclick={() => editGroup()}>Add a group</Button>{/snippet}
    <ul class="lines">
      {#each team.groups as group (group.id)}
        <li>
          <button type="button" class="grow" title={group.note} onclick={() => editGroup(group)}>
            <p class="medium truncate">{group.name}</p>
            <p class="muted small truncate">{namesOf(group.memberIds.map((id) => team.person(id)))}</p>
          </button>
          <DutyState who={group} />
          <MenuButton variant="quiet" small label="Actions for {group.name}" actions={groupActions(group)} />
        </li>
      {/each}
    </ul>
    <Loaded query={team.groupsQuery}>
      {#if team.groups.length === 0}<EmptyState
          icon={UsersRound}
          title="No groups yet"
          text="Add one for a team that is paged together."
        />{/if}
    </Loaded>
  </Card>
</Loaded>

<style>
  button {
    text-align: left;
  }
  button:hover .medium {
    text-decoration: underline;
  }
  li > button:first-child {
    flex-basis: 34px;
  }
</style>
