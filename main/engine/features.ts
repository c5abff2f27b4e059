import { startAlarms } from './alarms/alarms.ts';
import { startAvailability } from './availability/availability.ts';
import { Backups } from './backups/backups.ts';
import { startCollection } from './collection/collection.ts';
import { startDiscovery } from './discovery/discovery.ts';
import { startEvents } from './events/events.ts';
import { healthHandlers } from './health/handlers.ts';
import { historyHandlers } from './history/handlers.ts';
import { History } from './history/history.ts';
import { Latency } from './history/latency.ts';
import { startImporting } from './importing/importing.ts';
import { Inventory } from './inventory/inventory.ts';
import { SnmpProfiles } from './inventory/snmp-profiles.ts';
import { readMetrics } from './metrics/metrics.ts';
import { startMibs } from './mibs/mibs.ts';
import { nodeHandlers } from './nodes/handlers.ts';
import { pushNodeChanges } from './nodes/pushes.ts';
import { NodeViews } from './nodes/views.ts';
import { startOnCall } from './on-call/on-call.ts';
import { startPaging } from './paging/paging.ts';
import { startPeers } from './peers/peers.ts';
import { Sites } from './peers/sites.ts';
import { openNetwork } from './polling/monitors/network.ts';
import { startPolling } from './polling/polling.ts';
import type { Handlers } from './runtime/gate.ts';
import type { Runtime } from './runtime/runtime.ts';
import { startTemplates } from './templates/templates.ts';
import { toolHandlers } from './tools/handlers.ts';

/** Parts by name, each made from those before it. */
class Assembly<Parts extends object> {
  constructor(readonly parts: Parts) {}

  add<Name extends string, Part>(name: Name, start: (parts: Parts) => Part): Assembly<Parts & Record<Name, Part>> {
    return new Assembly({ ...this.parts, [name]: start(this.parts) } as Parts & Record<Name, Part>);
  }
}

/** Data runs down this list: a feature is given the ones before it, and knows none of those after. */
export function startFeatures({ runtime, restart }: { runtime: Runtime; restart(): Promise<void> }): Handlers {
  const network = openNetwork();
  runtime.onStop(() => network.close());
  const { parts: features } = new Assembly({ runtime, restart, network, sites: new Sites(network) })
    .add('inventory', () => new Inventory(runtime))
    .add('snmpProfiles', () => new SnmpProfiles(runtime))
    .add('history', () => new History(runtime))
    .add('polling', startPolling)
    .add('latency', (parts) => new Latency(parts))
    .add('views', (parts) => new NodeViews(parts))
    .add('nodePushes', pushNodeChanges)
    .add('discovery', startDiscovery)
    .add('mibs', startMibs)
    .add('collection', startCollection)
    .add('events', startEvents)
    .add('alarms', startAlarms)
    .add('availability', startAvailability)
    .add('onCall', startOnCall)
    .add('paging', startPaging)
    .add('templates', startTemplates)
    .add('peers', startPeers)
    .add('importing', startImporting)
    .add('backups', (parts) => new Backups(parts));

  return {
    ...healthHandlers(features),
    ...nodeHandlers(features),
    ...historyHandlers(features),
    ...features.snmpProfiles.handlers,
    ...features.discovery.handlers,
    ...features.mibs.handlers,
    ...features.collection.handlers,
    ...features.events.handlers,
    ...features.alarms.handlers,
    ...features.availability.handlers,
    ...features.onCall.handlers,
    ...features.paging.handlers,
    ...features.templates.handlers,
    ...features.importing.handlers,
    ...toolHandlers(features),
    ...features.peers.handlers,
    ...features.backups.handlers,
    'metrics.read': () => readMetrics(features),
  };
}
