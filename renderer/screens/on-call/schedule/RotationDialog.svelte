<script lang="ts">
  import { untrack } from 'svelte';
  import { wallTimeAt } from '#shared/calendar/occurrences.ts';
  import { invalid } from '#shared/errors.ts';
  import { dateOf, mondayOf } from '#shared/on-call/dates.ts';
  import { put } from '#shared/on-call/edits.ts';
  import { newKey, rotation as rotationSchema, type Rotation } from '#shared/on-call/schedule.ts';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import DutyHoursField from '../people/DutyHoursField.svelte';
  import PeopleField from '../people/PeopleField.svelte';
  import { team } from '../state.svelte.ts';
  import { blocksOf } from './bars.ts';
  import Calendar from './Calendar.svelte';
  import type { Editor } from './editor.svelte.ts';
  import PartDialog from './PartDialog.svelte';
  import { formats, Period, weeksFrom } from './period.ts';

  const PREVIEW_WEEKS = 4;
  const MOST_SUGGESTED = 6;

  let { editor, rotation }: { editor: Editor; rotation?: Rotation } = $props();
  const { zone } = untrack(() => editor.schedule);
  const today = dateOf(wallTimeAt(Date.now(), zone));
  const blank = (): Rotation => ({
    key: newKey(),
    name: 'Rotation',
    personIds: team.people.length <= MOST_SUGGESTED ? team.people.map(({ id }) => id) : [],
    start: `${mondayOf(today)}T09:00`,
    everyDays: 7,
    until: null,
    hours: [],
  });
  const form = $state(untrack(() => structuredClone(rotation ?? blank())));

  const paces = [
    { value: 1, label: 'Daily' },
    { value: 7, label: 'Weekly' },
    { value: 0, label: 'Every few days' },
  ];
  let pace = $state([1, 7].includes(form.everyDays) ? form.everyDays : 0);

  const draft = $derived(rotationSchema.safeParse($state.snapshot(form)).data);
  const first = $derived(draft && draft.start > today ? dateOf(draft.start) : today);
  const period = $derived(new Period('month', first, zone, weeksFrom(first, PREVIEW_WEEKS)));
  const preview = $derived(
    blocksOf({ zone, rotations: draft ? [draft] : [], shifts: [], overrides: [], fallbackId: null }, period),
  );

  function changes() {
    if (form.personIds.length === 0) throw invalid('A rotation needs at least one person.');
    return { rotations: put(editor.schedule.rotations, form) };
  }
</script>

<PartDialog {editor} noun="rotation" key={form.key} width={940} {changes}>
  <div class="split">
    <div class="stack">
      <TextField label="Name" required maxlength={100} bind:value={form.name} />
      <div class="columns">
        <SelectField
          label="Hand off"
          choices={paces}
          bind:value={() => pace, (days) => (form.everyDays = (pace = days) || 14)}
        />
        {#if pace === 0}
          <NumberField label="Days in a turn" min={1} max={366} bind:value={form.everyDays} />
        {/if}
      </div>
      <TextField label="First hand-off" type="datetime-local" required bind:value={form.start} />
      <DutyHoursField label="Only in these hours" textOnly bind:value={form.hours} />
      <TextField
        label="Ends"
        type="date"
        hint="No turn starts from this day on. Left empty, it never ends."
        bind:value={() => form.until ?? '', (date) => (form.until = date || null)}
      />
    </div>
    <div class="stack">
      <PeopleField label="In this order" ordered bind:value={form.personIds} />
      <div class="stack tight grow">
        <span class="medium">
          Preview <span class="muted small">from {formats.date.format(period.frame.origin)}</span>
        </span>
        <div class="preview panel">
          <Calendar label="Preview" {period} bars={preview.filter(({ stint }) => stint)} />
        </div>
      </div>
    </div>
  </div>
</PartDialog>

<style>
  .split {
    display: grid;
    grid-template-columns: 260px minmax(0, 1fr);
    gap: var(--space-5);
  }
  .preview {
    display: flex;
    flex: 1;
    flex-direction: column;
    overflow: hidden;
  }
</style>
