<script lang="ts">
  import { untrack } from 'svelte';
  import type { Category } from '#shared/api/availability.ts';
  import { countOf } from '#shared/text.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import TagsField from '#renderer/components/form/TagsField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import RuleField from '../identity/RuleField.svelte';
  import { usualThresholds } from './grades.ts';

  let { category }: { category?: Category } = $props();
  const blank = {
    name: '',
    description: '',
    tags: [] as string[],
    rule: '',
    services: [] as string[],
    includeMuted: false,
    ...usualThresholds,
  };
  const form = $state(untrack(() => ({ ...blank, ...category })));
  const { serviceNames } = $derived(nodes);
  const preview = new Query(
    'categories.preview',
    () => ({ tags: form.tags, rule: form.rule, services: form.services, includeMuted: form.includeMuted }),
    { keepPrevious: true },
  );

  async function save(): Promise<void> {
    const { id } = await engine.call('categories.save', form);
    router.go(`/availability/${id}`, router.query);
  }
</script>

<FormDialog title={category ? `Edit ${category.name}` : 'Add a category'} width={620} onsubmit={save}>
  <div class="columns">
    <TextField label="Name" required maxlength={100} bind:value={form.name} />
    <TextField label="Description" bind:value={form.description} />
  </div>
  <div class="columns">
    <TagsField label="Nodes with any of these tags" hint="Empty means every node." bind:value={form.tags} />
    <TagsField
      label="Services that count"
      hint="Empty means all. ~ starts a pattern."
      offered={serviceNames}
      bind:value={form.services}
    />
  </div>
  <RuleField
    label="Rule that the nodes must pass"
    placeholder="IPADDR IPLIKE 10.1-4.*.* & (isHTTP | catincWeb)"
    hint="As in OpenNMS: IPLIKE, isSERVICE, catincTAG, nodeLabel LIKE '%core%', nodeRole == 'switch', and, or, not."
    error={preview.error}
    bind:value={form.rule}
  />
  <Checkbox label="Count nodes that are listed without alarms" bind:checked={form.includeMuted} />
  <div class="columns">
    <NumberField label="Normal from (%)" min={0} max={100} step="any" bind:value={form.normal} />
    <NumberField
      label="Warning from (%)"
      hint="Below this is critical."
      min={0}
      max={100}
      step="any"
      bind:value={form.warning}
    />
  </div>
  <div class="preview" role="status">
    {#if preview.value && !preview.error}
      {@const { nodeCount, serviceCount, nodes: first } = preview.value}
      <p class="medium">Matches {countOf(serviceCount, 'service')} on {countOf(nodeCount, 'node')}</p>
      <p class="names muted small">{first.map(({ label }) => label).join(', ')}</p>
    {:else}
      <p class="muted">What matches is shown here once the choices can be read.</p>
    {/if}
  </div>
</FormDialog>

<style>
  .preview {
    height: 72px;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .names {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
