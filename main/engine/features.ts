import { Categories } from './1-inventory/categories.ts';
import { Inventory } from './1-inventory/inventory.ts';
import { SnmpProfiles } from './1-inventory/snmp-profiles.ts';
import { startTemplates } from './1-inventory/templates/templates.ts';
import { startCollection } from './2-monitoring/collection/collection.ts';
import { Neighbours } from './2-monitoring/collection/neighbours.ts';
import { DeviceProfiles } from './2-monitoring/device-profiles/device-profiles.ts';
import { startDiscovery } from './2-monitoring/discovery/discovery.ts';
import { startFigures } from './2-monitoring/figures/from-polls.ts';
import { healthHandlers } from './2-monitoring/health/handlers.ts';
import { DevicesHealth } from './2-monitoring/health/health.ts';
import { historyHandlers } from './2-monitoring/history/handlers.ts';
import { History } from './2-monitoring/history/history.ts';
import { Latency } from './2-monitoring/history/latency.ts';
import { Identities } from './2-monitoring/identity/identities.ts';
import { runJobsOn } from './2-monitoring/local-jobs.ts';
import { startMibs } from './2-monitoring/mibs/mibs.ts';
import { JobRouter } from './2-monitoring/network/job-router.ts';
import type { Remote } from './2-monitoring/network/remote.ts';
import { openNetwork } from './2-monitoring/polling/monitors/network.ts';
import { startPolling } from './2-monitoring/polling/polling.ts';
import { toolHandlers } from './2-monitoring/tools/handlers.ts';
import { deviceProfileHandlers } from './2-monitoring/tools/profile-handlers.ts';
import { NodeViews } from './2-monitoring/views/node-views.ts';
import { startEvents } from './3-events/events.ts';
import { startAlarms } from './4-alerting/alarms/alarms.ts';
import { Channels } from './4-alerting/channels/channels.ts';
import { Heartbeat } from './4-alerting/heartbeat.ts';
import { startOnCall } from './4-alerting/on-call/on-call.ts';
import { startPaging } from './4-alerting/paging/paging.ts';
import { startRules } from './4-alerting/rules/rules.ts';
import { alarmListHandlers } from './5-reporting/alarm-list/handlers.ts';
import { startAvailability } from './5-reporting/availability/availability.ts';
import { engineStatusHandlers } from './5-reporting/engine-status/handlers.ts';
import { readMetrics } from './5-reporting/metrics/metrics.ts';
import { nodeHandlers } from './5-reporting/node-list/handlers.ts';
import { nodeListHandlers } from './5-reporting/node-list/list-handlers.ts';
import { pushNodeChanges } from './5-reporting/node-list/pushes.ts';
import { openReportsWorker, Reporter } from './5-reporting/worker/reporter.ts';
import { startPeers } from './6-peers/peers.ts';
import { Backups } from './7-transfer/backups/backups.ts';
import { startImporting } from './7-transfer/importing/importing.ts';
import type { Handlers } from './runtime/gate.ts';
import type { Runtime } from './runtime/runtime.ts';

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
  // Remote pollers stand on monitoring, which in turn hands them work, though never while it starts.
  const remote: Remote = {
    run: (...job) => features.peers.remote.run(...job),
    poll: (...wanted) => features.peers.remote.poll(...wanted),
    collect: (...wanted) => features.peers.remote.collect(...wanted),
  };
  const jobs = new JobRouter(runJobsOn(network), remote.run);
  const { parts: features } = new Assembly({ runtime, restart, network, remote, jobs })
    // The two workers that the first list of nodes needs come first, so that they load beside the rest.
    .add('history', () => new History(runtime))
    .add('inventory', () => new Inventory(runtime))
    .add('reportsWorker', openReportsWorker)
    .add('snmpProfiles', () => new SnmpProfiles(runtime))
    .add('categories', () => new Categories(runtime.database))
    .add('templates', startTemplates)
    .add('polling', startPolling)
    .add('latency', (parts) => new Latency(parts))
    .add('figures', startFigures)
    .add('views', (parts) => new NodeViews(parts))
    .add('identities', (parts) => new Identities(parts))
    .add('deviceProfiles', () => new DeviceProfiles(runtime))
    .add('discovery', startDiscovery)
    .add('mibs', startMibs)
    .add('collection', startCollection)
    .add('identityFollower', ({ identities, collection, deviceProfiles }) =>
      identities.follow(collection.identified, deviceProfiles.changed),
    )
    .add('neighbours', (parts) => new Neighbours(parts))
    .add('health', (parts) => new DevicesHealth(parts))
    .add('events', startEvents)
    .add('onCall', startOnCall)
    .add('channels', () => new Channels(runtime))
    .add('rules', startRules)
    .add('alarms', startAlarms)
    .add('paging', startPaging)
    .add('heartbeat', () => new Heartbeat(runtime))
    .add('reporter', (parts) => new Reporter(parts))
    .add('nodePushes', pushNodeChanges)
    .add('availability', startAvailability)
    .add('peers', startPeers)
    .add('importing', startImporting)
    .add('backups', (parts) => new Backups(parts));

  return {
    ...engineStatusHandlers(features),
    ...nodeHandlers(features),
    ...nodeListHandlers(features),
    ...historyHandlers(features),
    ...features.snmpProfiles.handlers,
    ...features.discovery.handlers,
    ...features.mibs.handlers,
    ...features.collection.handlers,
    ...healthHandlers(features),
    ...features.neighbours.handlers,
    ...features.events.handlers,
    ...features.alarms.handlers,
    ...alarmListHandlers(features),
    ...features.availability.handlers,
    ...features.onCall.handlers,
    ...features.paging.handlers,
    ...features.heartbeat.handlers,
    ...features.templates.handlers,
    ...features.importing.handlers,
    ...toolHandlers(features),
    ...deviceProfileHandlers(features),
    ...features.peers.handlers,
    ...features.backups.handlers,
    'metrics.read': (_, { signal }) => readMetrics(features, signal),
  };
}
