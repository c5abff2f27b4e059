import { setTimeout } from 'node:timers/promises';
import type { ChartWindow, LatencyHistory, ValueHistory } from '#shared/api/history.ts';
import type { NodeSummary } from '#shared/api/inventory.ts';
import { SECOND } from '#shared/duration.ts';
import { unavailable } from '#shared/errors.ts';
import { SPARKLINE_LENGTH } from '#shared/limits.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../polling/polling.ts';
import { lossOf } from '../polling/status-board.ts';
import type { History, SeriesName } from './history.ts';
import { RecentPolls, type Quality } from './recent-polls.ts';
import type { SeriesShape } from './samples.ts';

/** Median, least and greatest latency, and loss. */
export const latencyShape: SeriesShape = { fields: ['median', 'min', 'max', 'mean'], precisionBits: 7 };

const [MEDIAN, LOSS] = [0, 3];
/** While history is being repaired, a list of nodes and the engine's start go on without it. */
const RECALL_PATIENCE_MS = 10 * SECOND;
const RECALLED_AT_ONCE = 500;

function withinPatience<Answer>(question: Promise<Answer>): Promise<Answer> {
  const answered = new AbortController();
  const patience = setTimeout(RECALL_PATIENCE_MS, undefined, { signal: answered.signal }).then(() =>
    Promise.reject(unavailable('history.db does not answer, so Nightjar goes on without its latest polls.')),
  );
  return Promise.race([question, patience]).finally(() => answered.abort());
}

/** The service that speaks for its node in a list. */
export const leadOf = ({ services }: NodeRecord) =>
  services.find(({ config }) => config.kind === 'icmp') ?? services[0];

const seriesOf = ({ nodeId, id }: ServiceRecord): SeriesName => ({ nodeId, key: `latency:${id}` });

/** A device's numbers are shown as they were read, so they keep all of a float's digits. */
const valueShape: SeriesShape = { fields: ['mean'], precisionBits: 23 };

const valueSeriesOf = ({ nodeId, id }: ServiceRecord, name: string): SeriesName => ({
  nodeId,
  key: `value:${id}:${name}`,
});

/** Keeps each poll's latency, loss and further values, and reads them back for charts. */
export class Latency {
  readonly #recent = new RecentPolls();
  /** The services whose stored polls are among the recent ones, or that have none. */
  readonly #recalled = new Set<number>();

  constructor(private readonly parts: { inventory: Inventory; history: History; polling: Polling }) {
    const { inventory, history, polling } = parts;
    polling.poller.measured.on(({ service, result, time }) => {
      const { latencyMs, spread } = result;
      const loss = lossOf(result);
      const [least, most] =
        latencyMs === null ? [null, null] : [spread?.minMs ?? latencyMs, spread?.maxMs ?? latencyMs];
      history.record(seriesOf(service), latencyShape, time, [latencyMs, least, most, loss]);
      if (this.#isLead(service)) this.#recent.add(service.id, Math.floor(time / SECOND), latencyMs ?? NaN, loss);
      if (!result.values) return;
      for (const [name, value] of Object.entries(result.values))
        history.record(valueSeriesOf(service, name), valueShape, time, [value]);
    });
    inventory.changed.on((changes) => {
      for (const { id, before, after } of changes) {
        const [oldLead, lead] = [before && leadOf(before), after && leadOf(after)];
        if (lead && !before) this.#recalled.add(lead.id);
        if (oldLead && oldLead.id !== lead?.id) {
          this.#recent.forget(oldLead.id);
          this.#recalled.delete(oldLead.id);
        }
        if (!after) history.remove({ nodeId: id });
        else
          for (const service of before?.services ?? [])
            if (!inventory.services.has(service.id)) this.#removeSeries(service);
      }
    });
  }

  async read(service: ServiceRecord, window: ChartWindow): Promise<LatencyHistory> {
    const { stepMs, points } = await this.parts.history.read(seriesOf(service), window);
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

  async readValues(service: ServiceRecord, window: ChartWindow): Promise<ValueHistory> {
    const { history } = this.parts;
    const { nodeId, key: keyPrefix } = valueSeriesOf(service, '');
    const keys = await history.keysOf({ nodeId, keyPrefix });
    const read = await Promise.all(
      keys.map(async (key) => ({
        name: key.slice(keyPrefix.length),
        ...(await history.read({ nodeId, key }, window)),
      })),
    );
    return {
      stepMs: Math.max(service.intervalMs, ...read.map(({ stepMs }) => stepMs)),
      series: read.map(({ name, points }) => ({
        name,
        points: points.map(({ time, values: [value = null] }) => ({ time, value })),
      })),
      ...this.#spans(service, window),
    };
  }

  /** A lead service's latest polls. Those from before this start are among them once it has been recalled. */
  sparkline(lead: ServiceRecord): NodeSummary['sparkline'] {
    return this.#recent.sparkline(lead.id);
  }

  quality(lead: ServiceRecord): Quality {
    return this.#recent.qualityOf(lead.id);
  }

  /** Fetches the stored polls of lead services, once for each. It never rejects: a sparkline is not worth that. */
  async recall(leads: readonly ServiceRecord[]): Promise<void> {
    const wanted = leads.filter(({ id }) => !this.#recalled.has(id));
    try {
      for (let at = 0; at < wanted.length; at += RECALLED_AT_ONCE)
        await withinPatience(this.#recallSome(wanted.slice(at, at + RECALLED_AT_ONCE)));
    } catch {
      // The rest are fetched when they are next wanted.
    }
  }

  /** When each service was last measured, to the second. Undefined where that is not stored. Rejects if history is slow. */
  async lastMeasured(services: readonly ServiceRecord[]): Promise<(number | undefined)[]> {
    const latest: Float64Array[] = [];
    for (let at = 0; at < services.length; at += RECALLED_AT_ONCE) {
      const names = services.slice(at, at + RECALLED_AT_ONCE).map(seriesOf);
      latest.push(...(await withinPatience(this.parts.history.latest(names, SPARKLINE_LENGTH, []))));
    }
    return latest.map((seconds) => (seconds.length > 0 ? SECOND * Math.max(...seconds) : undefined));
  }

  async #recallSome(services: ServiceRecord[]): Promise<void> {
    const stored = await this.parts.history.latest(services.map(seriesOf), SPARKLINE_LENGTH, [MEDIAN, LOSS]);
    for (const [index, service] of services.entries()) {
      const polls = stored[index];
      if (!polls || this.#recalled.has(service.id) || !this.#isLead(service)) continue;
      this.#recent.addEarlier(service.id, polls);
      this.#recalled.add(service.id);
    }
  }

  #isLead({ id, nodeId }: ServiceRecord): boolean {
    const node = this.parts.inventory.nodes.get(nodeId);
    return node !== undefined && leadOf(node)?.id === id;
  }

  #spans(service: ServiceRecord, window: ChartWindow): Pick<LatencyHistory, 'outages' | 'unknown'> {
    const { polling } = this.parts;
    return {
      outages: polling.outages.affecting(service.id, window.from, window.to),
      unknown: polling.gaps.affecting(service, window.from, window.to),
    };
  }

  #removeSeries(service: ServiceRecord): void {
    const { nodeId, key: keyPrefix } = valueSeriesOf(service, '');
    this.parts.history.remove(seriesOf(service));
    this.parts.history.remove({ nodeId, keyPrefix });
  }
}
