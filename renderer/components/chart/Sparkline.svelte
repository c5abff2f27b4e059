<!-- @component The latest values at a glance, newest at the right. `faults` marks slots in which something was lost. -->
<script lang="ts">
  const HEIGHT = 20;

  interface Props {
    values: readonly (number | null)[];
    /** For each value, the share that was lost, from 0 to 1. */
    faults?: readonly number[];
    /** How many values fill the width. */
    slots?: number;
    width?: number;
    /** The values at its bottom and top. Left out, it starts at zero and fits the highest. */
    range?: readonly [number, number];
  }

  let { values, faults = [], slots = values.length, width = 96, range }: Props = $props();

  const xOf = (index: number) =>
    (1 + ((slots - values.length + index) * (width - 2)) / Math.max(1, slots - 1)).toFixed(1);

  const points = $derived.by(() => {
    // The headroom keeps a steady value off the top edge.
    const [bottom, top] = range ?? [0, 1.2 * Math.max(...values.map((value) => value ?? 0)) || 1];
    const yOf = (value: number) => ((HEIGHT - 2) * (1 - (value - bottom) / (top - bottom))).toFixed(1);
    return values.map((value, index) => (value === null ? '' : `${xOf(index)} ${yOf(value)}`));
  });
  const line = $derived(
    points.map((point, index) => point && (points[index - 1] ? `L${point}` : `M${point}h0`)).join(''),
  );

  const ticks = (wanted: (share: number) => boolean) =>
    faults.map((share, index) => (wanted(share) ? `M${xOf(index)} ${HEIGHT}v-${3 + share * 5}` : '')).join('');
</script>

<svg {width} height={HEIGHT} aria-hidden="true">
  <path class="base" d="M0 {HEIGHT - 0.5}h{width}" />
  <path class="line" d={line} />
  {#if points.at(-1)}<path class="line latest" d="M{points.at(-1)}h0" />{/if}
  <path class="fault" data-tone="warning" d={ticks((share) => share > 0 && share < 1)} />
  <path class="fault" data-tone="down" d={ticks((share) => share >= 1)} />
</svg>

<style>
  svg {
    flex: none;
    overflow: visible;
    fill: none;
  }
  .base {
    stroke: var(--border);
  }
  .line {
    stroke: var(--series-1);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.25;
  }
  .latest {
    stroke-width: 3.5;
  }
  .fault {
    stroke: var(--tone-mark);
    stroke-width: 2;
  }
</style>
