<script lang="ts">
  import { untrack } from 'svelte';
  import type { PartHealth } from '#shared/api/health.ts';
  import { DAY, formatDuration } from '#shared/duration.ts';
  import type { Limits } from '#shared/figures/figure.ts';
  import { figureKinds, formatFigure, partKindNames } from '#shared/figures/kinds.ts';
  import { titleOf } from '#shared/health/assess.ts';
  import { defaultsOf } from '#shared/health/defaults.ts';
  import { faultInRule, type HealthRuleDraft } from '#shared/health/rule.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { alarmSeverityChoices } from '#renderer/screens/events/severity.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { describeLimits, limitNames, limitSources } from './parts.ts';

  let { rule, about }: { rule: HealthRuleDraft & { id?: number }; about?: PartHealth } = $props();
  let form = $state(untrack(() => structuredClone($state.snapshot(rule))));
  const unit = $derived(form.kind && figureKinds[form.kind].unit);
  const names = Object.keys(limitNames) as (keyof Limits)[];

  const kinds = [
    { value: null, label: 'Any kind' },
    ...partKindNames.map((value) => ({ value, label: figureKinds[value].label })),
  ];
  const severities = [
    { value: null, label: 'As usual' },
    ...alarmSeverityChoices.map(({ value, label }) => ({ value, label: `${label} when critical` })),
    { value: 'none' as const, label: 'No alarm' },
  ];
  const description = $derived.by(() => {
    if (!about) return 'Each setting of a part comes from the most precise rule that fits it and has one.';
    const { kind, value, limits, limitsFrom } = about;
    const now = value === null ? '' : `It reads ${formatFigure(value, kind)}. `;
    return (
      now +
      (limitsFrom && limitsFrom !== 'rule'
        ? `${limitSources[limitsFrom]} limits: ${describeLimits(limits, kind)}.`
        : '')
    );
  });

  function submit(): unknown {
    const edited = { ...form, limits: unit ? form.limits : {} };
    const isEmptied =
      edited.id && faultInRule(edited) && Object.values(edited.limits).every((limit) => limit === undefined);
    return edited.id && isEmptied
      ? engine.call('health.deleteRule', { id: edited.id })
      : engine.call('health.saveRule', edited);
  }
</script>

<FormDialog
  title={about ? `Tune ${titleOf(about)}` : rule.id ? 'Edit the health rule' : 'Add a health rule'}
  {description}
  width={620}
  onsubmit={submit}
>
  <div class="columns">
    <SelectField label="Kind of part" choices={kinds} bind:value={form.kind} />
    <TextField label="Named" placeholder="Any name" hint="A * stands for any text." bind:value={form.part} />
  </div>
  <div class="columns">
    <NodeField label="On the node" none="Any node" bind:value={form.nodeId} />
    <TagsField label="With any of these tags" bind:value={form.tags} />
  </div>
  {#if unit}
    <div class="stack tight">
      <div class="columns">
        {#each names as name (name)}
          <NumberField
            label={limitNames[name]}
            optional
            step="any"
            placeholder={unit}
            bind:value={() => form.limits[name] ?? null, (limit) => (form.limits[name] = limit ?? undefined)}
          />
        {/each}
      </div>
      <p class="muted small">
        In {unit === 's' ? 'seconds' : unit}. If any is given, they replace the device's limits and the usual ones.
      </p>
    </div>
  {/if}
  <div class="columns">
    <SelectField label="Alarm" choices={severities} bind:value={form.severity} />
    {#if unit !== ''}
      <DurationField
        label="Beyond a limit for"
        optional
        maxMs={DAY}
        placeholder={form.kind ? formatDuration(defaultsOf(form.kind).lastsMs ?? 0) : 'As usual'}
        bind:value={form.lastsMs}
      />
    {/if}
  </div>
</FormDialog>
