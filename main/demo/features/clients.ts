import type { ServiceDraftInput } from '#shared/api/inventory.ts';
import { POLLING } from '../network.ts';
import type { DemoFeature } from './feature.ts';

const ping: ServiceDraftInput = { name: 'ICMP', config: { kind: 'icmp' }, ...POLLING };
/** Every loopback address answers a ping, and nothing listens here. */
const closedPort: ServiceDraftInput = { name: 'TCP', config: { kind: 'tcp', port: 9 }, ...POLLING };

const clients = [
  { label: 'reception-desktop', model: 'Desktop (demo)', os: 'Windows', service: ping },
  { label: 'sales-laptop', model: 'Laptop (demo)', os: 'macOS', service: closedPort },
  { label: 'guest-phone', model: 'Phone (demo)', os: 'Android', service: ping },
];

/** Listed without alarms, and one of them away. Loopback has no MAC addresses, so what they are is entered. */
export const clientsDemo: DemoFeature = async ({ client }) => {
  const { id: parentId } = await client.call('nodes.find', { node: 'wifi-lobby' });
  for (const [index, { label, model, os, service }] of clients.entries()) {
    const added = await client.call('nodes.add', {
      targets: [`127.20.1.${101 + index}`],
      label,
      tags: ['demo', 'office'],
      parentId,
      services: [],
    });
    for (const { id, addresses } of added) {
      // RFC 7042 sets this block aside for examples.
      const corrections = { role: 'client', model, os, mac: `00:00:5e:00:53:0${index + 1}` } as const;
      await client.call('nodes.edit', { ids: [id], muted: true, corrections });
      await client.call('services.add', { nodeId: id, address: addresses[0] ?? '', service });
    }
  }
};
