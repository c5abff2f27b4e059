<script lang="ts">
  import { isLocked, READ_ONLY_REASON } from '../access.ts';

  interface Props {
    label: string;
    hint?: string;
    checked: boolean;
    disabled?: boolean;
    /** It is saved as soon as it is ticked. */
    writes?: boolean;
  }

  let { label, hint, checked = $bindable(), disabled, writes }: Props = $props();
  const id = $props.id();
  const locked = $derived(isLocked({ writes }));
</script>

<div title={locked ? READ_ONLY_REASON : undefined}>
  <input {id} type="checkbox" aria-describedby={hint && `${id}-hint`} disabled={disabled || locked} bind:checked />
  <label for={id} class:muted={disabled || locked}>{label}</label>
  {#if hint}<p id="{id}-hint" class="muted small">{hint}</p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: var(--space-2);
  }
  p {
    grid-column: 2;
  }
</style>
