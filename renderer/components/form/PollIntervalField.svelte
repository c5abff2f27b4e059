<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { pollInterval } from '#shared/api/inventory.ts';
  import DurationField from './DurationField.svelte';
  import { durationLimits } from './field.ts';

  let { value = $bindable(), ...field }: ComponentProps<typeof DurationField> = $props();
</script>

<DurationField {...field} {...durationLimits(pollInterval)} bind:value />
