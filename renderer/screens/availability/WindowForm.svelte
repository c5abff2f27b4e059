<script lang="ts">
  import { untrack } from 'svelte';
  import { availabilitySettings, type AvailabilitySettings } from '#shared/api/availability.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import { durationLimits } from '#renderer/components/form/field.ts';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';

  let { saved }: { saved: AvailabilitySettings } = $props();

  let windowMs = $state(untrack(() => saved.windowMs));
</script>

<FormCard
  title="Current figures"
  hint="Those of the categories, on the Overview and for subscribers."
  changed={windowMs !== saved.windowMs}
  onsubmit={() => engine.call('availability.configure', { ...saved, windowMs })}
>
  <div class="short">
    <DurationField
      label="Rolling window"
      hint="How far back they look, such as 24h or 7d."
      {...durationLimits(availabilitySettings.shape.windowMs.unwrap())}
      bind:value={windowMs}
    />
  </div>
</FormCard>
