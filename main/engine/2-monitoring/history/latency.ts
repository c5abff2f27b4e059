import type { ChartWindow, LatencyHistory, ValueHistory } from '#shared/api/history.ts';
import type { NodeSummary } from '#shared/api/inventory.ts';
import { roundLatency } from '#shared/duration.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { ServiceRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../polling/polling.ts';
import { lossOf } from '../polling/status-board.ts';
import type { History, SeriesName } from './history.ts';
import type { SeriesShape } from './samples.ts';

/** Median, least and greatest latency, and loss. */
export const latencyShape: SeriesShape = { fields: ['median', 'min', 'max', 'mean'], precisionBits: 7 };

const seriesOf = ({ nodeId, id }: ServiceRecord): SeriesName => ({ nodeId, key: `latency:${id}` });

/** A device's numbers are shown as they were read, so they keep all of a float's digits. */
const valueShape: SeriesShape = { fields: ['mean'], precisionBits: 23 };

const valueSeriesOf = ({ nodeId, id }: ServiceRecord, name: string): SeriesName => ({
  nodeId,
  key: `value:${id}:${name}`,
});

/** Keeps each poll's latency, loss and further values, and reads them back for charts. */
export class Latency {
  constructor(private readonly parts: { inventory: Inventory; history: History; polling: Polling }) {
    const { inventory, history, polling } = parts;
    polling.poller.measured.on(({ service, result, time }) => {
      const { latencyMs, spread } = result;
      const range = latencyMs === null ? [null, null] : [spread?.minMs ?? latencyMs, spread?.maxMs ?? latencyMs];
      history.record(seriesOf(service), latencyShape, time, [latencyMs, ...range, lossOf(result)]);
      for (const [name, value] of Object.entries(result.values ?? {}))
        history.record(valueSeriesOf(service, name), valueShape, time, [value]);
    });
    inventory.changed.on((changes) => {
      for (const { id, before, after } of changes) {
        if (!after) history.forgetNode(id);
        else
          for (const service of before?.services ?? []) if (!inventory.services.has(service.id)) this.#remove(service);
      }
    });
  }

  read(service: ServiceRecord, window: ChartWindow): LatencyHistory {
    const { stepMs, points } = this.parts.history.read(seriesOf(service), window);
    return {
      stepMs: Math.max(stepMs, service.intervalMs),
      points: points.map(({ time, values: [medianMs = null, minMs = null, maxMs = null, loss] }) => ({
        time,
        medianMs,
        minMs,
        maxMs,
        lossPercent: loss ?? 0,
      })),
      ...this.#spans(service, window),
    };
  }

  readValues(service: ServiceRecord, window: ChartWindow): ValueHistory {
    const read = this.#valueNames(service).map((name) => ({
      name,
      ...this.parts.history.read(valueSeriesOf(service, name), window),
    }));
    return {
      stepMs: Math.max(service.intervalMs, ...read.map(({ stepMs }) => stepMs)),
      series: read.map(({ name, points }) => ({
        name,
        points: points.map(({ time, values: [value = null] }) => ({ time, value })),
      })),
      ...this.#spans(service, window),
    };
  }

  latest(service: ServiceRecord, count: number): NodeSummary['sparkline'] {
    return this.parts.history.latest(seriesOf(service), count).map(([, medianMs = NaN, , , lossPercent = 0]) => ({
      latencyMs: Number.isNaN(medianMs) ? null : roundLatency(medianMs),
      lossPercent: Math.round(lossPercent * 10) / 10,
    }));
  }

  #spans(service: ServiceRecord, window: ChartWindow): Pick<LatencyHistory, 'outages' | 'unknown'> {
    const { polling } = this.parts;
    return {
      outages: polling.outages.affecting(service.id, window.from, window.to),
      unknown: polling.gaps.affecting(service, window.from, window.to),
    };
  }

  /** In the order in which they were first recorded. */
  #valueNames(service: ServiceRecord): string[] {
    const { nodeId, key: prefix } = valueSeriesOf(service, '');
    return this.parts.history
      .keysOf(nodeId)
      .flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : []));
  }

  #remove(service: ServiceRecord): void {
    this.parts.history.remove(seriesOf(service));
    for (const name of this.#valueNames(service)) this.parts.history.remove(valueSeriesOf(service, name));
  }
}
