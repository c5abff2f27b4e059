import { shownStatus } from '#renderer/lib/node-index.ts';
import { bestMatches } from '#renderer/lib/text-search.ts';
import { nodes } from './nodes.svelte.ts';

/** Nodes by label, address or tag, as entries for a `Picker`. */
export function searchNodes(text: string, limit: number, exclude: readonly number[] = []) {
  const excluded = new Set(exclude);
  const candidates = nodes.all.filter(({ id }) => !excluded.has(id));
  return bestMatches(candidates, text, (node) => [node.label, ...node.addresses, ...node.tags], limit).map((node) => ({
    id: node.id,
    label: node.label,
    detail: node.addresses[0],
    tone: shownStatus(node),
  }));
}
