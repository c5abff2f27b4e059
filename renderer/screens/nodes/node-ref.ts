import type { NodeSummary } from '#shared/api/inventory.ts';
import { countOf } from '#shared/text.ts';

export type NodeRef = Pick<NodeSummary, 'id' | 'label' | 'addresses' | 'tags' | 'paused'>;

/** One node's label, or how many there are. */
export const nameOf = (nodes: NodeRef[]) => (nodes.length === 1 && nodes[0]?.label) || countOf(nodes.length, 'node');
