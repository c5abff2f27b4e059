import type { NodeRow, NodeViewInput } from '#shared/api/node-list.ts';
import { PagedRows } from '#renderer/components/table/paged-rows.svelte.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { asKnown } from '#renderer/state/nodes.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import type { NodeRef } from './node-ref.ts';

async function selected(view: NodeViewInput, wanted: number[]): Promise<NodeRef[]> {
  const groups = await engine.call('nodes.selection', { view, ids: wanted });
  const many = groups.flatMap(({ ids, ...shared }) => ids.map((id) => ({ id, ...shared })));
  const ids = many.map(({ id }) => id);
  return many.length === 1 ? engine.call('nodes.list', { ids, sparklines: false }) : many;
}

/** The rows of the node list. `soughtId` is a node to load the first rows around. */
export class NodeRows extends PagedRows<NodeRow, NodeRef> {
  constructor(view: () => NodeViewInput, soughtId?: number) {
    super({
      view,
      soughtId,
      revisedBy: 'nodes.revised',
      // The latest polls are not announced.
      isLive: true,
      page: (range) => engine.call('nodes.page', { view: view(), ...range, sparklines: true }),
      ids: () => engine.call('nodes.ids', { view: view() }),
      selected: (ids) => selected(view(), ids),
      shown: asKnown,
      open: (id) => router.go(`/nodes/${id}`),
    });
  }
}
