<script lang="ts">
  import { untrack } from 'svelte';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import type { Group } from '#shared/on-call/people.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import DutyHoursField from './DutyHoursField.svelte';
  import PeopleField from './PeopleField.svelte';

  let { group }: { group?: Group } = $props();
  const blank: Omit<Group, 'id'> = { name: '', memberIds: [], zone: localZone(), hours: [], note: '' };
  const form = $state(untrack(() => structuredClone(group ?? blank)));
</script>

<FormDialog
  title={group ? `Edit ${group.name}` : 'Add a group'}
  width={700}
  onsubmit={() => engine.call('groups.save', form)}
>
  <div class="columns">
    <TextField label="Name" required maxlength={100} bind:value={form.name} />
    <TextField label="Note" maxlength={2000} bind:value={form.note} />
    <ZoneField bind:value={form.zone} />
  </div>
  <PeopleField label="Members" bind:value={form.memberIds} />
  <DutyHoursField label="Duty hours" bind:value={form.hours} />
</FormDialog>
