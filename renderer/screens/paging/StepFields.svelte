<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { MAX_DELAY_MS, type Step, type Target } from '#shared/paging/policy.ts';
  import Button from '#renderer/components/Button.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import Field from '#renderer/components/form/Field.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import TargetChip from './TargetChip.svelte';
  import { keyOf, type Targets } from './targets.svelte.ts';

  let { step = $bindable(), isFirst, targets }: { step: Step; isFirst: boolean; targets: Targets } = $props();
  const chosen = $derived(new Set(step.targets.map(keyOf)));

  function add({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    step.targets.push(JSON.parse(select.value) as Target);
    select.value = '';
  }

  const remove = (index: number) => void step.targets.splice(index, 1);
</script>

<div class="fields">
  <DurationField
    label={isFirst ? 'After the alarm' : 'After the step before'}
    maxMs={MAX_DELAY_MS}
    bind:value={step.delayMs}
  />
  <Field label="Page">
    {#snippet children(control)}
      <select class="input" {...control} required={step.targets.length === 0} onchange={add}>
        <option value="">{step.targets.length === 0 ? 'Choose whom…' : 'Add another…'}</option>
        {#each targets.sections.filter(({ items }) => items.length > 0) as { title, kind, items } (kind)}
          <optgroup label={title}>
            {#each items as { id, name } (id)}
              <option value={JSON.stringify({ kind, id })} disabled={chosen.has(keyOf({ kind, id }))}>{name}</option>
            {/each}
          </optgroup>
        {/each}
        <option value={JSON.stringify({ kind: 'address', address: '' })}>An e-mail address</option>
      </select>
    {/snippet}
  </Field>
  {#if step.targets.length > 0}
    <div class="chosen row wrap">
      {#each step.targets as target, index (target)}
        {#if target.kind === 'address'}
          <div class="row">
            <TextField
              label="E-mail address"
              hideLabel
              type="email"
              required
              placeholder="noc@example.com"
              bind:value={target.address}
            />
            <Button variant="quiet" small icon={X} label="Remove the address" onclick={() => remove(index)} />
          </div>
        {:else}
          <TargetChip kind={target.kind} name={targets.nameOf(target)} onremove={() => remove(index)} />
        {/if}
      {/each}
    </div>
  {/if}
</div>

<style>
  .fields {
    display: grid;
    flex: 1;
    grid-template-columns: 150px minmax(0, 1fr);
    gap: var(--space-2) var(--space-3);
  }
  .chosen {
    grid-column: 2;
  }
</style>
