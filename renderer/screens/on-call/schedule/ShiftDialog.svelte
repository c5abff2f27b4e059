<script lang="ts">
  import { untrack } from 'svelte';
  import { dateOf } from '#shared/on-call/dates.ts';
  import { put } from '#shared/on-call/edits.ts';
  import type { Shift } from '#shared/on-call/schedule.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import RecurrenceFields from '#renderer/components/form/RecurrenceFields.svelte';
  import { team } from '../state.svelte.ts';
  import type { Editor } from './editor.svelte.ts';
  import PartDialog from './PartDialog.svelte';
  import { withoutZeroSeconds } from './wall-fields.ts';

  let { editor, shift }: { editor: Editor; shift: Shift } = $props();
  const form = $state(
    untrack(() => {
      const from = shift.when.repeat === 'once' ? dateOf(shift.when.start) : shift.from;
      return structuredClone({ ...shift, from, when: withoutZeroSeconds(shift.when) });
    }),
  );
</script>

<PartDialog
  {editor}
  noun="shift"
  key={form.key}
  width={600}
  changes={() => ({ shifts: put(editor.schedule.shifts, form) })}
>
  <SelectField label="Person" choices={team.choices} bind:value={form.personId} />
  <RecurrenceFields zone={editor.schedule.zone} bind:rule={form.when} />
  {#if form.when.repeat !== 'once'}
    <div class="columns">
      <TextField
        label="First day"
        type="date"
        bind:value={() => form.from ?? '', (date) => (form.from = date || null)}
      />
      <TextField
        label="Last day"
        type="date"
        min={form.from}
        hint="Left empty, it goes on."
        bind:value={() => form.through ?? '', (date) => (form.through = date || null)}
      />
    </div>
    {#if form.except.length > 0}
      <div class="row">
        <span class="grow muted" title={form.except.join(', ')}>
          It is left out on {countOf(form.except.length, 'day')}.
        </span>
        <Button small onclick={() => (form.except = [])}>Bring back</Button>
      </div>
    {/if}
  {/if}
</PartDialog>
