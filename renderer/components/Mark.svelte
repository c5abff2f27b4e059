<!-- @component A tone's shape. Give it a `label` unless a word beside it says the same. -->
<script lang="ts">
  import type { Tone } from './types.ts';

  let { tone, label }: { tone: Tone; label?: string } = $props();

  const shapes: Record<Tone, string> = {
    up: 'M6 2a4 4 0 1 0 0 8 4 4 0 0 0 0-8z',
    warning: 'M6 1.2 11.2 10.4H.8z',
    down: 'M6 .6 11.4 6 6 11.4.6 6z',
    unknown: 'M6 1.7a4.3 4.3 0 1 0 0 8.6 4.3 4.3 0 0 0 0-8.6zm0 1.6a2.7 2.7 0 1 1 0 5.4 2.7 2.7 0 0 1 0-5.4z',
    away: 'M5.2 1.5a4.6 4.6 0 1 0 5.3 5.3 3.9 3.9 0 0 1-5.3-5.3z',
    paused: 'M2.5 2H5v8H2.5zM7 2h2.5v8H7z',
  };
</script>

<svg viewBox="0 0 12 12" data-tone={tone} role="img" aria-label={label} aria-hidden={!label}>
  <path d={shapes[tone]} />
</svg>

<style>
  svg {
    flex: none;
    width: 12px;
    height: 12px;
    fill: var(--tone-mark);
    fill-rule: evenodd;
  }
</style>
