<script lang="ts">
  import { untrack } from 'svelte';
  import { metrics } from '#shared/alarms/metrics.ts';
  import { threshold, usualThreshold, type Threshold } from '#shared/alarms/thresholds.ts';
  import { invalid } from '#shared/errors.ts';
  import { figureKinds, serviceKindNames, type ServiceKind } from '#shared/figures/kinds.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import { alarmSeverityChoices } from '#renderer/screens/events/severity.ts';

  let { saved, save }: { saved?: Threshold; save: (edited: Threshold) => unknown } = $props();

  let form = $state(untrack(() => ({ ...(saved ?? usualThreshold('latency')) })));
  const { unit } = $derived(figureKinds[form.metric]);
  const { worse } = $derived(metrics[form.metric]);

  const setMetric = (metric: ServiceKind) =>
    (form = { ...usualThreshold(metric), severity: form.severity, tags: form.tags });

  function submit(): unknown {
    const checked = threshold.safeParse(form);
    if (!checked.success) throw invalid(checked.error.issues[0]?.message ?? 'That is not a threshold.');
    return save(checked.data);
  }
</script>

<FormDialog title={saved ? 'Edit the threshold' : 'Add a threshold'} width={560} onsubmit={submit}>
  <div class="columns">
    <SelectField
      label="Measure"
      choices={serviceKindNames.map((value) => ({ value, label: figureKinds[value].label }))}
      bind:value={() => form.metric, setMetric}
    />
    <SelectField label="Severity" choices={alarmSeverityChoices} bind:value={form.severity} />
  </div>
  <div class="columns">
    <NumberField
      label="Raise at ({unit})"
      hint={worse > 0 ? 'Or more.' : 'Or fewer left.'}
      step="any"
      bind:value={form.trigger}
    />
    <NumberField
      label="Clear at ({unit})"
      hint={worse > 0 ? 'Or less.' : 'Or more left.'}
      step="any"
      bind:value={form.rearm}
    />
    <NumberField label="Polls in a row" hint="To raise, and to clear." min={1} max={100} bind:value={form.polls} />
  </div>
  <TagsField label="Only for nodes with any of these tags" bind:value={form.tags} />
  <Checkbox
    label="Switched on"
    hint="A threshold with tags that is off exempts those nodes."
    bind:checked={form.enabled}
  />
</FormDialog>
