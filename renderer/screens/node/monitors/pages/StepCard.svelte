<!-- @component One step: a line that sums it up, and its fields when it is open. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Trash from '@lucide/svelte/icons/trash';
  import { pageStep, type PageStep } from '#shared/monitors/page-sequence.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import { problemsOf } from '#renderer/lib/problems.ts';
  import StepFields from './StepFields.svelte';

  interface Props {
    step: PageStep;
    open: boolean;
    index: number;
    count: number;
    onmove: (to: number) => void;
    onremove: () => void;
  }

  let { step = $bindable(), open = $bindable(), index, count, onmove, onremove }: Props = $props();
  const problems = $derived(problemsOf(pageStep, step));
  const number = $derived(index + 1);
</script>

<li>
  <div class="head row tight">
    <button type="button" class="row grow" aria-expanded={open} onclick={() => (open = !open)}>
      {#if open}<ChevronDown />{:else}<ChevronRight />{/if}
      <span class="medium title truncate">{step.name ? `${number}. ${step.name}` : `Step ${number}`}</span>
      <span class="truncate mono muted">{step.method} {step.path}</span>
      {#if problems.any}<Badge tone="down">Needs a fix</Badge>{/if}
    </button>
    <Button
      variant="quiet"
      small
      icon={ArrowUp}
      label="Move step {number} up"
      disabled={index === 0}
      onclick={() => onmove(index - 1)}
    />
    <Button
      variant="quiet"
      small
      icon={ArrowDown}
      label="Move step {number} down"
      disabled={number === count}
      onclick={() => onmove(index + 1)}
    />
    <Button variant="quiet" small icon={Trash} label="Remove step {number}" disabled={count === 1} onclick={onremove} />
  </div>
  {#if open}<div class="fields stack"><StepFields bind:step errorOf={problems.of} /></div>{/if}
</li>

<style>
  li {
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .head {
    padding: var(--space-1) var(--space-2);
  }
  button {
    min-height: 28px;
    text-align: start;
  }
  .title {
    flex: none;
    max-width: 50%;
  }
  .fields {
    gap: var(--space-3);
    padding: var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
