import { SPARKLINE_LENGTH, type Measurement, type NodeSummary } from '#shared/api/inventory.ts';
import type { Status } from '#shared/status.ts';
import { median } from '#shared/statistics.ts';

/** The nodes by id, kept current from the engine's deltas. A node that changes is replaced, never altered. */
export class NodeIndex {
  readonly #nodes: Map<number, NodeSummary>;

  constructor(nodes: readonly NodeSummary[] = []) {
    this.#nodes = new Map(nodes.map((node) => [node.id, node]));
  }

  get(id: number): NodeSummary | undefined {
    return this.#nodes.get(id);
  }

  list(): NodeSummary[] {
    return [...this.#nodes.values()];
  }

  change({ changed, removed }: { changed: NodeSummary[]; removed: number[] }): void {
    for (const node of changed) this.#nodes.set(node.id, node);
    for (const id of removed) this.#nodes.delete(id);
  }

  /** Takes only the sparklines, since the rest may by now be older than what is here. */
  takeSparklines(nodes: readonly NodeSummary[]): void {
    for (const { id, sparkline } of nodes) {
      const node = this.#nodes.get(id);
      if (node) this.#nodes.set(id, { ...node, sparkline });
    }
  }

  measure(measurements: readonly Measurement[]): void {
    for (const { nodeId, serviceId, latencyMs, lossPercent } of measurements) {
      const node = this.#nodes.get(nodeId);
      if (node?.leadServiceId !== serviceId) continue;
      const sparkline = [...node.sparkline, { latencyMs, lossPercent }].slice(-SPARKLINE_LENGTH);
      this.#nodes.set(nodeId, { ...node, sparkline });
    }
  }
}

export type ShownStatus = Status | 'paused';

export const shownStatus = (item: { status: Status; paused: boolean }): ShownStatus =>
  item.paused ? 'paused' : item.status;

export const shownServiceStatus = (node: { paused: boolean }, service: { status: Status; paused: boolean }) =>
  node.paused ? 'paused' : shownStatus(service);

export interface RecentQuality {
  latencyMs: number | null;
  lossPercent: number | null;
}

const qualities = new WeakMap<NodeSummary, RecentQuality>();

/** Median latency and mean loss over the sparkline's polls. A node that is not being measured has neither. */
export function recentQuality(node: NodeSummary): RecentQuality {
  let quality = qualities.get(node);
  if (!quality) {
    const polls = node.paused || node.status === 'unknown' ? [] : node.sparkline;
    const latencies = polls.flatMap(({ latencyMs }) => latencyMs ?? []);
    const leadIsDown = node.services.some(({ id, status }) => id === node.leadServiceId && status === 'down');
    quality = {
      latencyMs: latencies.length > 0 && !leadIsDown ? median(latencies) : null,
      lossPercent: polls.length > 0 ? polls.reduce((sum, poll) => sum + poll.lossPercent, 0) / polls.length : null,
    };
    qualities.set(node, quality);
  }
  return quality;
}
