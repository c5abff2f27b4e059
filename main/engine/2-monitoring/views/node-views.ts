import { SPARKLINE_LENGTH, type NodeDetail, type NodeSummary, type Service } from '#shared/api/inventory.ts';
import { combinedStatus } from '#shared/status.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { Latency } from '../history/latency.ts';
import type { Polling } from '../polling/polling.ts';
import { lossOf } from '../polling/status-board.ts';
import { RecentPolls, UNMEASURED, type Quality } from './recent-polls.ts';

const leadOf = ({ services }: NodeRecord) => services.find(({ config }) => config.kind === 'icmp') ?? services[0];

/** Nodes as the user sees them: set-up, status and history together. */
export class NodeViews {
  readonly #recent = new RecentPolls();

  constructor(private readonly parts: { inventory: Inventory; polling: Polling; latency: Latency }) {
    const { inventory, polling } = parts;
    polling.poller.measured.on(({ service: { id, nodeId }, result, isPast }) => {
      if (!isPast && leadOf(inventory.node(nodeId))?.id === id) this.#recent.add(id, result.latencyMs, lossOf(result));
    });
    inventory.changed.on((changes) => {
      for (const { before, after } of changes) {
        const lead = before && leadOf(before);
        if (lead && lead.id !== (after && leadOf(after)?.id)) this.#recent.forget(lead.id);
      }
    });
  }

  /** Of the lead service's latest polls. One that is not being measured has none, and one that is down no latency. */
  quality(node: NodeRecord): Quality {
    const lead = leadOf(node);
    const status = lead && this.parts.polling.board.of(lead.id).status;
    if (!lead || status === 'unknown') return UNMEASURED;
    const quality = this.#recent.qualityOf(lead.id);
    return status === 'down' ? { ...quality, latencyMs: null } : quality;
  }

  async summaries(nodes: readonly NodeRecord[], withSparklines = true): Promise<NodeSummary[]> {
    if (withSparklines) await this.recall(nodes);
    return nodes.map((node) => this.summary(node, withSparklines));
  }

  /** After a start, a node's sparkline lacks its stored polls until this has been awaited for it. */
  recall(nodes: Iterable<NodeRecord>): Promise<void> {
    return this.parts.latency.recall([...nodes].flatMap((node) => leadOf(node) ?? []));
  }

  summary(node: NodeRecord, withSparkline = true): NodeSummary {
    const { id, label, labelSource, tags, paused, parentId, location } = node;
    const services = node.services.map((service) => {
      const { status, reason } = this.parts.polling.board.of(service.id);
      return { id: service.id, name: service.name, paused: service.paused, status, reason };
    });
    const lead = leadOf(node);
    return {
      id,
      label,
      labelSource,
      addresses: node.interfaces.map(({ address }) => address),
      status: combinedStatus(services),
      services,
      tags,
      paused,
      parentId,
      location,
      leadServiceId: lead?.id ?? null,
      sparkline: lead && withSparkline ? this.parts.latency.latest(lead, SPARKLINE_LENGTH) : [],
    };
  }

  detail(node: NodeRecord): NodeDetail {
    const { detectServices, ...stored } = node;
    return {
      ...stored,
      ...this.summary(node),
      interfaces: node.interfaces.map(({ address, hostname, managed }) => ({ address, hostname, managed })),
      services: node.services.map((service) => this.service(service)),
    };
  }

  service({ createdAt, ...service }: ServiceRecord): Service {
    return { ...service, ...this.parts.polling.board.of(service.id) };
  }
}
