import type { NodeDetail, NodeSummary, Service } from '#shared/api/inventory.ts';
import { combinedStatus } from '#shared/status.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import { leadOf, type Latency } from '../history/latency.ts';
import { UNMEASURED, type Quality } from '../history/recent-polls.ts';
import type { Polling } from '../polling/polling.ts';

/** Nodes as the user sees them: set-up, status and history together. */
export class NodeViews {
  constructor(private readonly parts: { inventory: Inventory; polling: Polling; latency: Latency }) {}

  /** Of the lead service's latest polls. One that is not being measured has none, and one that is down no latency. */
  quality(node: NodeRecord): Quality {
    const lead = leadOf(node);
    const status = lead && this.parts.polling.board.of(lead.id).status;
    if (!lead || status === 'unknown') return UNMEASURED;
    const quality = this.parts.latency.quality(lead);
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
    const { id, label, labelSource, tags, paused, muted, parentId, location } = node;
    const { vendor, os, model, version, serial, role, mac } = node.identity;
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
      muted,
      vendor,
      os,
      model,
      version,
      serial,
      role,
      mac,
      parentId,
      location,
      leadServiceId: lead?.id ?? null,
      sparkline: lead && withSparkline ? this.parts.latency.sparkline(lead) : [],
    };
  }

  detail(node: NodeRecord): NodeDetail {
    const { detectServices, identity, ...stored } = node;
    return {
      ...stored,
      ...this.summary(node),
      ...this.parts.inventory.identityPartsOf(node.id),
      interfaces: node.interfaces.map(({ address, hostname, managed }) => ({ address, hostname, managed })),
      services: node.services.map((service) => this.service(service)),
    };
  }

  service({ createdAt, ...service }: ServiceRecord): Service {
    return { ...service, ...this.parts.polling.board.of(service.id) };
  }
}
