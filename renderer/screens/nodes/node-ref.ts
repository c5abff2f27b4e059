import type { NodeSummary } from '#shared/api/inventory.ts';
import { countOf } from '#shared/text.ts';

/** A node that is acted on. One of many may come without the fields that only an action on a single node needs. */
export type NodeRef = Pick<NodeSummary, 'id' | 'tags' | 'paused' | 'muted'> &
  Partial<Pick<NodeSummary, 'label' | 'addresses' | 'location'>>;

/** One node's label, or how many there are. */
export const nameOf = (nodes: NodeRef[]) => (nodes.length === 1 && nodes[0]?.label) || countOf(nodes.length, 'node');
