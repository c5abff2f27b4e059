import { listen } from '#renderer/state/engine.svelte.ts';
import { Query } from '#renderer/state/query.svelte.ts';

/** What was collected from a node, asked for again whenever it is read, edited or paused. */
export function collected<Name extends 'interfaces.list' | 'figures.list'>(name: Name, nodeId: () => number) {
  const query = new Query<'interfaces.list' | 'figures.list'>(name, () => ({ nodeId: nodeId() }), {
    refreshOn: ['settings.changed'],
  });
  listen('collection.changed', ({ nodeIds }) => nodeIds.includes(nodeId()) && query.reload());
  listen('nodes.revised', ({ ids }) => (!ids || ids.includes(nodeId())) && query.reload());
  return query as Query<Name>;
}
