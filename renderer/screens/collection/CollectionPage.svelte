<script lang="ts">
  import { HOUR, SECOND } from '#shared/duration.ts';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const saved = new Query('collection.settings');
  let intervalMs = $derived(saved.value?.intervalMs ?? null);

  async function save(): Promise<void> {
    if (intervalMs !== null) await engine.call('collection.configure', { intervalMs });
    saved.reload();
  }
</script>

<Loaded query={saved}>
  <FormCard title="Interface collection" changed={intervalMs !== saved.value?.intervalMs} onsubmit={save}>
    <div class="short">
      <DurationField
        label="Collection interval"
        hint="For traffic and health. A node whose SNMP service is polled more often than every 30s is collected as often as that."
        minMs={10 * SECOND}
        maxMs={HOUR}
        bind:value={intervalMs}
      />
    </div>
  </FormCard>
</Loaded>
