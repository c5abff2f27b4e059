/** Finds the node and the service that an event from outside is about. */
import type { EventDraft } from '#shared/events/event.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { NodeRecord } from '../1-inventory/records.ts';

/** The node that is monitored at an address or, failing that, has it. */
export const nodeAt = (inventory: Inventory, address: string, location = LOCAL): NodeRecord | undefined =>
  inventory.nodesAt(address, { location })[0] ?? inventory.nodesAt(address, { managed: false, location })[0];

/** A sender's node id may be another system's, so the address decides where it belongs to a node. */
export function locate(draft: EventDraft, inventory: Inventory): EventDraft {
  const { address, nodeId, service } = draft;
  const numbered = inventory.nodes.get(nodeId ?? 0);
  const agrees = !address || numbered?.interfaces.some((each) => each.address === address);
  const node = agrees ? numbered : (nodeAt(inventory, address) ?? numbered);
  const isNamed = (each: { name: string; address: string }) =>
    each.name.toLowerCase() === service?.toLowerCase() && each.address === (address ?? each.address);
  return { ...draft, nodeId: node?.id, serviceId: node?.services.find(isNamed)?.id };
}
