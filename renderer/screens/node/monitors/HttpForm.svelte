<script lang="ts">
  import { monitorConfig, type ConfigOf } from '#shared/monitors/config.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { problemsOf } from '#renderer/lib/problems.ts';
  import MatchField from './MatchField.svelte';

  let { config = $bindable() }: { config: ConfigOf<'http'> } = $props();
  const problems = $derived(problemsOf(monitorConfig, config));
</script>

<div class="columns">
  <SelectField
    label="Protocol"
    choices={[
      { value: false, label: 'HTTP' },
      { value: true, label: 'HTTPS' },
    ]}
    bind:value={config.tls}
  />
  <PortField usual={config.tls ? 443 : 80} bind:value={config.port} />
  <TextField
    label="Path"
    mono
    required
    error={config.path.startsWith('/') ? null : 'It must start with a slash.'}
    bind:value={config.path}
  />
</div>
<div class="columns">
  <TextField
    label="Host name"
    mono
    placeholder="The node's own"
    error={config.virtualHost && problems.of('virtualHost')}
    bind:value={config.virtualHost}
  />
  <SelectField
    label="Connect to"
    choices={[
      { value: 'address', label: 'The address' },
      { value: 'name', label: 'The host name' },
      { value: 'name-ipv4', label: 'The host name, IPv4' },
      { value: 'name-ipv6', label: 'The host name, IPv6' },
    ]}
    bind:value={config.connectTo}
  />
  <TextField
    label="Accepted statuses"
    mono
    required
    error={config.statusRanges && problems.of('statusRanges')}
    bind:value={config.statusRanges}
  />
</div>
<div class="columns">
  <MatchField label="Page must contain" bind:value={config.textMatch} />
  <MatchField label="Final URL must contain" bind:value={config.finalUrlMatch} />
</div>
<div class="columns">
  <Checkbox label="Follow redirects" bind:checked={config.followRedirects} />
  <Checkbox label="Verify certificates" bind:checked={config.verifyCertificate} />
</div>
