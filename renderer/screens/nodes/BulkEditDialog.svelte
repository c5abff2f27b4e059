<script lang="ts">
  import { LOCAL } from '#shared/peers/location.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import PollIntervalField from '#renderer/components/form/PollIntervalField.svelte';
  import SnmpProfileField from '#renderer/components/form/SnmpProfileField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import LocationField from '../peers/LocationField.svelte';
  import { nameOf, type NodeRef } from './node-ref.ts';

  let { nodes }: { nodes: NodeRef[] } = $props();
  const ids = $derived(nodes.map(({ id }) => id));
  const changes = $state({ interval: false, parent: false, profile: false, location: false });
  const locations = new Query('locations.list');
  let location = $state(LOCAL);
  const form = $state<Record<'intervalMs' | 'parentId' | 'snmpProfileId', number | null>>({
    intervalMs: null,
    parentId: null,
    snmpProfileId: null,
  });

  const save = () =>
    engine.call('nodes.edit', {
      ids,
      location: changes.location ? location : undefined,
      intervalMs: (changes.interval && form.intervalMs) || undefined,
      parentId: changes.parent ? form.parentId : undefined,
      snmpProfileId: changes.profile ? form.snmpProfileId : undefined,
    });
</script>

<FormDialog
  title="Edit {nameOf(nodes)}"
  description="Only what you tick is changed."
  ready={Object.values(changes).includes(true)}
  onsubmit={save}
>
  <div class="columns">
    <Checkbox label="Interval of all their services" bind:checked={changes.interval} />
    <div>
      {#if changes.interval}<PollIntervalField
          label="Interval"
          hideLabel
          placeholder="30s"
          bind:value={form.intervalMs}
        />{/if}
    </div>
  </div>
  <div class="columns">
    <Checkbox label="Parent" bind:checked={changes.parent} />
    <div>
      {#if changes.parent}<NodeField label="New parent" hideLabel exclude={ids} bind:value={form.parentId} />{/if}
    </div>
  </div>
  <div class="columns">
    <Checkbox label="SNMP profile" bind:checked={changes.profile} />
    <div>
      {#if changes.profile}<SnmpProfileField label="New profile" hideLabel bind:value={form.snmpProfileId} />{/if}
    </div>
  </div>
  {#if locations.value?.length}
    <div class="columns">
      <Checkbox label="Location" bind:checked={changes.location} />
      <div>
        {#if changes.location}<LocationField label="New location" hideLabel bind:value={location} />{/if}
      </div>
    </div>
  {/if}
</FormDialog>

<style>
  .columns {
    align-items: center;
    min-height: var(--control-height);
  }
</style>
