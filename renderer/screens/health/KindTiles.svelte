<!-- @component A device at a glance: a tile for each kind of part, which also chooses that kind. -->
<script lang="ts">
  import type { PartHealth } from '#shared/api/health.ts';
  import { figureKinds, type FigureKind } from '#shared/figures/kinds.ts';
  import { isUnwell } from '#shared/health/limits.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import { states, summariseKinds } from './parts.ts';

  let { parts, chosen = $bindable() }: { parts: readonly PartHealth[]; chosen: FigureKind | null } = $props();
</script>

<div role="group" aria-label="Kinds of part">
  {#each summariseKinds(parts) as { kind, state, headline, meaning } (kind)}
    <button
      class="panel"
      data-tone={states[state].tone}
      title={meaning}
      aria-pressed={kind === chosen}
      onclick={() => (chosen = kind === chosen ? null : kind)}
    >
      <span class="label muted small">
        <Mark tone={states[state].tone} label={states[state].title} />{figureKinds[kind].label}
      </span>
      <span class="value figures" class:toned={isUnwell(state)}>{headline}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 6px;
    /* Leaves room for a tile's focus ring. */
    margin: -3px;
    padding: 3px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  button {
    display: grid;
    flex: 0 1 128px;
    min-width: max-content;
    padding: 5px 9px 6px 8px;
    text-align: left;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--border-strong);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--selected);
  }
  .label {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .value {
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>
