import { SECOND } from '#shared/duration.ts';
import type { DemoFeature } from './feature.ts';

const UPS_OUTPUT_PERCENT_LOAD = '1.3.6.1.2.1.33.1.4.4.1.5.1';

/** Interfaces are collected by themselves. This adds a monitored value: each UPS's load. */
export const collectionDemo: DemoFeature = async ({ client }) => {
  for (const { id, tags, addresses } of await client.call('nodes.list', {})) {
    if (!tags.includes('ups') || !addresses[0]) continue;
    await client.call('services.add', {
      nodeId: id,
      address: addresses[0],
      service: {
        name: 'Load',
        intervalMs: 3 * SECOND,
        config: {
          kind: 'snmp-value',
          oid: UPS_OUTPUT_PERCENT_LOAD,
          label: 'Output load',
          units: '%',
          condition: { operator: '<', operand: '80' },
        },
      },
    });
  }
};
