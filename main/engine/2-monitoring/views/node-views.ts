import { SPARKLINE_LENGTH, type NodeDetail, type NodeSummary, type Service } from '#shared/api/inventory.ts';
import { combinedStatus } from '#shared/status.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { Latency } from '../history/latency.ts';
import type { Polling } from '../polling/polling.ts';

/** Nodes as the user sees them: set-up, status and history together. */
export class NodeViews {
  constructor(private readonly parts: { polling: Polling; latency: Latency }) {}

  summary(node: NodeRecord, withSparkline = true): NodeSummary {
    const { id, label, labelSource, tags, paused, parentId, location } = node;
    const services = node.services.map((service) => {
      const { status, reason } = this.parts.polling.board.of(service.id);
      return { id: service.id, name: service.name, paused: service.paused, status, reason };
    });
    const lead = node.services.find(({ config }) => config.kind === 'icmp') ?? node.services[0];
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
