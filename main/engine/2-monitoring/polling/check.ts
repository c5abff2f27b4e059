/** A check stands by itself, so it can be made anywhere. */
import { messageOf, unavailable } from '#shared/errors.ts';
import type { MonitorConfig } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import type { Check } from '#shared/peers/plan.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import { openSecrets } from '../../1-inventory/service-secrets.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { unknown, type ProbeContext } from './monitors/monitor.ts';
import { probe } from './monitors/probe.ts';

const NO_SNMP = { problem: 'This kind of service is given no SNMP credentials.' };

export const usesSnmp = ({ config }: { config: MonitorConfig }) =>
  config.kind === 'snmp' || config.kind === 'snmp-value';

function orProblem<Value>(read: () => Value): Value | { problem: string } {
  try {
    return read();
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export function accessOf({ snmp }: Check): SnmpAccess {
  if ('problem' in snmp) throw unavailable(snmp.problem);
  return snmp;
}

/** Opens the secrets that a service needs, and no others. */
export function checkOf(
  { runtime, snmpProfiles }: { runtime: Runtime; snmpProfiles: SnmpProfiles },
  service: Pick<ServiceRecord, 'name' | 'address' | 'config' | 'timeoutMs' | 'retries'>,
  node: NodeRecord | undefined,
  snmpProfileId = node?.snmpProfileId ?? null,
): Check {
  const { name, address, config, timeoutMs, retries } = service;
  return {
    address,
    hostname: node?.interfaces.find((own) => own.address === address)?.hostname ?? null,
    subject: node && { nodeId: node.id, nodeLabel: node.label, serviceName: name },
    config: orProblem(() => openSecrets(runtime, config)),
    snmp: usesSnmp(service) ? orProblem(() => snmpProfiles.access(snmpProfileId)) : NO_SNMP,
    timeoutMs,
    retries,
  };
}

/** Never rejects. With a secret out of reach, nothing is known of the service. */
export function runCheck(
  check: Check,
  { network, signal, memory }: Pick<ProbeContext, 'network' | 'signal' | 'memory'>,
): Promise<ProbeResult> {
  const { address, hostname, subject, config, timeoutMs, retries } = check;
  if ('problem' in config) return Promise.resolve(unknown(config.problem));
  const snmpAccess = () => accessOf(check);
  return probe(config, { address, hostname, subject, snmpAccess, timeoutMs, signal, network, memory }, retries);
}
