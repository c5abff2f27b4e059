<!-- @component What to check and how often. Its children go beside the name. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatDuration, MINUTE } from '#shared/duration.ts';
  import type { MonitorKind } from '#shared/monitors/config.ts';
  import { straySecretIds, type PlacedConfig, type Placement } from '#shared/monitors/secret-routes.ts';
  import { MISSING_SECRET } from '#shared/monitors/secrets.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import PollIntervalField from '#renderer/components/form/PollIntervalField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { entryFor, monitorKinds } from '#renderer/registry/monitor-kinds.ts';
  import { settings } from '#renderer/state/health.ts';
  import { setIsStray, setTakeSettings } from './form-context.ts';
  import type { ServiceForm } from './service-form.svelte.ts';

  interface Props {
    form: ServiceForm;
    nameLabel?: string;
    /** The service or template as it is saved. */
    stored: PlacedConfig | undefined;
    placement?: Placement;
    children: Snippet;
  }

  let { form, nameLabel = 'Name', stored, placement, children }: Props = $props();

  const kinds = Object.entries(monitorKinds).map(([kind, { title }]) => ({ value: kind as MonitorKind, label: title }));
  setTakeSettings((taken) => form.take(taken));
  const strayIds = $derived(
    straySecretIds({ config: form.config, placement }, stored ? [stored] : []).filter(
      (id) => id !== MISSING_SECRET.secretId,
    ),
  );
  setIsStray((secret) => typeof secret !== 'string' && strayIds.includes(secret.secretId));
</script>

<div class="columns">
  <SelectField
    label="Monitor"
    choices={kinds}
    bind:value={() => form.config.kind, (kind) => (form.config = entryFor(kind).initial())}
  />
  <TextField label={nameLabel} placeholder={form.entry.nameOf(form.config)} maxlength={100} bind:value={form.name} />
  {@render children()}
</div>
<div class="own stack">
  <form.entry.form bind:config={form.config} />
  {#if strayIds.length > 0}<Notice>
      The stored password was entered for another server or a safer connection. Enter it again.
    </Notice>{/if}
</div>
<div class="columns">
  <PollIntervalField
    label="Interval"
    optional
    placeholder={settings.value && `${formatDuration(settings.value.defaultIntervalMs)} (default)`}
    bind:value={form.intervalMs}
  />
  <DurationField label="Time-out" minMs={10} maxMs={2 * MINUTE} bind:value={form.timeoutMs} />
  <NumberField label="Retries" min={0} max={10} bind:value={form.retries} />
</div>

<style>
  .own {
    gap: var(--space-3);
    padding-block: var(--space-4);
    border-block: 1px solid var(--border);
  }
</style>
