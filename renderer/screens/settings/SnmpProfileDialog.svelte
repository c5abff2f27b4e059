<script lang="ts">
  import { untrack } from 'svelte';
  import type { SnmpProfile } from '#shared/api/snmp-profiles.ts';
  import { authProtocols, privacyProtocols } from '#shared/snmp/credentials.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import PortField from '#renderer/components/form/PortField.svelte';
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';

  let { profile }: { profile?: SnmpProfile } = $props();

  const blank: Omit<SnmpProfile, 'id' | 'nodeCount' | 'problem'> = {
    name: '',
    addresses: [],
    version: '2c',
    port: 161,
    user: '',
    context: '',
    authProtocol: 'SHA',
    privacyProtocol: 'AES',
  };
  const form = $state({ ...(untrack(() => profile) ?? blank) });
  const secrets = $state({ community: '', auth: '', privacy: '' });
  let addresses = $state(form.addresses.join('\n'));
  const readable = $derived(profile?.problem === null ? profile : undefined);

  const versions = (['1', '2c', '3'] as const).map((value) => ({ value, label: `v${value}` }));
  const privacyNames: Record<string, string> = {
    AES: 'AES-128',
    'AES-256': 'AES-256 (Net-SNMP)',
    'AES-256-C': 'AES-256 (Cisco)',
  };
  const authChoices = [null, ...authProtocols].map((value) => ({ value, label: value ?? 'None' }));
  const privacyChoices = [null, ...privacyProtocols].map((value) => ({
    value,
    label: value ? (privacyNames[value] ?? value) : 'None',
  }));

  function save() {
    const common = {
      id: profile?.id,
      name: form.name,
      version: form.version,
      port: form.port,
      addresses: addresses.split(/[\s;]+|,(?=\s|$)/).filter(Boolean),
    };
    if (form.version !== '3')
      return engine.call('snmpProfiles.save', { ...common, community: secrets.community || undefined });
    const privacyProtocol = form.authProtocol && form.privacyProtocol;
    return engine.call('snmpProfiles.save', {
      ...common,
      user: form.user,
      context: form.context,
      authProtocol: form.authProtocol,
      authPassphrase: (form.authProtocol && secrets.auth) || undefined,
      privacyProtocol,
      privacyPassphrase: (privacyProtocol && secrets.privacy) || undefined,
    });
  }
</script>

<FormDialog title={profile ? `Edit ${profile.name}` : 'Add an SNMP profile'} onsubmit={save}>
  <TextField label="Name" required maxlength={100} bind:value={form.name} />
  <div class="columns">
    <SelectField label="Version" choices={versions} bind:value={form.version} />
    <PortField bind:value={form.port} />
  </div>
  {#if form.version === '3'}
    <div class="columns">
      <TextField label="User" required maxlength={32} bind:value={form.user} />
      <TextField label="Context" placeholder="None" maxlength={32} bind:value={form.context} />
    </div>
    <div class="columns">
      <SelectField label="Authentication" choices={authChoices} bind:value={form.authProtocol} />
      {#if form.authProtocol}
        <SecretField
          label="Authentication passphrase"
          minlength={8}
          stored={Boolean(readable?.authProtocol)}
          bind:value={secrets.auth}
        />
      {/if}
    </div>
    {#if form.authProtocol}
      <div class="columns">
        <SelectField label="Privacy" choices={privacyChoices} bind:value={form.privacyProtocol} />
        {#if form.privacyProtocol}
          <SecretField
            label="Privacy passphrase"
            minlength={8}
            stored={Boolean(readable?.privacyProtocol)}
            bind:value={secrets.privacy}
          />
        {/if}
      </div>
    {/if}
  {:else}
    <SecretField
      label="Community"
      stored={readable !== undefined && readable.version !== '3'}
      bind:value={secrets.community}
    />
  {/if}
  <TextArea
    label="Addresses"
    mono
    placeholder="Any"
    hint="Addresses, ranges, CIDR blocks or patterns such as 10.1-5.*.*, one a line. It is tried first there, and nowhere else."
    bind:value={addresses}
  />
</FormDialog>
