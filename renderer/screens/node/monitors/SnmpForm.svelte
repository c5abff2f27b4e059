<script lang="ts">
  import { monitorConfig, type ConfigOf } from '#shared/monitors/config.ts';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { problemsOf } from '#renderer/lib/problems.ts';

  let { config = $bindable() }: { config: ConfigOf<'snmp'> } = $props();
  const problems = $derived(problemsOf(monitorConfig, config));
</script>

<TextField
  label="OID"
  mono
  required
  hint="The agent is up when it answers for this, with the node's SNMP profile."
  error={config.oid && problems.of('oid')}
  bind:value={config.oid}
/>
