import type { PortRates, Resource } from '#shared/api/collection.ts';
import type { ChartWindow } from '#shared/api/history.ts';
import type { History } from '../history/history.ts';
import type { SeriesShape } from '../history/samples.ts';

type ResourceName = Pick<Resource, 'kind' | 'name'>;

const rateFields = ['inBps', 'outBps', 'inErrors', 'outErrors', 'inDiscards', 'outDiscards'] as const;
const portShape: SeriesShape = { fields: rateFields.map(() => 'mean'), precisionBits: 7 };
/** Finer, so that a large disk's slow filling shows. */
const resourceShape: SeriesShape = { fields: ['mean'], precisionBits: 10 };

/** A node's collected series in the history store. */
export class NodeSeries {
  constructor(
    private readonly history: History,
    private readonly nodeId: number,
  ) {}

  recordPort(name: string, time: number, rates: PortRates): void {
    const values = rateFields.map((field) => rates[field]);
    this.history.record(this.#port(name), portShape, time, values);
  }

  async readPort(name: string, window: ChartWindow) {
    const { stepMs, points } = await this.history.read(this.#port(name), window);
    const ratesOf = (values: (number | null)[]) =>
      Object.fromEntries(rateFields.map((field, at) => [field, values[at] ?? null])) as PortRates;
    return { stepMs, points: points.map(({ time, values }) => ({ time, ...ratesOf(values) })) };
  }

  removePort(name: string): void {
    this.history.remove(this.#port(name));
  }

  recordResource(resource: Resource, time: number): void {
    this.history.record(this.#resource(resource), resourceShape, time, [resource.percent]);
  }

  async readResource(resource: ResourceName, window: ChartWindow) {
    const { stepMs, points } = await this.history.read(this.#resource(resource), window);
    return { stepMs, points: points.map(({ time, values: [percent = null] }) => ({ time, percent })) };
  }

  #port(name: string) {
    return { nodeId: this.nodeId, key: `port:${name}` };
  }

  #resource({ kind, name }: ResourceName) {
    return { nodeId: this.nodeId, key: `${kind}:${name}` };
  }
}
