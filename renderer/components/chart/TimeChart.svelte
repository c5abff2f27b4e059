<!-- @component Values over time, with shaded bands, a read-out under the pointer, and zoom by dragging or Ctrl+wheel. -->
<script lang="ts">
  import { formatDateTime, formatPercent, NONE } from '#renderer/lib/format.ts';
  import { theme } from '#renderer/state/theme.svelte.ts';
  import { Plot } from './plot.ts';
  import { hasValues, pointNear, spanAt, type Band, type Series } from './series.ts';
  import type { TimeWindow } from './time-window.svelte.ts';

  interface Props {
    /** What the chart shows, for those who cannot see it. */
    label: string;
    window: TimeWindow;
    series: readonly Series[];
    bands?: readonly Band[];
    /** The time between points. A much longer wait is drawn as a gap. */
    stepMs: number;
    format: (value: number) => string;
    beginAtZero?: boolean;
    /** The top of the scale, unless a value is higher. */
    suggestedMax?: number;
    height?: number;
    /** Shown over a chart without values. */
    emptyText?: string;
  }

  let {
    label,
    window,
    series,
    bands = [],
    stepMs,
    format,
    beginAtZero = true,
    suggestedMax,
    height = 190,
    emptyText = 'Nothing was measured in this time.',
  }: Props = $props();
  let plot = $state.raw<Plot>();
  let width = $state(0);
  let pointerX = $state<number>();

  const isEmpty = $derived(!series.some(hasValues));
  const hoverTime = $derived(pointerX === undefined || !window.to ? undefined : plot?.timeAt(pointerX));
  const reachMs = $derived(Math.max(stepMs, (window.to - window.from) / 150));

  function attachPlot(canvas: HTMLCanvasElement) {
    const created = new Plot(canvas, (from, to) => window.zoomTo(from, to));
    plot = created;
    return () => created.destroy();
  }

  $effect(() => {
    void theme.current;
    const drawing = { from: window.from, to: window.to, stepMs, series, bands, format, beginAtZero, suggestedMax };
    const current = plot;
    // With the frame, so that the engine is asked for a new stretch of time before the old one is drawn again.
    const frame = requestAnimationFrame(() => current?.draw(drawing));
    return () => cancelAnimationFrame(frame);
  });

  function reading({ kind, points }: Series, time: number): string {
    const { value = null, low = null } = pointNear(points, time, reachMs) ?? {};
    if (value === null) return NONE;
    if (kind === 'percent') return formatPercent(value);
    return low === null || low === value ? format(value) : `${format(low)} – ${format(value)}`;
  }
</script>

<figure>
  <div class="plot" style:height="{height}px" bind:clientWidth={width}>
    <div
      class="canvas"
      role="img"
      aria-label={label}
      onpointermove={(event) => (pointerX = event.offsetX)}
      onpointerleave={() => (pointerX = undefined)}
    >
      <canvas {@attach attachPlot}></canvas>
    </div>
    {#if isEmpty}<p class="empty muted">{emptyText}</p>{/if}
    {#if hoverTime !== undefined && pointerX !== undefined}
      <div class="rule" style:left="{pointerX}px"></div>
      <div class="readout popup small" class:flipped={pointerX > width / 2} style:left="{pointerX}px">
        <strong class="figures">
          {formatDateTime(pointNear(series[0]?.points ?? [], hoverTime, reachMs)?.time ?? hoverTime)}
        </strong>
        {#each series as one (one.label)}
          <div class="row">
            <i class={one.kind} style:color="var({one.color})"></i>
            <span class="grow muted">{one.label}</span>
            <span class="figures">{reading(one, hoverTime)}</span>
          </div>
        {/each}
        {#each bands as band (band.label)}
          {@const span = spanAt(band.spans, hoverTime)}
          {#if span}<p class="toned" data-tone={band.tone}>{band.label}: {span.reason}</p>{/if}
        {/each}
      </div>
    {/if}
  </div>
  <figcaption class="row wrap muted small">
    {#each series as { label, note, kind, color } (label)}<span>
        <i class={kind} style:color="var({color})"></i>{note ? `${label}: ${note}` : label}
      </span>{/each}
    {#each bands.filter(({ spans }) => spans.length > 0) as { label, tone } (label)}
      <span><i class="band" data-tone={tone}></i>{label}</span>
    {/each}
  </figcaption>
</figure>

<style>
  .plot {
    position: relative;
  }
  .canvas {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }
  .empty,
  .rule,
  .readout {
    position: absolute;
    pointer-events: none;
  }
  .empty {
    inset: 35% 16px auto 72px;
    text-align: center;
  }
  .rule {
    top: 6px;
    bottom: 26px;
    border-left: 1px solid var(--text-faint);
  }
  .readout {
    top: var(--space-2);
    display: grid;
    gap: 2px;
    width: max-content;
    min-width: 190px;
    max-width: 280px;
    padding: var(--space-2) 10px;
    overflow-wrap: anywhere;
    translate: 12px;
  }
  .flipped {
    translate: calc(-100% - 12px);
  }
  figcaption {
    gap: 0 var(--space-4);
    padding-left: 72px;
  }
  figcaption span {
    display: inline-flex;
    align-items: center;
    gap: 6px;
  }
  i {
    width: 10px;
    height: 10px;
    border-radius: 2px;
    background: currentColor;
  }
  i.line,
  i.area {
    height: 2px;
  }
  i.range {
    opacity: 0.3;
  }
  i.band {
    border-top: 2px solid var(--tone-mark);
    background: var(--tone-tint);
  }
</style>
