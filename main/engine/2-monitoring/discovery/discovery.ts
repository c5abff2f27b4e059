import type { discoveryCalls } from '#shared/api/discovery.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { nodeIdsProposedForMuting } from '../../1-inventory/records.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { DeviceProfiles } from '../device-profiles/device-profiles.ts';
import type { Identities } from '../identity/identities.ts';
import type { JobRouter } from '../network/job-router.ts';
import type { Polling } from '../polling/polling.ts';
import type { NodeViews } from '../views/node-views.ts';
import { Adoption } from './adopt.ts';
import { identifyOlderNodes } from './first-identity.ts';
import { Inspector } from './inspector.ts';
import { Naming } from './naming.ts';
import { Scans } from './scans.ts';
import { ScanSchedules } from './schedules.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  deviceProfiles: DeviceProfiles;
  jobs: JobRouter;
  polling: Polling;
  views: NodeViews;
  identities: Identities;
}

export interface Discovery {
  inspector: Inspector;
  naming: Naming;
  scans: Scans;
  schedules: ScanSchedules;
  handlers: Handlers<typeof discoveryCalls>;
}

export function startDiscovery(parts: Parts): Discovery {
  const { runtime, inventory, snmpProfiles, polling, views } = parts;
  const adoption = new Adoption(inventory, snmpProfiles, parts.identities);
  const inspector = new Inspector({ ...parts, adoption });
  const naming = new Naming({ ...parts, inspector });
  const scans = new Scans({ ...parts, adoption, inspector });
  const schedules = new ScanSchedules(runtime, scans);
  identifyOlderNodes({ ...parts, inspector });
  scans.progressed.on((scan) => runtime.push('discovery.progressed', scan));

  const handlers: Discovery['handlers'] = {
    'discovery.localSubnets': ({ location }, { signal }) => parts.jobs.run(location, 'subnets', {}, { signal }),
    'discovery.start': (request) => scans.start(request).progress,
    async 'discovery.run'(request, { signal, report }) {
      const scan = scans.start(request);
      signal.addEventListener('abort', () => scan.cancel());
      const stopReporting = scans.progressed.on((progress) => progress.id === scan.progress.id && report(progress));
      await scan.ended.finally(stopReporting);
      const found = () => [...scan.nodeIds].flatMap((id) => inventory.nodes.get(id) ?? []);
      if (!signal.aborted)
        await polling.poller.pollNow(
          found().flatMap(({ services }) => services),
          'user',
        );
      return { scan: scan.progress, nodes: found().map((node) => views.summary(node)) };
    },
    'discovery.cancel': ({ id }) => scans.cancel(id),
    'discovery.scans': () => scans.list(),
    'discovery.proposal': () => ({ clientIds: nodeIdsProposedForMuting(runtime.database) }),
    'discovery.schedules': () => schedules.list(),
    'discovery.saveSchedule': (draft) => schedules.save(draft),
    'discovery.deleteSchedule': ({ id }) => schedules.delete(id),
  };
  return { inspector, naming, scans, schedules, handlers };
}
