<script lang="ts">
  import { untrack } from 'svelte';
  import type { PartHealth } from '#shared/api/health.ts';
  import { DAY, formatDuration } from '#shared/duration.ts';
  import type { Limits } from '#shared/figures/figure.ts';
  import { figureKinds, formatFigure, partKindNames } from '#shared/figures/kinds.ts';
  import { titleOf } from '#shared/health/assess.ts';
  import { defaultsOf } from '#shared/health/defaults.ts';
  import { hasLimits } from '#shared/health/limits.ts';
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
  import { limitNames, limitSources } from './parts.ts';

  let { rule, about }: { rule: HealthRuleDraft & { id?: number }; about?: PartHealth } = $props();
  /** A part's limits are offered for editing, but become the rule's only if they are edited. */
  const offered = untrack(() => (hasLimits(rule.limits) ? undefined : about?.limits));
  let form = $state(
    untrack(() => ({ ...structuredClone($state.snapshot(rule)), limits: { ...(offered ?? rule.limits) } })),
  );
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
    const { kind, value, limitsFrom } = about;
    const now = value === null ? '' : `It reads ${formatFigure(value, kind)}. `;
    return now + (limitsFrom ? `${limitSources[limitsFrom]} limits are in force.` : '');
  });

  function submit(): unknown {
    const isAsOffered = offered && names.every((name) => form.limits[name] === offered[name]);
    const edited = { ...form, limits: unit && !isAsOffered ? form.limits : {} };
    if (!about || hasLimits(edited.limits) || !faultInRule(edited)) return engine.call('health.saveRule', edited);
    // Nothing is left to tune.
    return edited.id && engine.call('health.deleteRule', { id: edited.id });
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
            bind:value={() => form.limits[name] ?? null, (limit) => (form.limits[name] = limit ?? undefined)}
          />
        {/each}
      </div>
      <p class="muted small">
        {unit === 'a minute' ? 'Errors a minute' : `In ${{ s: 'seconds', '%': 'percent' }[unit] ?? unit}`}. They replace
        the device's limits and the usual ones. Leave all four empty to use those.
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
