<script lang="ts">
  import { untrack } from 'svelte';
  import { availabilitySettings, type AvailabilitySettings } from '#shared/api/availability.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import { durationLimits } from '#renderer/components/form/field.ts';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';

  let { saved }: { saved: AvailabilitySettings } = $props();
  const form = $state(untrack(() => ({ ...saved })));
  /** The window has a form of its own, and the engine takes all the settings at once. */
  const edited = $derived({ ...form, windowMs: saved.windowMs });
  const changed = $derived(JSON.stringify(edited) !== JSON.stringify(saved));
  const limits = durationLimits(availabilitySettings.shape.quietMs.unwrap());
</script>

<FormCard
  title="Sending to subscribers"
  hint="Figures go out after outages begin or end."
  {changed}
  onsubmit={() => engine.call('availability.configure', edited)}
>
  <div class="columns">
    <DurationField label="Once it is quiet for" {...limits} bind:value={form.quietMs} />
    <DurationField label="At the latest after" {...limits} bind:value={form.longestWaitMs} />
    <NumberField label="After this many changes" min={1} max={1_000_000} bind:value={form.maxEvents} />
  </div>
  <div class="columns">
    <DurationField label="With no change, send every" {...limits} bind:value={form.idleMs} />
    <NumberField
      label="Drop a subscriber after"
      hint="Failures in a row."
      min={1}
      max={1000}
      bind:value={form.maxFailures}
    />
  </div>
  <TagsField
    label="URLs that may subscribe by event"
    hint="An OpenNMS subscribe event is honoured only for these URLs and those below them."
    offered={[]}
    bind:value={form.allowedUrls}
  />
</FormCard>
