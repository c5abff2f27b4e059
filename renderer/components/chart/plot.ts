import { Chart, Filler, LinearScale, LineController, LineElement, PointElement } from 'chart.js';
import type { ChartDataset, ChartOptions, Plugin, Point } from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { hasValues, withGaps, type Band, type Series } from './series.ts';
import { timeTicks, withoutClippedLabels } from './time-ticks.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, Filler);

const TICK_SPACING = 90;
/** Fixed, so that charts above one another line up. */
const AXIS_WIDTH = 72;
const RIGHT_MARGIN = 16;

export interface Drawing {
  from: number;
  to: number;
  stepMs: number;
  series: readonly Series[];
  bands: readonly Band[];
  format: (value: number) => string;
  beginAtZero: boolean;
  suggestedMax?: number;
}

/** A design token's colour, which is `#rrggbb`, at an opacity. */
function colorOf(token: string, opacity = 1): string {
  const alpha = Math.round(opacity * 255).toString(16);
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim() + alpha.padStart(2, '0');
}

function datasetsOf({ kind, color, points }: Series, stepMs: number): ChartDataset<'line', Point[]>[] {
  const broken = withGaps(points, stepMs);
  const data = broken.map(({ time, value }) => ({ x: time, y: value ?? NaN }));
  const unlined = { data, yAxisID: 'y', borderWidth: 0, pointRadius: 0 };
  if (kind === 'percent') {
    return [
      { ...unlined, yAxisID: 'percent', stepped: 'middle', fill: 'origin', backgroundColor: colorOf(color, 0.8) },
    ];
  }
  if (kind === 'range') {
    const lows = broken.map(({ time, low }) => ({ x: time, y: low ?? NaN }));
    return [
      // The edge keeps a spike of one point in sight.
      {
        ...unlined,
        fill: '+1',
        backgroundColor: colorOf(color, 0.2),
        borderWidth: 1,
        borderColor: colorOf(color, 0.25),
      },
      { ...unlined, data: lows },
    ];
  }
  // A value with no neighbour makes no line, so it gets a dot.
  const isAlone = (index: number) => [index - 1, index + 1].every((at) => (broken[at]?.value ?? null) === null);
  return [
    {
      data,
      yAxisID: 'y',
      borderColor: colorOf(color),
      borderWidth: 1.5,
      borderJoinStyle: 'round',
      pointRadius: ({ dataIndex }) => (isAlone(dataIndex) ? 1.5 : 0),
      pointBackgroundColor: colorOf(color),
      fill: kind === 'area' && 'origin',
      backgroundColor: colorOf(color, 0.14),
    },
  ];
}

function scalesOf({ from, to, series, format, beginAtZero, suggestedMax }: Drawing): ChartOptions<'line'>['scales'] {
  const ticks = {
    color: colorOf('--text-muted'),
    font: { size: 11, family: getComputedStyle(document.body).fontFamily },
  };
  const axis = {
    type: 'linear',
    border: { display: false },
    grid: { color: colorOf('--border', 0.7), drawTicks: false },
  } as const;
  const vertical = {
    ...axis,
    stack: 'values',
    afterFit: (scale: { width: number }) => void (scale.width = AXIS_WIDTH),
  };
  const percent = {
    ...vertical,
    stackWeight: 1,
    min: 0,
    max: 190,
    afterBuildTicks: (scale: { ticks: object[] }) => void (scale.ticks = [{ value: 0 }, { value: 100 }]),
    ticks: { ...ticks, padding: 8, autoSkip: false, callback: (value: unknown) => (value ? '100% loss' : '') },
  };
  let labels = new Map<unknown, string>();
  return {
    x: {
      ...axis,
      min: from,
      max: to,
      afterBuildTicks(scale) {
        const { ctx, width } = scale.chart;
        ctx.font = `${ticks.font.size}px ${ticks.font.family}`;
        const room = { width: width - AXIS_WIDTH - RIGHT_MARGIN, margin: RIGHT_MARGIN };
        const all = timeTicks(scale.min, scale.max, Math.max(2, (width - AXIS_WIDTH) / TICK_SPACING));
        scale.ticks = withoutClippedLabels(all, scale, room, (label) => ctx.measureText(label).width);
        labels = new Map(scale.ticks.map(({ value, label }) => [value, String(label)]));
      },
      // Without this the plot would shift sideways as labels come and go at its edge.
      afterFit: (scale) => void (scale.paddingLeft = scale.paddingRight = 0),
      ticks: { ...ticks, padding: 6, maxRotation: 0, autoSkip: false, callback: (value) => labels.get(value) },
    },
    ...(series.some(({ kind }) => kind === 'percent') && { percent }),
    y: {
      ...vertical,
      stackWeight: 4,
      beginAtZero,
      suggestedMax,
      grace: suggestedMax === undefined ? '5%' : 0,
      ticks: {
        ...ticks,
        padding: 8,
        maxTicksLimit: 5,
        // With no value to go by, the scale's figures would be made up.
        display: series.some((one) => one.kind !== 'percent' && hasValues(one)),
        callback: (value) => format(Number(value)).replace(/(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)/, '$1'),
      },
    },
  };
}

function paintBands({ ctx, chartArea, scales }: Chart, bands: readonly Band[]): void {
  const pixelAt = (time: number) =>
    Math.min(chartArea.right, Math.max(chartArea.left, scales.x?.getPixelForValue(time) ?? 0));
  ctx.save();
  for (const { tone, spans } of bands) {
    const [tint, mark] = [colorOf(`--${tone}-tint`), colorOf(`--${tone}-mark`)];
    for (const { start, end } of spans) {
      const [left, right] = [pixelAt(start), pixelAt(end ?? Date.now())];
      if (right <= chartArea.left || left >= chartArea.right) continue;
      // However short, a span gets a pixel.
      const width = Math.max(1, right - left);
      ctx.fillStyle = tint;
      ctx.fillRect(left, chartArea.top, width, chartArea.height);
      ctx.fillStyle = mark;
      ctx.fillRect(left, chartArea.top, width, 2);
    }
  }
  ctx.restore();
}

/** The canvas half of a `TimeChart`. */
export class Plot {
  readonly #chart: Chart<'line', Point[]>;
  #bands: readonly Band[] = [];

  constructor(canvas: HTMLCanvasElement, onZoom: (from: number, to: number) => void) {
    const bands: Plugin<'line'> = { id: 'bands', beforeDraw: (chart) => paintBands(chart as Chart, this.#bands) };
    this.#chart = new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      plugins: [bands, zoomPlugin],
      options: {
        animation: false,
        maintainAspectRatio: false,
        parsing: false,
        events: [],
        layout: { autoPadding: false, padding: { right: RIGHT_MARGIN, top: 2 } },
        plugins: {
          zoom: {
            zoom: {
              mode: 'x',
              drag: { enabled: true, threshold: 6, backgroundColor: colorOf('--accent', 0.18) },
              wheel: { enabled: true, modifierKey: 'ctrl' },
              onZoom: ({ chart: { scales } }) => scales.x && onZoom(scales.x.min, scales.x.max),
            },
          },
        },
      },
    });
  }

  draw(drawing: Drawing): void {
    this.#bands = drawing.bands;
    this.#chart.data.datasets = drawing.series.flatMap((series) => datasetsOf(series, drawing.stepMs));
    this.#chart.options.scales = scalesOf(drawing);
    this.#chart.update('none');
  }

  /** The time under a pixel of the canvas, if that is inside the plot. */
  timeAt(x: number): number | undefined {
    const { chartArea, scales } = this.#chart;
    return chartArea && x >= chartArea.left && x <= chartArea.right ? scales.x?.getValueForPixel(x) : undefined;
  }

  destroy(): void {
    this.#chart.destroy();
  }
}
