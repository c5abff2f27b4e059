<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import { colours, leastUsedColour, type Person } from '#shared/on-call/people.ts';
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { team } from '../state.svelte.ts';
  import DutyHoursField from './DutyHoursField.svelte';

  interface Props {
    person?: Person;
    /** For someone new. */
    name?: string;
    onsaved?: (id: number) => void;
  }

  let { person, name = '', onsaved }: Props = $props();

  const kinds = [
    { value: 'email', label: 'E-mail' },
    { value: 'phone', label: 'Phone' },
    { value: 'other', label: 'Other' },
  ] as const;
  const blankContact = () => ({ kind: 'email' as const, value: '', label: '' });
  const blank = (): Omit<Person, 'id'> => ({
    userId: '',
    name,
    colour: leastUsedColour(team.people),
    zone: localZone(),
    contacts: [blankContact()],
    hours: [],
    note: '',
  });
  const form = $state(untrack(() => structuredClone(person ?? blank())));
  const suggestedId = $derived(form.name.trim().toLowerCase().replace(/\s+/g, '-'));

  async function save(): Promise<void> {
    const { id } = await engine.call('people.save', {
      ...form,
      userId: form.userId.trim() || suggestedId,
      contacts: form.contacts.filter(({ value }) => value.trim()),
    });
    onsaved?.(id);
  }
</script>

<FormDialog title={person ? `Edit ${person.name}` : 'Add a person'} width={700} onsubmit={save}>
  <div class="columns">
    <TextField label="Name" required maxlength={100} bind:value={form.name} />
    <TextField label="User id" maxlength={100} placeholder={suggestedId} bind:value={form.userId} />
    <ZoneField bind:value={form.zone} />
  </div>
  <div class="stack tight">
    <div class="row">
      <span class="medium">Contacts</span>
      <Button
        variant="quiet"
        small
        icon={Plus}
        label="Add a contact"
        onclick={() => form.contacts.push(blankContact())}
      />
      <span class="grow"></span>
      <div class="row" role="radiogroup" aria-label="Colour">
        {#each colours as colour (colour)}
          <input
            type="radio"
            aria-label={colour}
            title={colour}
            data-colour={colour}
            value={colour}
            bind:group={form.colour}
          />
        {/each}
      </div>
    </div>
    {#each form.contacts as contact, index (contact)}
      <div class="contact">
        <SelectField label="Kind of contact {index + 1}" hideLabel choices={kinds} bind:value={contact.kind} />
        <TextField
          label="Contact {index + 1}"
          hideLabel
          type={contact.kind === 'email' ? 'email' : 'text'}
          placeholder={contact.kind === 'email' ? 'Pages go to this address' : ''}
          bind:value={contact.value}
        />
        <TextField label="Label of contact {index + 1}" hideLabel placeholder="Label" bind:value={contact.label} />
        <Button
          variant="quiet"
          icon={X}
          label="Remove contact {index + 1}"
          onclick={() => form.contacts.splice(index, 1)}
        />
      </div>
    {/each}
  </div>
  <DutyHoursField label="Duty hours" colour={form.colour} bind:value={form.hours} />
  <TextField label="Note" maxlength={2000} bind:value={form.note} />
</FormDialog>

<style>
  .contact {
    display: grid;
    grid-template-columns: 110px 2fr 1fr auto;
    gap: var(--space-2);
  }
  input[type='radio'] {
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: var(--person);
    appearance: none;
    cursor: pointer;
  }
  input:checked {
    box-shadow:
      0 0 0 2px var(--surface-raised),
      0 0 0 4px var(--person);
  }
</style>
