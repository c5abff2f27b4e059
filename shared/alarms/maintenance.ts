import { z } from 'zod';
import { id, instant, name } from '../api/define.ts';
import { MAX_NODES_ADDED, tag } from '../api/inventory.ts';
import { recurrence, timeZone } from '../calendar/recurrence.ts';

export const maintenanceDraft = z.object({
  id: id.optional(),
  name,
  enabled: z.boolean().default(true),
  zone: timeZone,
  times: z.array(recurrence).min(1, 'needs at least one time').max(200),
  /** It covers these nodes, those with any of these tags or, with `allNodes`, every one. */
  nodeIds: z.array(id).max(MAX_NODES_ADDED).default([]),
  tags: z.array(tag).max(100).default([]),
  allNodes: z.boolean().default(false),
});

const maintenanceWindow = maintenanceDraft.extend({ id });

export const maintenanceRow = maintenanceWindow.extend({
  nodeCount: z.number(),
  /** The stretch that is under way, else the next within a year. */
  next: z.object({ start: instant, end: instant }).nullable(),
});

export type MaintenanceInput = z.input<typeof maintenanceDraft>;
export type MaintenanceDraft = z.output<typeof maintenanceDraft>;
export type MaintenanceWindow = z.output<typeof maintenanceWindow>;
export type MaintenanceRow = z.output<typeof maintenanceRow>;

export type Coverage = (node: { id: number; tags: readonly string[] }) => boolean;

export function coverageOf({ allNodes, tags, nodeIds }: MaintenanceDraft): Coverage {
  const ids = new Set(nodeIds);
  return (node) => allNodes || ids.has(node.id) || node.tags.some((tag) => tags.includes(tag));
}
