<script lang="ts">
  import { untrack } from 'svelte';
  import type { ScanSchedule } from '#shared/api/discovery.ts';
  import { DAY } from '#shared/duration.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import { splitTargets } from '#shared/targets.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import RangeFields from '../discovery/RangeFields.svelte';

  let { range }: { range?: ScanSchedule } = $props();
  const form = $state(
    untrack(() => ({
      location: range?.location ?? LOCAL,
      targets: range?.targets.join('\n') ?? '',
      exclusions: range?.exclusions.join(', ') ?? '',
      everyMs: range ? range.everyMs : DAY,
      muteClients: range?.muteClients ?? true,
    })),
  );

  const save = () =>
    engine.call('discovery.saveSchedule', {
      id: range?.id,
      location: form.location,
      targets: splitTargets(form.targets),
      exclusions: splitTargets(form.exclusions),
      everyMs: form.everyMs,
      muteClients: form.muteClients,
    });
</script>

<FormDialog title={range ? 'Edit the range' : 'Add a range'} width={540} onsubmit={save}>
  <RangeFields
    bind:location={form.location}
    bind:targets={form.targets}
    bind:exclusions={form.exclusions}
    bind:everyMs={form.everyMs}
  />
  <Checkbox
    label="Propose that new clients be listed without alarms"
    hint="Phones and laptops then page nobody from when they are found."
    bind:checked={form.muteClients}
  />
</FormDialog>
