<script lang="ts">
  import PortField from '#renderer/components/form/PortField.svelte';
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import type { FormProps } from './form.ts';

  let { form = $bindable() }: FormProps<'email'> = $props();

  const usualPorts = { starttls: 587, tls: 465, none: 25 };
  const choices = [
    { value: 'starttls', label: 'STARTTLS' },
    { value: 'tls', label: 'TLS from the start' },
    { value: 'none', label: 'None' },
  ] as const;

  function secure(security: typeof form.config.security): void {
    if (form.config.port === usualPorts[form.config.security]) form.config.port = usualPorts[security];
    form.config.security = security;
  }
</script>

<div class="columns">
  <TextField label="Mail server" required placeholder="smtp.example.com" bind:value={form.config.host} />
  <SelectField label="Encryption" {choices} bind:value={() => form.config.security, secure} />
  <PortField bind:value={form.config.port} />
</div>
<div class="columns">
  <TextField label="From" required placeholder="nightjar@example.com" bind:value={form.config.from} />
  <TextField label="Send the test to" type="email" placeholder="The sender" bind:value={form.testAddress} />
</div>
<div class="columns">
  <TextField label="User" placeholder="None" autocomplete="off" bind:value={form.config.user} />
  {#if form.config.user}
    <SecretField
      label="Password"
      hint={form.config.security === 'none' ? 'It crosses the network unencrypted.' : undefined}
      stored={form.stored.includes('password')}
      bind:value={form.secrets.password}
    />
  {/if}
</div>
{#if form.config.security !== 'none'}
  <TextArea
    label="Certificate to trust"
    hint="Only for a private authority or a self-signed server, in PEM form."
    mono
    rows={2}
    bind:value={form.config.authority}
  />
{/if}
