/** The nodes a few at a time, for whoever shows them. */
import { z } from 'zod';
import { MAX_PAGE_ROWS } from '../limits.ts';
import { groupFields, nodeColumnNames } from '../node-list/columns.ts';
import { pagePlace, pageRange } from '../page-range.ts';
import { shownStatuses } from '../status.ts';
import { id, nothing, query } from './define.ts';
import { nodeSummary } from './inventory.ts';

const shownStatus = z.enum(shownStatuses);
const groupField = z.enum(groupFields);
const text = z.string().max(1000);

/** The nodes that meet all the conditions given, in an order. */
const nodeView = z.object({
  /** Words that a row must hold and, written `-word`, must not. */
  filter: text.default(''),
  status: shownStatus.optional(),
  tag: text.optional(),
  location: text.optional(),
  /** Facts that a node must have, exactly. Null asks for those of which the fact is not known. */
  identity: z.partialRecord(groupField, text.nullable()).optional(),
  muted: z.boolean().optional(),
  /** The whole label, in any letter case. */
  label: text.optional(),
  /** Any one of these. */
  addresses: z.array(text).max(1000).optional(),
  /** The nodes that are named here, and those that have one of the tags. */
  among: z.object({ ids: z.array(id), tags: z.array(text) }).optional(),
  /** The name of a service that is up. */
  serviceUp: text.optional(),
  /** Only nodes that have a latency. */
  answering: z.boolean().default(false),
  /** Left out, by id. Empty cells come last in both directions. */
  sort: z.object({ by: z.enum(nodeColumnNames), descending: z.boolean().default(false) }).optional(),
});

const view = nodeView.prefault({});

const nodeRow = nodeSummary.extend({
  /** The median of the lead service's latest polls. Null while it is not answering. */
  latencyMs: z.number().nullable(),
  /** Their mean. Null while it is not being measured. */
  lossPercent: z.number().nullable(),
});

const countsByStatus = z.record(shownStatus, z.number());

export const nodeListCalls = {
  'nodes.page': query({
    summary: 'A range of the nodes, filtered and sorted.',
    input: z.object({ view, ...pageRange.shape, sparklines: z.boolean().default(false) }),
    output: pagePlace.extend({ rows: z.array(nodeRow) }),
  }),
  'nodes.ids': query({
    summary: "The ids of a view's nodes, in its order.",
    input: z.object({ view }),
    output: z.array(id),
  }),
  'nodes.selection': query({
    summary: 'Those of the nodes given that are in a view, grouped by their tags and whether they are paused or muted.',
    input: z.object({ view, ids: z.array(id) }),
    output: z.array(nodeSummary.pick({ tags: true, paused: true, muted: true }).extend({ ids: z.array(id) })),
  }),
  'nodes.table': query({
    summary: "A view's nodes, or those of them given, as CSV with headings or as tab-separated lines without.",
    input: z.object({ view, ids: z.array(id).optional(), format: z.enum(['csv', 'tabs']).default('csv') }),
    output: z.string(),
  }),
  'nodes.search': query({
    summary: 'The nodes whose label, addresses, tags or identity hold the words given, the best first.',
    input: z.object({ text, limit: z.int().min(1).max(MAX_PAGE_ROWS).default(20), exclude: z.array(id).default([]) }),
    output: z.array(
      z.object({
        id,
        label: z.string(),
        address: z.string().nullable(),
        status: shownStatus,
        /** The model, serial number or MAC address that it was found by. */
        fact: z.string().nullable(),
      }),
    ),
  }),
  'nodes.groups': query({
    summary: "The values that a fact has among a view's nodes, with how many have each and how many of those are down.",
    input: z.object({ view, by: groupField }),
    output: z.array(z.object({ value: z.string().nullable(), count: z.number(), down: z.number() })),
  }),
  'nodes.totals': query({
    summary: 'How many nodes and services have each status, and the names in use.',
    input: nothing,
    output: z.object({
      nodes: countsByStatus,
      services: countsByStatus,
      /** The nodes of which anything is known about what they are. */
      identified: z.number(),
      tags: z.array(z.string()),
      serviceNames: z.array(z.string()),
      locations: z.array(z.string()),
    }),
  }),
};

export const nodeListEvents = {
  /** Nodes were edited or changed status: ask again for what you show. `ids` is null when they are many. */
  'nodes.revised': z.object({ ids: z.array(id).nullable() }),
};

export type NodeView = z.output<typeof nodeView>;
export type NodeViewInput = z.input<typeof nodeView>;
export type NodeRow = z.output<typeof nodeRow>;
