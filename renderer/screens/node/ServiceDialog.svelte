<script lang="ts">
  import { untrack } from 'svelte';
  import { canonicalAddress } from '#shared/address.ts';
  import type { NodeDetail, Service } from '#shared/api/inventory.ts';
  import Button from '#renderer/components/Button.svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { editTemplate } from '#renderer/screens/templates/actions.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { ServiceForm } from './monitors/service-form.svelte.ts';
  import ServiceFields from './monitors/ServiceFields.svelte';
  import TestButton from './monitors/TestButton.svelte';
  import TestOutcome from './monitors/TestOutcome.svelte';

  let { node, service }: { node: NodeDetail; service?: Service } = $props();

  const form = untrack(() => new ServiceForm(service));
  let typedAddress = $state(untrack(() => service?.address ?? node.addresses[0] ?? ''));
  const address = $derived(typedAddress.trim());
  const addressesId = $props.id();
  const close = getCloseDialog();
  const templates = new Query('templates.list', undefined);
  const template = $derived(templates.value?.find(({ id }) => id === service?.templateId));
  const placementOf = ({ address, name }: Pick<Service, 'address' | 'name'>) => ({
    location: node.location,
    address: canonicalAddress(address) ?? address,
    serviceName: name,
  });
  const stored = $derived(service && { config: service.config, placement: placementOf(service) });

  const save = () =>
    service
      ? engine.call('services.edit', { id: service.id, address, service: { ...form.draft, paused: service.paused } })
      : engine.call('services.add', { nodeId: node.id, address, service: form.draft });

  function switchToTemplate(): void {
    void editTemplate(template);
    close();
  }
</script>

<FormDialog
  title={service ? `Edit ${service.name} on ${node.label}` : `Add a service to ${node.label}`}
  width={form.entry.wide ? 860 : 620}
  submitLabel={service ? 'Save' : 'Add service'}
  onsubmit={save}
>
  {#if template}
    <Notice>
      It follows the template <strong>{template.name}</strong>. Changing it here ends that, for this node alone.
      {#snippet actions()}<Button small onclick={switchToTemplate}>Edit the template</Button>{/snippet}
    </Notice>
  {/if}
  <ServiceFields {form} {stored} placement={placementOf({ address, name: form.draft.name })}>
    <TextField label="Address" mono required list={addressesId} bind:value={typedAddress} />
  </ServiceFields>
  <datalist id={addressesId}>
    {#each node.addresses as value (value)}<option {value}></option>{/each}
  </datalist>

  {#snippet aside(formId)}<TestButton {form} {formId} host={address} nodeId={node.id} />{/snippet}
  {#snippet result()}<TestOutcome {form} />{/snippet}
</FormDialog>
