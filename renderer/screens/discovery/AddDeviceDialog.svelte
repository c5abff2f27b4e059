<script lang="ts">
  import { canonicalAddress } from '#shared/address.ts';
  import { MAX_LABEL_LENGTH } from '#shared/node-label.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import { splitTargets } from '#shared/targets.ts';
  import { countOf } from '#shared/text.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import SnmpProfileField from '#renderer/components/form/SnmpProfileField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import LocationField from '../peers/LocationField.svelte';
  import { countTargets } from './target-count.ts';

  const form = $state({
    address: '',
    label: '',
    location: LOCAL,
    tags: [] as string[],
    snmpProfileId: null as number | null,
    community: '',
    shareAddress: false,
  });
  const count = $derived(countTargets(form.address, '').size);
  const address = $derived(count === 1 && canonicalAddress(form.address.trim()));
  const holders = new FirstNodes(() => (address ? { location: form.location, addresses: [address] } : null), 1);
  const [holder] = $derived(holders.rows);

  async function add(): Promise<void> {
    const [first, ...others] = await engine.call('nodes.add', {
      targets: splitTargets(form.address),
      label: (count <= 1 && form.label.trim()) || undefined,
      location: form.location,
      tags: form.tags,
      snmpProfileId: form.snmpProfileId ?? undefined,
      community: (form.snmpProfileId === null && form.community) || undefined,
      shareAddress: holder !== undefined && form.shareAddress,
    });
    router.go(first && others.length === 0 ? `/nodes/${first.id}` : '/nodes');
  }
</script>

<FormDialog
  title="Add a device"
  description="It is pinged from now on, and its other services are found for you."
  submitLabel={count > 1 ? `Add ${countOf(count, 'device')}` : 'Add device'}
  onsubmit={add}
>
  <div class="columns">
    <TextField label="Address or name" mono required placeholder="192.168.1.1" bind:value={form.address} />
    <TextField
      label="Label"
      placeholder="Automatic"
      maxlength={MAX_LABEL_LENGTH}
      disabled={count > 1}
      bind:value={form.label}
    />
  </div>
  <LocationField hint="Where it is polled from." bind:value={form.location} />
  {#if holder}
    <Checkbox
      label="This is another device at the same address"
      hint="{holder.label} has this address already. Devices behind a NAT can share one."
      bind:checked={form.shareAddress}
    />
  {/if}
  <div class="columns">
    <SnmpProfileField none="Try each" bind:value={form.snmpProfileId} />
    <TextField
      label="Or a community"
      mono
      placeholder="None"
      disabled={form.snmpProfileId !== null}
      bind:value={form.community}
    />
  </div>
  <TagsField label="Tags" bind:value={form.tags} />
</FormDialog>
