<script lang="ts">
  import Settings from '@lucide/svelte/icons/sliders-horizontal';
  import Button from '#renderer/components/Button.svelte';
  import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import type { Choice } from '#renderer/components/types.ts';
  import { NodeSearch } from '#renderer/state/node-search.ts';
  import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { browser } from './browser.svelte.ts';
  import ConnectionDialog from './ConnectionDialog.svelte';

  const { target } = browser;
  const id = $props.id();
  const profiles = new Query('snmpProfiles.list', undefined, { refreshOn: ['snmpProfiles.changed'] });
  const suggested = new NodeSearch(() => ({ text: target.text, limit: 30 }));
  const namesakes = new FirstNodes(() => target.namesakes, 0, { keepPrevious: true });
  const isNode = $derived(Boolean(namesakes.total));

  const choices: Choice<typeof target.access>[] = $derived([
    { value: null, label: isNode ? "The node's profile" : 'Default profile' },
    ...(profiles.value ?? []).map(({ id, name, version }) => ({ value: id, label: `${name} (v${version})` })),
    {
      value: 'typed',
      label: target.credentials ? `Typed credentials (v${target.credentials.version})` : 'Type credentials…',
    },
  ]);

  async function chooseAccess(access: typeof target.access): Promise<void> {
    const before = target.access;
    target.access = access;
    if (access !== 'typed' || target.credentials) return;
    await openDialog(ConnectionDialog, { target });
    if (!target.credentials) target.access = before;
  }
</script>

{#if target.saved}
  <Notice>
    Browsing <strong>{target.saved.label}</strong> offline.
    {#snippet actions()}<Button small onclick={() => (target.saved = undefined)}>Use a live agent</Button>{/snippet}
  </Notice>
{:else}
  <div class="bar">
    <TextField
      label="Node or address"
      hideLabel
      placeholder="Node, address or host:port"
      list={id}
      bind:value={target.text}
      onkeydown={(event) => event.key === 'Enter' && attempt(() => browser.run())}
    />
    <SelectField
      label="Credentials"
      hideLabel
      {choices}
      bind:value={() => target.access, (access) => void chooseAccess(access)}
    />
    <Button icon={Settings} label="Connection settings" onclick={() => openDialog(ConnectionDialog, { target })} />
  </div>
  <datalist {id}>
    {#each suggested.entries as node (node.id)}<option value={node.label}>{node.detail}</option>{/each}
  </datalist>
{/if}

<style>
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 220px) auto;
    gap: var(--space-2);
  }
</style>
