<script lang="ts">
  import { monitorConfig, type ConfigOf } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { problemsOf } from '#renderer/lib/problems.ts';

  let { config = $bindable() }: { config: ConfigOf<'certificate'> } = $props();
  const problems = $derived(problemsOf(monitorConfig, config));
</script>

<div class="columns">
  <PortField bind:value={config.port} />
  <SelectField
    label="TLS starts"
    choices={[
      { value: 'none', label: 'At once' },
      { value: 'smtp', label: 'Within SMTP' },
      { value: 'imap', label: 'Within IMAP' },
      { value: 'pop3', label: 'Within POP3' },
      { value: 'ftp', label: 'Within FTP' },
    ]}
    bind:value={config.startTls}
  />
  <NumberField label="Days it must have left" min={0} max={3650} bind:value={config.minDaysLeft} />
</div>
<TextField
  label="Host name"
  mono
  placeholder="The node's own"
  error={config.serverName && problems.of('serverName')}
  bind:value={config.serverName}
/>
<Checkbox label="Verify its issuer and name" bind:checked={config.verifyCertificate} />
