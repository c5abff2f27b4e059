<script lang="ts">
  import { untrack } from 'svelte';
  import type { NatsSecrets, PeersStatus } from '#shared/api/peers.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';

  const signIns = [
    { value: 'none', label: 'No credentials' },
    { value: 'password', label: 'User and password, or a token' },
    { value: 'credentials', label: 'A credentials file' },
  ];

  let { server }: { server: PeersStatus['server'] } = $props();
  const form = $state(
    untrack(() => ({
      url: server?.url ?? '',
      signIn: server?.secrets.find((name) => name !== 'privateKey') ?? 'none',
      user: server?.user ?? '',
      password: '',
      credentials: '',
      ownTls: Boolean(server?.authority || server?.certificate),
      authority: server?.authority ?? '',
      certificate: server?.certificate ?? '',
      privateKey: '',
    })),
  );
  const authority = $derived(form.ownTls ? form.authority : '');
  const isStored = (name: keyof NatsSecrets) =>
    form.url.trim() === server?.url &&
    server.secrets.includes(name) &&
    (name === 'privateKey' || authority === server.authority);
  const unchanged = (name: keyof NatsSecrets) => (isStored(name) ? 'Unchanged' : undefined);
  /** Empty clears a secret, and undefined keeps it. */
  const secret = (name: keyof NatsSecrets, isUsed: boolean) => (isUsed ? form[name] || undefined : '');

  const save = () =>
    engine.call('peers.connect', {
      url: form.url,
      user: form.signIn === 'password' ? form.user : '',
      password: secret('password', form.signIn === 'password'),
      credentials: secret('credentials', form.signIn === 'credentials'),
      authority,
      certificate: form.ownTls ? form.certificate : '',
      privateKey: secret('privateKey', form.ownTls),
    });
</script>

<FormDialog title="NATS server" width={560} submitLabel="Connect" onsubmit={save}>
  <TextField
    label="Address"
    mono
    required
    placeholder="tls://nats.example.org:4222"
    hint="With tls://, nothing is sent without TLS. Separate a cluster's servers by commas."
    bind:value={form.url}
  />
  <SelectField label="Sign in with" choices={signIns} bind:value={form.signIn} />
  {#if form.signIn === 'password'}
    <div class="columns">
      <TextField label="User" placeholder="None, for a token" bind:value={form.user} />
      <SecretField label="Password or token" stored={isStored('password')} bind:value={form.password} />
    </div>
  {:else if form.signIn === 'credentials'}
    <TextArea
      label="Text of the .creds file"
      mono
      required={!isStored('credentials')}
      placeholder={unchanged('credentials')}
      bind:value={form.credentials}
    />
  {/if}
  <Checkbox label="Use an authority of my own, or a client certificate" bind:checked={form.ownTls} />
  {#if form.ownTls}
    <TextArea label="Authority (PEM)" mono placeholder="The usual authorities" bind:value={form.authority} />
    <div class="columns">
      <TextArea label="Client certificate (PEM)" mono placeholder="None" bind:value={form.certificate} />
      <TextArea label="Its private key (PEM)" mono placeholder={unchanged('privateKey')} bind:value={form.privateKey} />
    </div>
  {/if}
</FormDialog>
