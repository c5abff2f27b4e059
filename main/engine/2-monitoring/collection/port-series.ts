import type { PortRates } from '#shared/api/collection.ts';
import type { ChartWindow } from '#shared/api/history.ts';
import type { History } from '../history/history.ts';
import type { SeriesShape } from '../history/samples.ts';

const rateFields = ['inBps', 'outBps', 'inErrors', 'outErrors', 'inDiscards', 'outDiscards'] as const;
const portShape: SeriesShape = { fields: rateFields.map(() => 'mean'), precisionBits: 7 };

/** The series of a node's ports in the history store. */
export class PortSeries {
  constructor(
    private readonly history: History,
    private readonly nodeId: number,
  ) {}

  record(name: string, time: number, rates: PortRates): void {
    const values = rateFields.map((field) => rates[field]);
    this.history.record(this.#port(name), portShape, time, values);
  }

  async read(name: string, window: ChartWindow) {
    const { stepMs, points } = await this.history.read(this.#port(name), window);
    const ratesOf = (values: (number | null)[]) =>
      Object.fromEntries(rateFields.map((field, at) => [field, values[at] ?? null])) as PortRates;
    return { stepMs, points: points.map(({ time, values }) => ({ time, ...ratesOf(values) })) };
  }

  remove(name: string): void {
    this.history.remove(this.#port(name));
  }

  #port(name: string) {
    return { nodeId: this.nodeId, key: `port:${name}` };
  }
}
