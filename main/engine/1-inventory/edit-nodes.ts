import type { CheckedInput } from '#shared/api/contract.ts';
import { invalid } from '#shared/errors.ts';
import { resolveHost, type LookUp } from './add-nodes.ts';
import type { Inventory } from './inventory.ts';

export async function editNodes(
  inventory: Inventory,
  { ids, label, addTags = [], removeTags = [], intervalMs, corrections, ...changes }: CheckedInput<'nodes.edit'>,
  signal: AbortSignal,
): Promise<void> {
  if (label && ids.length > 1) throw invalid(`One label cannot name ${ids.length} nodes.`);
  await inventory.editInTurns(function* (editor) {
    for (const id of ids) {
      const node = inventory.node(id);
      const tags = [...node.tags, ...addTags].filter((tag) => !removeTags.includes(tag));
      if (intervalMs)
        for (const service of node.services) editor.editService(service, service.address, { ...service, intervalMs });
      editor.editNode(node.id, { ...changes, userLabel: label, tags });
      if (corrections) editor.correct(id, corrections);
      yield;
    }
  }, signal);
}

/** Returns the service's id. */
export async function addService(
  inventory: Inventory,
  { nodeId, address: host, service }: CheckedInput<'services.add'>,
  lookUp: LookUp,
): Promise<number> {
  const { address, givenName } = await resolveHost(host, lookUp);
  return inventory.editWhenFree((editor) =>
    editor.renaming(nodeId, () => {
      editor.saveInterface(inventory.node(nodeId).id, address, { givenName });
      return editor.addService(nodeId, address, service);
    }),
  );
}

export async function editService(
  inventory: Inventory,
  { id, address: host, service: draft }: CheckedInput<'services.edit'>,
  lookUp: LookUp,
): Promise<void> {
  const { address, givenName } = await resolveHost(host ?? inventory.service(id).address, lookUp);
  await inventory.editWhenFree((editor) => {
    const service = inventory.service(id);
    editor.renaming(service.nodeId, () => {
      editor.saveInterface(service.nodeId, address, { givenName });
      editor.editService(service, address, { ...draft, intervalMs: draft.intervalMs ?? service.intervalMs });
    });
  });
}
