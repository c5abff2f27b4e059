<!-- @component A list of people. With `ordered` it is an order of turns, in which one may come more than once. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { Popover } from 'bits-ui';
  import Button from '#renderer/components/Button.svelte';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Picker, { type PickerEntry } from '#renderer/components/Picker.svelte';
  import { bestMatches } from '#shared/text-search.ts';
  import Avatar from '../Avatar.svelte';
  import { team } from '../state.svelte.ts';
  import PersonDialog from './PersonDialog.svelte';

  let { label, value = $bindable(), ordered }: { label: string; value: number[]; ordered?: boolean } = $props();
  const others = $derived(team.people.filter(({ id }) => ordered || !value.includes(id)));

  let open = $state(false);
  let text = $state('');

  const entries: (PickerEntry & { id?: number })[] = $derived([
    ...bestMatches(others, text, ({ name, userId }) => [name, userId]).map(({ id, name }) => ({ id, label: name })),
    { label: 'Someone new', icon: Plus },
  ]);

  const add = (id: number) => (value = [...value, id]);

  function pick({ id }: { id?: number }): void {
    if (id) add(id);
    else void openDialog(PersonDialog, { name: text.trim(), onsaved: add });
    [open, text] = [false, ''];
  }
</script>

<div class="stack tight" role="group" aria-label={label}>
  <span class="medium">{label}</span>
  <div class="row wrap">
    {#each value as id, index (index)}
      {@const person = team.person(id)}
      <span class="chip row">
        <Avatar {person} />
        <span class="truncate" title={person.name}>{person.name}</span>
        {#if ordered && index > 0}
          <Button
            variant="quiet"
            small
            icon={ChevronLeft}
            label="Move {person.name} earlier"
            onclick={() => (value = value.toSpliced(index, 1).toSpliced(index - 1, 0, id))}
          />
        {/if}
        <Button
          variant="quiet"
          small
          icon={X}
          label="Remove {person.name}"
          onclick={() => (value = value.toSpliced(index, 1))}
        />
      </span>
    {/each}
    <Popover.Root bind:open>
      <Popover.Trigger>
        {#snippet child({ props })}<Button {...props} icon={Plus}>Add someone</Button>{/snippet}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content class="popup" align="start" sideOffset={4} collisionPadding={8}>
          <div class="picker"><Picker label="Find a person" bind:text {entries} onpick={pick} /></div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  </div>
</div>

<style>
  .chip {
    gap: 0;
    max-width: 240px;
    height: var(--control-height);
    padding: 0 1px 0 3px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .truncate {
    margin: 0 2px 0 6px;
  }
  .picker {
    width: 280px;
  }
</style>
