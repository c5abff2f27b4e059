<!-- @component Shows what an iCalendar file would add, and whose each shift would be, before anything is saved. -->
<script lang="ts">
  import { MAX_CALENDAR_BYTES, type CalendarPreview } from '#shared/api/on-call.ts';
  import { describeRecurrence, localZone } from '#shared/calendar/recurrence.ts';
  import { invalid } from '#shared/errors.ts';
  import { withImported } from '#shared/on-call/edits.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import { base64Of } from '#renderer/components/drop/chosen-files.ts';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import { editPerson } from '../people/actions.ts';
  import { team } from '../state.svelte.ts';
  import { currentEditorOf, showSchedule, shownSchedule } from './editor.svelte.ts';
  import { withoutZeroSeconds } from './wall-fields.ts';

  const MOST_LISTED = 200;

  let { file }: { file: File } = $props();
  let scheduleId = $state(shownSchedule()?.id ?? null);
  /** The owners that the user chose, by the entry's position. */
  const chosen = $state<Record<number, number | null>>({});
  const reading = new Task<CalendarPreview>();

  const target = $derived(team.schedules.find(({ id }) => id === scheduleId));
  const zone = $derived(target?.zone ?? localZone());
  const newName = $derived(file.name.replace(/\.\w+$/, '').slice(0, 100));
  const {
    entries = [],
    skipped = [],
    eventKeys = [],
    repeatsUntil,
  } = $derived<Partial<CalendarPreview>>(reading.result ?? {});
  const ownerOf = (index: number) => (chosen[index] === undefined ? (entries[index]?.personId ?? null) : chosen[index]);
  const shifts = $derived(
    entries.flatMap((entry, index) => {
      const personId = ownerOf(index);
      return personId ? entry.shifts.map((shift) => ({ ...shift, personId })) : [];
    }),
  );
  const leftOut = $derived(entries.flatMap((entry) => entry.shifts).length - shifts.length);

  $effect(() => {
    const input = { name: file.name, zone };
    void reading.run(async (signal) => {
      if (file.size > MAX_CALENDAR_BYTES)
        throw invalid(`It is larger than the limit of ${MAX_CALENDAR_BYTES >> 20} MB.`);
      return engine.call('onCall.previewCalendar', { ...input, base64: await base64Of(file) }, { signal });
    });
  });

  async function save(): Promise<void> {
    if (target) {
      const editor = currentEditorOf(target);
      await editor.edit(withImported(editor.schedule, shifts, eventKeys));
    }
    const { id, name } = target ?? (await engine.call('schedules.save', { name: newName, zone, shifts }));
    toasts.show({ message: `Imported ${countOf(shifts.length, 'shift')} into “${name}”.` });
    showSchedule(id);
  }
</script>

<FormDialog
  title="Import shifts"
  description={file.name}
  submitLabel="Import"
  ready={shifts.length > 0}
  width={660}
  onsubmit={save}
>
  {#snippet aside()}
    <span class="muted figures">{countOf(shifts.length, 'shift')}{leftOut > 0 ? `, and ${leftOut} left out` : ''}</span>
  {/snippet}
  <SelectField
    label="Into"
    hint="Times are in {zone}. Shifts from an earlier import of the same events are replaced."
    choices={[
      ...team.schedules.map(({ id, name }) => ({ value: id, label: name })),
      { value: null, label: `A new schedule, “${newName}”` },
    ]}
    bind:value={scheduleId}
  />
  {#if reading.running}<p class="row muted" role="status"><Spinner /> Reading…</p>{/if}
  {#if reading.error}<Notice tone="down">{reading.error}</Notice>{/if}
  {#if team.people.length === 0}<Notice tone="warning">
      Shifts belong to people, and there are none yet.
      {#snippet actions()}<Button small onclick={() => editPerson()}>Add a person</Button>{/snippet}
    </Notice>{/if}
  {#if reading.result}
    <ul class="lines panel">
      {#each entries.slice(0, MOST_LISTED) as { title, shifts: [first, ...others] }, index (index)}
        <li>
          <div class="grow">
            <p class="medium truncate">{title || 'Untitled'}</p>
            <p class="muted small truncate">
              {first && describeRecurrence(withoutZeroSeconds(first.when))}{others.length > 0
                ? `, and ${others.length} more`
                : ''}
            </p>
          </div>
          <div class="owner">
            <SelectField
              label="Person for {title}"
              hideLabel
              choices={[{ value: null, label: 'Leave out' }, ...team.choices]}
              bind:value={() => ownerOf(index), (id) => (chosen[index] = id)}
            />
          </div>
        </li>
      {:else}
        <li class="muted">The file has no events that can be shifts.</li>
      {/each}
      {#if entries.length > MOST_LISTED}
        <li class="muted">{entries.length - MOST_LISTED} more titles are imported only where they name a person.</li>
      {/if}
    </ul>
  {/if}
  {#if repeatsUntil}<Notice>Some series go on after {repeatsUntil}. Import the file again before then.</Notice>{/if}
  {#if skipped.length > 0}
    <Notice tone="warning">
      <strong>{countOf(skipped.length, 'event')} cannot be imported.</strong>
      {#each skipped.slice(0, MOST_LISTED) as { name, why }, index (index)}<p>{name || 'Untitled'}: {why}</p>{/each}
    </Notice>
  {/if}
</FormDialog>

<style>
  .owner {
    flex: none;
    width: 200px;
  }
</style>
