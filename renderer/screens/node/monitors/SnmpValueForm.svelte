<script lang="ts">
  import type { Condition } from '#shared/monitors/condition.ts';
  import { monitorConfig, type ConfigOf } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import type { Choice } from '#renderer/components/types.ts';
  import { problemsOf } from '#renderer/lib/problems.ts';

  type Test = Condition['operator'] | 'any';
  const tests: Choice<Test>[] = [
    { value: 'any', label: 'is anything' },
    { value: '<', label: 'is below' },
    { value: '<=', label: 'is at most' },
    { value: '>', label: 'is above' },
    { value: '>=', label: 'is at least' },
    { value: '=', label: 'is' },
    { value: '!=', label: 'is not' },
    { value: 'contains', label: 'contains' },
  ];

  let { config = $bindable() }: { config: ConfigOf<'snmp-value'> } = $props();
  const problems = $derived(problemsOf(monitorConfig, config));

  function choose(operator: Test): void {
    config.condition = operator === 'any' ? null : { operator, operand: config.condition?.operand ?? '' };
  }
</script>

<TextField
  label="OID"
  mono
  required
  hint="In numbers, with its instance. It is read with the node's SNMP profile."
  error={config.oid && problems.of('oid')}
  bind:value={config.oid}
/>
<div class="columns">
  <TextField
    label="What it is"
    placeholder="Temperature"
    bind:value={() => config.label ?? '', (text) => (config.label = text)}
  />
  <TextField label="Units" placeholder="°C" bind:value={() => config.units ?? '', (text) => (config.units = text)} />
</div>
<div class="columns">
  <SelectField
    label="Up while the value"
    choices={tests}
    bind:value={() => config.condition?.operator ?? 'any', choose}
  />
  {#if config.condition}<TextField label="Threshold or text" bind:value={config.condition.operand} />{/if}
</div>
<Checkbox label="It is a counter" hint="Judges and charts its rise per second." bind:checked={config.rate} />
