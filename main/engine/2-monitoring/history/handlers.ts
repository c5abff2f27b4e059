import type { historyCalls } from '#shared/api/history.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Polling } from '../polling/polling.ts';
import type { Latency } from './latency.ts';

interface Parts {
  inventory: Inventory;
  polling: Polling;
  latency: Latency;
}

export function historyHandlers({ inventory, polling, latency }: Parts): Handlers<typeof historyCalls> {
  const servicesOf = (nodeId?: number) =>
    nodeId === undefined ? undefined : (inventory.nodes.get(nodeId)?.services ?? []).map(({ id }) => id);
  const mutedServices = () => [...inventory.mutedIds].flatMap((id) => servicesOf(id) ?? []);
  return {
    'history.latency': ({ serviceId, ...window }) => latency.read(inventory.service(serviceId), window),
    'history.values': ({ serviceId, ...window }) => latency.readValues(inventory.service(serviceId), window),
    'outages.list': (filter) =>
      polling.outages
        .list(filter, servicesOf(filter.nodeId), filter.withoutMuted ? mutedServices() : [])
        .map((outage) => {
          const { nodeId, name, address } = inventory.service(outage.serviceId);
          return { ...outage, nodeId, node: inventory.node(nodeId).label, service: name, address };
        }),
  };
}
