import type { Input } from '#shared/api/contract.ts';
import type { NodeDetail } from '#shared/api/inventory.ts';
import { listen } from '#renderer/state/engine.svelte.ts';
import { Query } from '#renderer/state/query.svelte.ts';

export const hasAgent = ({ services }: NodeDetail) => services.some(({ config }) => config.kind === 'snmp');

/** What was collected from a node, asked for again whenever it is read, edited or paused. */
export function collected<Name extends 'interfaces.list' | 'health.get' | 'neighbours.list'>(
  name: Name,
  input: () => Input<Name> & { nodeId: number },
) {
  const query = new Query(name, input, { refreshOn: ['settings.changed'] });
  const nodeId = () => input().nodeId;
  listen('collection.changed', ({ nodeIds }) => nodeIds.includes(nodeId()) && query.reload());
  listen('nodes.revised', ({ ids }) => (!ids || ids.includes(nodeId())) && query.reload());
  return query;
}
