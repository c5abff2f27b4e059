<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { definitionDraft, type EventDefinition } from '#shared/events/definition.ts';
  import { alarmTypes } from '#shared/events/event.ts';
  import { countOf, truncate } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { alarmNames, definitionOf, fieldNames, formOf, type ConditionRow } from './definition-form.ts';
  import { severityChoices } from './severity.ts';

  let { definition }: { definition?: EventDefinition } = $props();

  const form = $state(untrack(() => formOf(definition)));
  const draft = $derived(definitionOf(form));
  const trial = new Query('events.tryDefinition', () => definitionDraft.safeParse(draft).data ?? null, {
    keepPrevious: true,
  });

  const fieldChoices = Object.entries(fieldNames).map(([value, label]) => ({
    value: value as ConditionRow['field'],
    label,
  }));
  const alarmChoices = [null, ...alarmTypes].map((value) => ({ value, label: value ? alarmNames[value] : 'None' }));

  const addCondition = () =>
    form.conditions.push({ field: form.conditions.length > 0 ? 'parameter' : 'trapoid', parameter: '#1', values: '' });
</script>

<FormDialog
  title={definition?.id ? `Edit ${definition.label}` : 'Add an event definition'}
  width={720}
  onsubmit={() => engine.call('events.saveDefinition', draft)}
>
  <div class="columns">
    <TextField label="Name" required maxlength={256} bind:value={form.label} />
    <TextField label="UEI" mono required maxlength={256} bind:value={form.uei} />
  </div>

  <div class="stack tight" role="group" aria-label="Conditions">
    <span class="medium">Conditions</span>
    {#each form.conditions as condition, index (condition)}
      <div class="condition">
        <SelectField label="Condition {index + 1}" hideLabel choices={fieldChoices} bind:value={condition.field} />
        {#if condition.field === 'parameter'}
          <TextField
            label="Parameter of condition {index + 1}"
            hideLabel
            mono
            required
            placeholder="#1, name or OID"
            bind:value={condition.parameter}
          />
        {/if}
        <div class="grow">
          <TextArea
            label="Values of condition {index + 1}"
            hideLabel
            mono
            required
            rows={Math.min(5, condition.values.split('\n').length)}
            bind:value={condition.values}
          />
        </div>
        <Button
          variant="quiet"
          icon={X}
          label="Remove condition {index + 1}"
          onclick={() => form.conditions.splice(index, 1)}
        />
      </div>
    {/each}
    <div class="row">
      <Button small icon={Plus} onclick={addCondition}>Add a condition</Button>
      <span class="muted small grow">
        {#if form.conditions.length === 0}
          With none, it matches the events that have this UEI.
        {:else}
          All must hold. One value to a line: exact, <code>prefix%</code> or <code>~pattern</code>.
        {/if}
      </span>
    </div>
  </div>

  {#if !form.discard}
    <TextField
      label="Message"
      placeholder="The event's own"
      hint="It may hold %nodelabel%, %interface%, %parm[#1]%, %parm[ifDescr]% or %parm[all]%."
      bind:value={form.message}
    />
    <div class="columns">
      <SelectField label="Severity" choices={severityChoices} bind:value={form.severity} />
      <SelectField label="Alarm" choices={alarmChoices} bind:value={form.alarmType} />
    </div>
    {#if form.alarmType}
      <div class="columns">
        <TextField
          label="Reduction key"
          hint="Events with the same key are one alarm."
          mono
          required
          bind:value={form.reductionKey}
        />
        {#if form.alarmType === 'resolution'}
          <TextField
            label="Clear key"
            hint="The alarm's reduction key, with its UEI written out."
            mono
            required
            bind:value={form.clearKey}
          />
        {/if}
      </div>
    {/if}
    <div class="columns">
      <TextArea label="Description" rows={2} bind:value={form.description} />
      <TextArea label="What to do" rows={2} bind:value={form.instructions} />
    </div>
  {/if}
  <div class="columns">
    <Checkbox label="Switched on" bind:checked={form.enabled} />
    <Checkbox label="Throw matching events away" bind:checked={form.discard} />
  </div>

  {#snippet result()}
    {#if trial.error}
      <Notice tone="warning">{trial.error}</Notice>
    {:else if trial.value && trial.value.tried > 0}
      {@const [example] = trial.value.examples}
      <Notice>
        It matches {trial.value.matched} of the latest {countOf(trial.value.tried, 'event')}.
        {#if example && !form.discard}
          <p class="muted">“{truncate(example.message, 160)}”</p>
          {#if example.alarm}<p class="muted mono truncate">
              {example.alarm.clearKey ?? example.alarm.reductionKey}
            </p>{/if}
        {/if}
      </Notice>
    {/if}
  {/snippet}
</FormDialog>

<style>
  .condition {
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }
</style>
