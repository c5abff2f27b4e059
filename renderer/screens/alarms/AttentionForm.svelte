<script lang="ts">
  import { untrack } from 'svelte';
  import type { AlarmSettings } from '#shared/alarms/settings.ts';
  import { DAY, SECOND } from '#shared/duration.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import { severityFloors } from '#renderer/screens/events/severity.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';

  let { saved }: { saved: AlarmSettings } = $props();

  const editable = ({ notifyFrom, flapCount, flapWindowMs, flapSteadyMs }: AlarmSettings) => ({
    notifyFrom,
    flapCount,
    flapWindowMs,
    flapSteadyMs,
  });
  const form = $state(untrack(() => editable(saved)));
  const changed = $derived(JSON.stringify(form) !== JSON.stringify(editable(saved)));
  const choices = [...severityFloors, { value: 'never' as const, label: 'Never' }];
  const period = { minMs: SECOND, maxMs: DAY };
</script>

<FormCard title="Notifications and flapping" {changed} onsubmit={() => engine.call('alarms.editSettings', form)}>
  <SelectField
    label="Desktop notifications"
    hint="The desktop app shows them for new alarms, also while its window is closed."
    {choices}
    bind:value={form.notifyFrom}
  />
  <div class="columns">
    <NumberField
      label="Flapping after"
      hint="Times that an alarm is raised."
      min={2}
      max={1000}
      bind:value={form.flapCount}
    />
    <DurationField label="Within" {...period} bind:value={form.flapWindowMs} />
    <DurationField label="Clears once steady for" {...period} bind:value={form.flapSteadyMs} />
  </div>
</FormCard>
