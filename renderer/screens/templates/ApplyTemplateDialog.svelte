<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { nameOf, type NodeRef } from '#renderer/screens/nodes/node-ref.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';

  let { nodes, onadd }: { nodes: NodeRef[]; onadd: () => unknown } = $props();
  const templates = new Query('templates.list', undefined, { refreshOn: ['templates.changed'] });
  let chosenId = $state<number>();
  const chosen = $derived(templates.value?.find(({ id }) => id === chosenId) ?? templates.value?.[0]);

  async function apply(): Promise<void> {
    if (!chosen) return;
    await engine.call('templates.apply', { id: chosen.id, nodeIds: nodes.map(({ id }) => id) });
    toasts.show({ message: `Applied ${chosen.name} to ${nameOf(nodes)}.` });
  }
</script>

<FormDialog
  title="Apply a template to {nameOf(nodes)}"
  submitLabel="Apply"
  ready={chosen !== undefined}
  onsubmit={apply}
>
  <Loaded query={templates}>
    {#snippet children(list)}
      {#if chosen}
        <SelectField
          label="Template"
          hint="Adds the service {chosen.service
            .name}. Where a node already has one of that name, its settings are replaced."
          choices={list.map(({ id, name }) => ({ value: id, label: name }))}
          bind:value={() => chosen.id, (id) => (chosenId = id)}
        />
      {:else}
        <p class="muted">There are no templates yet. A template defines a service once, for many nodes.</p>
      {/if}
    {/snippet}
  </Loaded>
  {#snippet aside()}<Button onclick={() => onadd()}>Add a template</Button>{/snippet}
</FormDialog>
