<script lang="ts">
  import { localZone } from '#shared/calendar/recurrence.ts';
  import type { FieldProps } from './field.ts';
  import SelectField from './SelectField.svelte';

  let { value = $bindable(), label = 'Time zone', ...field }: Partial<FieldProps> & { value: string } = $props();
  const zones = [...new Set([value, localZone(), 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  const choices = $derived(
    (zones.includes(value) ? zones : [value, ...zones]).map((zone) => ({
      value: zone,
      label: zone.replaceAll('_', ' '),
    })),
  );
</script>

<SelectField {label} {choices} {...field} bind:value />
