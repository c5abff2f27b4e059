import type { CheckedInput } from '#shared/api/contract.ts';
import { MINUTE } from '#shared/duration.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { resolveHost } from '../../1-inventory/add-nodes.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { refuseStrayServiceSecrets } from '../../1-inventory/service-secrets.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { JobRouter } from '../network/job-router.ts';
import { checkOf } from './check.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  jobs: JobRouter;
}

/** Checks a service once, with settings that need not have been saved. */
export async function testService(
  parts: Parts,
  { host, service, nodeId, snmpProfileId }: CheckedInput<'services.test'>,
  signal: AbortSignal,
) {
  const { runtime, inventory, jobs } = parts;
  const node = nodeId === undefined ? undefined : inventory.node(nodeId);
  const location = node?.location ?? LOCAL;
  const { address, givenName } = await resolveHost(host, jobs.resolver(location, signal));
  const check = checkOf(parts, { ...service, address }, node, snmpProfileId);
  refuseStrayServiceSecrets(runtime, { config: service.config, placement: { location, address, ...check.subject } });
  const run = () => jobs.run(location, 'probe', { ...check, hostname: givenName ?? check.hostname }, { signal });
  return runtime.queue.run('user', run, { signal, timeoutMs: MINUTE });
}
