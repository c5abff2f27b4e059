<!-- @component A label, a control, and a hint or error. The other fields are built on it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { createAttachmentKey } from 'svelte/attachments';
  import { on } from 'svelte/events';
  import type { ControlProps, FieldProps } from './field.ts';
  import { refusalOf, type Control } from './refusal.ts';

  let { label, hint, error, hideLabel, children }: FieldProps & { children: Snippet<[ControlProps]> } = $props();
  const id = $props.id();
  const validity = createAttachmentKey();
  /** The control, once it has kept its form from being sent. */
  let refused = $state<Control>();
  let refusal = $state<string | null>(null);
  const problem = $derived(error || refusal);

  /** Takes the place of the browser's bubble, which covers other fields and soon goes. */
  function refuse(event: Event): void {
    event.preventDefault();
    refused = event.target as Control;
    refusal = refusalOf(refused);
    if (refused.form?.querySelector(':is(input, textarea, select):invalid') === refused) refused.focus();
  }

  // Another control can settle it too, as a button that fills it in does.
  $effect(() => {
    const judged = refused;
    if (!judged) return;
    const stops = ['input', 'click'].map((type) => on(window, type, () => (refusal = refusalOf(judged))));
    return () => stops.forEach((stop) => stop());
  });

  const control: ControlProps = $derived({
    id,
    'aria-describedby': problem || hint ? `${id}-note` : undefined,
    'aria-invalid': Boolean(problem),
    [validity]: (element) => element.setCustomValidity(error ?? ''),
  });
</script>

<div oninvalidcapture={refuse}>
  <label for={id} class="medium" class:visually-hidden={hideLabel}>{label}</label>
  {@render children(control)}
  {#if problem || hint}<p id="{id}-note" class="small" class:error={problem}>{problem || hint}</p>{/if}
</div>

<style>
  div {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }
  p {
    color: var(--text-muted);
    overflow-wrap: anywhere;
  }
  .error {
    color: var(--down);
  }
</style>
