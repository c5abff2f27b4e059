import { z } from 'zod';
import { correctionChanges, corrections, detectedFacts, identity } from '../devices/identity.ts';
import { DAY } from '../duration.ts';
import { monitorConfig } from '../monitors/config.ts';
import { timeout } from '../monitors/fields.ts';
import { probeResult } from '../monitors/result.ts';
import { labelSources, MAX_LABEL_LENGTH } from '../node-label.ts';
import { LOCAL, locationName } from '../peers/location.ts';
import { statuses } from '../status.ts';
import { byId, command, done, id, instant, name, query } from './define.ts';

/** The most nodes that one call adds. */
export const MAX_NODES_ADDED = 20_000;

export const status = z.enum(statuses);
export const pollInterval = z.int().min(500, 'must be at least 500ms').max(DAY, 'must be at most 1d');
export const tag = z.string().trim().min(1).max(64);
export const targetList = z.array(z.string().max(300)).max(MAX_NODES_ADDED);
const label = z.string().trim().min(1).max(MAX_LABEL_LENGTH);
const ids = z.array(id).min(1);

export const serviceDraft = z.object({
  name,
  config: monitorConfig,
  /** The default from Settings where left out. */
  intervalMs: pollInterval.optional(),
  timeoutMs: timeout.default(3000),
  retries: z.int().min(0).max(10).default(1),
  paused: z.boolean().default(false),
});

export const service = z.object({
  id,
  nodeId: id,
  address: z.string(),
  name: z.string(),
  config: monitorConfig,
  intervalMs: z.number(),
  timeoutMs: z.number(),
  retries: z.number(),
  paused: z.boolean(),
  /** The template that its settings come from. */
  templateId: id.nullable(),
  status,
  reason: z.string(),
  /** When the status last changed. */
  since: instant,
  polledAt: instant.nullable(),
  latencyMs: z.number().nullable(),
  lossPercent: z.number().nullable(),
  certificateExpiresAt: instant.nullable(),
});

export const nodeSummary = z.object({
  id,
  label: z.string(),
  labelSource: z.enum(labelSources),
  /** The monitored addresses first, each group from the lowest up. */
  addresses: z.array(z.string()),
  tags: z.array(z.string()),
  paused: z.boolean(),
  /** It is polled and listed, but raises no alarms. */
  muted: z.boolean(),
  ...identity.shape,
  parentId: id.nullable(),
  /** Where it is polled from. */
  location: z.string(),
  status,
  services: z.array(service.pick({ id: true, name: true, paused: true, status: true, reason: true })),
  /** The service that the sparkline is from: ICMP, else the first. */
  leadServiceId: id.nullable(),
  /** The latest polls, oldest first: latency (null with no answer) and loss. */
  sparkline: z.array(z.object({ latencyMs: z.number().nullable(), lossPercent: z.number() })),
});

/** The SNMP system group (RFC 3418). */
export const systemFacts = z.object({
  name: z.string().nullable(),
  description: z.string().nullable(),
  objectId: z.string().nullable(),
  /** At `readAt`. */
  upTimeMs: z.number().nullable(),
  contact: z.string().nullable(),
  location: z.string().nullable(),
  readAt: instant,
});

const ipInterface = z.object({
  address: z.string(),
  hostname: z.string().nullable(),
  /** False for an address known only from the device's own address table. */
  managed: z.boolean(),
});

const nodeDetail = nodeSummary.extend({
  userLabel: z.string().nullable(),
  netbiosName: z.string().nullable(),
  mdnsName: z.string().nullable(),
  /** What its identity is made from. A correction wins. */
  detected: detectedFacts,
  corrections,
  notes: z.string(),
  snmpProfileId: id.nullable(),
  system: systemFacts.nullable(),
  interfaces: z.array(ipInterface),
  services: z.array(service),
  createdAt: instant,
  scannedAt: instant.nullable(),
});

export const inventoryCalls = {
  'nodes.list': query({
    summary: 'Every node, or those given that exist.',
    input: z.object({
      ids: z.array(id).optional(),
      /** They are most of a long list's size and time. */
      sparklines: z.boolean().default(true),
    }),
    output: z.array(nodeSummary),
  }),
  'nodes.get': query({ summary: 'One node in full.', input: byId, output: nodeDetail }),
  'nodes.find': query({
    summary: 'The node with an id, label or address.',
    input: z.object({ node: z.string() }),
    output: nodeSummary,
  }),
  'nodes.add': command({
    summary: 'Adds a node for each address, whether or not it answers. All are added, or none.',
    input: z.object({
      targets: targetList.min(1),
      label: label.optional(),
      tags: z.array(tag).default([]),
      parentId: id.optional(),
      location: locationName.default(LOCAL),
      /** Left out: ICMP, and whatever else the device is found to answer. */
      services: z.array(serviceDraft).max(100).optional(),
      intervalMs: pollInterval.optional(),
      pings: z.int().min(1).max(50).optional(),
      snmpProfileId: id.optional(),
      /** A v2c community, kept as a profile. */
      community: z.string().min(1).max(255).optional(),
      /** Allows an address that another node has, as behind a NAT. */
      shareAddress: z.boolean().default(false),
      /** Answers only once the nodes have been named and polled, unless there are more than 256. */
      wait: z.boolean().default(false),
    }),
    output: z.array(nodeSummary),
  }),
  'nodes.edit': command({
    summary: 'Changes one node or many. Fields left out stay as they are.',
    input: z.object({
      ids,
      /** Null returns to the automatic label. */
      label: label.nullable().optional(),
      notes: z.string().max(10_000).optional(),
      addTags: z.array(tag).optional(),
      removeTags: z.array(tag).optional(),
      paused: z.boolean().optional(),
      muted: z.boolean().optional(),
      corrections: correctionChanges.optional(),
      parentId: id.nullable().optional(),
      location: locationName.optional(),
      snmpProfileId: id.nullable().optional(),
      /** For all of the nodes' services. */
      intervalMs: pollInterval.optional(),
    }),
    output: done,
  }),
  'nodes.delete': command({ summary: 'Deletes nodes with their history.', input: z.object({ ids }), output: done }),
  'nodes.rescan': command({
    summary: 'Reads names, system facts and services again.',
    input: z.object({ ids }),
    output: done,
  }),
  'nodes.poll': command({ summary: "Polls the nodes' services now.", input: z.object({ ids }), output: done }),
  'services.add': command({
    summary: 'Adds a service. An address that is new to the node becomes one of its interfaces.',
    input: z.object({ nodeId: id, address: z.string(), service: serviceDraft }),
    output: service,
  }),
  'services.edit': command({
    summary: "Replaces a service's settings. With settings of its own, it stops following its template.",
    input: z.object({ id, address: z.string().optional(), service: serviceDraft }),
    output: service,
  }),
  'services.delete': command({ summary: 'Deletes a service with its history.', input: byId, output: done }),
  'services.test': command({
    summary: 'Runs a service once as a form has it, and stores nothing.',
    input: z.object({
      /** An address or a name. */
      host: z.string().max(300),
      service: serviceDraft,
      /** It runs from this node's location. */
      nodeId: id.optional(),
      snmpProfileId: id.optional(),
    }),
    output: probeResult,
  }),
};

export const measurement = z.object({
  nodeId: id,
  serviceId: id,
  time: instant,
  latencyMs: z.number().nullable(),
  lossPercent: z.number(),
});

export const inventoryEvents = {
  /** An edit or a change of status. Measurements alone come as `services.measured`. */
  'nodes.changed': z.object({ changed: z.array(nodeSummary), removed: z.array(id) }),
  'services.measured': z.array(measurement),
};

export type ServiceDraft = z.output<typeof serviceDraft>;
export type ServiceDraftInput = z.input<typeof serviceDraft>;
export type Service = z.output<typeof service>;
export type NodeSummary = z.output<typeof nodeSummary>;
export type NodeDetail = z.output<typeof nodeDetail>;
export type SystemFacts = z.output<typeof systemFacts>;
export type IpInterface = z.output<typeof ipInterface>;
export type Measurement = z.output<typeof measurement>;
