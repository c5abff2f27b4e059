<!-- @component FTP, IMAP and POP3 have the same settings. -->
<script lang="ts">
  import { usualPortOf, type AccountConfig } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import SecretValue from './SecretValue.svelte';

  let { config = $bindable() }: { config: AccountConfig } = $props();
</script>

<div class="columns">
  <SelectField
    label="Security"
    choices={[
      { value: 'none', label: 'None' },
      { value: 'starttls', label: 'Upgrade to TLS (STARTTLS)' },
      { value: 'tls', label: 'TLS from the start' },
    ]}
    bind:value={config.security}
  />
  <PortField usual={usualPortOf(config)} bind:value={config.port} />
</div>
<div class="columns">
  <TextField label="User" mono placeholder="Do not log in" bind:value={config.user} />
  <SecretValue label="Password" disabled={!config.user} bind:value={config.password} />
</div>
{#if config.security !== 'none'}
  <Checkbox label="Verify the certificate" bind:checked={config.verifyCertificate} />
{:else if config.user}
  <Notice tone="warning">Without TLS, the password crosses the network in plain text at each poll.</Notice>
{/if}
