import type { ChartWindow } from '#shared/api/history.ts';
import { Emitter } from '#shared/emitter.ts';
import type { Figure, PartFigure } from '#shared/figures/figure.ts';
import type { ServiceRecord } from '../../1-inventory/records.ts';
import type { History } from '../history/history.ts';
import type { SeriesShape } from '../history/samples.ts';

/** Finer than latency, so that a large disk's slow filling shows. */
const shape: SeriesShape = { fields: ['mean'], precisionBits: 10 };

/** All that one source has just measured. So a part that it does not name is not there. */
export interface Report {
  nodeId: number;
  time: number;
  source: ServiceRecord | 'ports' | 'device';
  /** `detail` and `ifIndex` are for the words and the event of an alarm. */
  figures: readonly (PartFigure & { detail?: string; ifIndex?: number })[];
}

export type FigureName = Pick<Figure, 'nodeId' | 'kind' | 'part'>;

/** Swap was first stored as memory, and goes on in the same series. */
const seriesOf = ({ nodeId, kind, part }: FigureName) => ({
  nodeId,
  key: `${kind === 'swap' ? 'memory' : kind}:${part}`,
});

/** The one way that figures take from where they are measured, to history, thresholds and charts. */
export class Figures {
  readonly reported = new Emitter<Report>();

  constructor(private readonly history: History) {}

  report(report: Report): void {
    const { nodeId, time, source, figures } = report;
    if (source === 'device') {
      for (const { kind, part, value } of figures)
        if (value !== null) this.history.record(seriesOf({ nodeId, kind, part }), shape, time, [value]);
    }
    this.reported.emit(report);
  }

  async read(name: FigureName, window: ChartWindow) {
    const { stepMs, points } = await this.history.read(seriesOf(name), window);
    return { stepMs, points: points.map(({ time, values: [value = null] }) => ({ time, value })) };
  }

  /** The newest values of each, oldest first. */
  async latest(names: readonly FigureName[], count: number): Promise<number[][]> {
    const found = await this.history.latest(names.map(seriesOf), count, [0]);
    return found.map((timesAndValues) => [...timesAndValues.filter((_, at) => at % 2 === 1)]);
  }
}
