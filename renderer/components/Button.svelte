<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { isLocked, READ_ONLY_REASON } from './access.ts';
  import Spinner from './Spinner.svelte';
  import type { Icon } from './types.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'quiet' | 'danger';
    small?: boolean;
    icon?: Icon;
    /** The name and tooltip of a button that shows only its icon. */
    label?: string;
    busy?: boolean;
    /** As for an `Action`. A submit button writes unless it says otherwise. */
    writes?: boolean;
    /** Makes it a link. */
    href?: string;
  }

  let { variant = 'plain', small, icon: Glyph, label, busy, writes, href, children, ...rest }: Props = $props();
  const classes = $derived(['button', variant, { small, square: !children }]);
  const locked = $derived(isLocked({ writes, icon: Glyph, danger: variant === 'danger' || rest.type === 'submit' }));
  const lock = $derived(locked ? { disabled: true, title: READ_ONLY_REASON } : {});
</script>

{#snippet content()}
  {#if busy}<Spinner />{:else if Glyph}<Glyph />{/if}
  {@render children?.()}
{/snippet}

{#if href}
  <a {href} class={classes} aria-label={label} title={label}>{@render content()}</a>
{:else}
  <button type="button" aria-label={label} title={label} aria-busy={busy} {...rest} {...lock} class={classes}>
    {@render content()}
  </button>
{/if}

<style>
  .button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 11px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    text-decoration: none;
    white-space: nowrap;
    transition: background-color 80ms;
  }
  .small {
    --height: 26px;
    padding: 0 var(--space-2);
  }
  .small :global(.lucide) {
    width: 14px;
    height: 14px;
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .plain {
    border-color: var(--border-strong);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .plain:hover:not(:disabled) {
    background: color-mix(in srgb, var(--text) 5%, var(--surface));
  }
  .quiet {
    color: var(--text-muted);
  }
  .quiet:hover:not(:disabled),
  .quiet[aria-expanded='true'],
  .quiet[aria-pressed='true'] {
    background: var(--pressed);
    color: var(--text);
  }
  .danger {
    --primary: var(--down);
  }
  .primary,
  .danger {
    background: var(--primary);
    color: var(--on-primary);
  }
  :is(.primary, .danger):hover:not(:disabled) {
    background: color-mix(in srgb, var(--primary) 88%, var(--on-primary));
  }
  .button:disabled {
    opacity: 0.45;
    cursor: not-allowed;
  }
</style>
