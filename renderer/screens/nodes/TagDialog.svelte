<script lang="ts">
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nameOf, type NodeRef } from './node-ref.ts';

  let { nodes }: { nodes: NodeRef[] } = $props();
  let addTags = $state<string[]>([]);
  let removeTags = $state<string[]>([]);
  const present = $derived([...new Set(nodes.flatMap((node) => node.tags))].sort());

  const save = () => engine.call('nodes.edit', { ids: nodes.map(({ id }) => id), addTags, removeTags });
</script>

<FormDialog title="Tag {nameOf(nodes)}" ready={addTags.length + removeTags.length > 0} onsubmit={save}>
  <TagsField label="Add tags" bind:value={addTags} />
  {#if present.length > 0}<TagsField label="Remove tags" offered={present} sign="−" bind:value={removeTags} />{/if}
</FormDialog>
