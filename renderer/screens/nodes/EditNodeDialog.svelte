<script lang="ts">
  import { untrack } from 'svelte';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { MAX_LABEL_LENGTH } from '#shared/node-label.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import SnmpProfileField from '#renderer/components/form/SnmpProfileField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import LocationField from '../peers/LocationField.svelte';

  let { node }: { node: NodeDetail } = $props();
  const form = $state(untrack(() => ({ ...node, label: node.userLabel ?? '' })));

  const ifChanged = <Value,>(value: Value, before: Value) => (value === before ? undefined : value);

  // Only what was changed is sent, so that a rescan's findings in the meantime are not undone.
  const save = () =>
    engine.call('nodes.edit', {
      ids: [node.id],
      label: ifChanged(form.label.trim() || null, node.userLabel),
      notes: ifChanged(form.notes, node.notes),
      parentId: ifChanged(form.parentId, node.parentId),
      location: ifChanged(form.location, node.location),
      snmpProfileId: ifChanged(form.snmpProfileId, node.snmpProfileId),
      addTags: form.tags.filter((tag) => !node.tags.includes(tag)),
      removeTags: node.tags.filter((tag) => !form.tags.includes(tag)),
    });
</script>

<FormDialog title="Edit {node.label}" width={520} onsubmit={save}>
  <TextField
    label="Label"
    placeholder={node.userLabel ? 'Automatic' : node.label}
    hint="Your label survives rescans. Left empty, it is the device's own name."
    maxlength={MAX_LABEL_LENGTH}
    bind:value={form.label}
  />
  <div class="columns">
    <NodeField label="Parent" hint="The node it is reached through." exclude={[node.id]} bind:value={form.parentId} />
    <SnmpProfileField bind:value={form.snmpProfileId} />
  </div>
  <LocationField hint="Where it is polled from." bind:value={form.location} />
  <TagsField label="Tags" bind:value={form.tags} />
  <TextArea label="Notes" maxlength={10_000} bind:value={form.notes} />
</FormDialog>
