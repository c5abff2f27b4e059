<script lang="ts">
  import { monitorConfig, recordTypes, type ConfigOf } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { problemsOf } from '#renderer/lib/problems.ts';
  import MatchField from './MatchField.svelte';

  const failures = [
    { code: 2, label: 'Down on SERVFAIL' },
    { code: 3, label: 'Down on NXDOMAIN' },
    { code: 5, label: 'Down on REFUSED' },
  ];

  let { config = $bindable() }: { config: ConfigOf<'dns'> } = $props();
  const problems = $derived(problemsOf(monitorConfig, config));

  function setFatal(code: number, isFatal: boolean): void {
    const others = config.fatalCodes.filter((other) => other !== code);
    config.fatalCodes = isFatal ? [...others, code].sort((a, b) => a - b) : others;
  }
</script>

<div class="columns">
  <TextField label="Look up" mono required error={config.lookup && problems.of('lookup')} bind:value={config.lookup} />
  <SelectField
    label="Record"
    choices={recordTypes.map((value) => ({ value, label: value }))}
    bind:value={config.recordType}
  />
  <PortField bind:value={config.port} />
</div>
<MatchField label="The answer must contain" bind:value={config.answerMatch} />
<div class="columns">
  {#each failures as { code, label } (code)}
    <Checkbox {label} bind:checked={() => config.fatalCodes.includes(code), (isFatal) => setFatal(code, isFatal)} />
  {/each}
</div>
