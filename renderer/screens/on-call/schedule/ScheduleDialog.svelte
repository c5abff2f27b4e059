<script lang="ts">
  import { untrack } from 'svelte';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { team } from '../state.svelte.ts';
  import { showSchedule, type Editor } from './editor.svelte.ts';

  let { editor }: { editor?: Editor } = $props();
  const { name = '', description = '', zone = localZone(), fallbackId = null } = untrack(() => editor?.schedule) ?? {};
  const form = $state({ name, description, zone, fallbackId });

  async function save(): Promise<void> {
    if (editor) await editor.edit(form);
    else showSchedule((await engine.call('schedules.save', form)).id);
  }
</script>

<FormDialog title={editor ? `Edit ${name}` : 'Add a schedule'} onsubmit={save}>
  <TextField label="Name" required maxlength={100} placeholder="Primary" bind:value={form.name} />
  <TextField label="Description" maxlength={2000} bind:value={form.description} />
  <ZoneField
    hint="Shifts and hand-offs keep their time of day here, also when the clocks change."
    bind:value={form.zone}
  />
  <SelectField
    label="Fallback"
    hint="On call whenever nobody else is."
    choices={[{ value: null, label: 'Nobody' }, ...team.choices]}
    bind:value={form.fallbackId}
  />
</FormDialog>
