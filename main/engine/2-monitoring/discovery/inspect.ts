import { agentOf } from '#protocols/devices/agent.ts';
import { identify } from '#protocols/devices/identify.ts';
import { reverseName } from '#protocols/dns/names.ts';
import { queryNodeStatus } from '#protocols/netbios/node-status.ts';
import { readAddressTable, readSystemGroup } from '#protocols/snmp/system.ts';
import { serviceDraft, type ServiceDraft, type SystemFacts } from '#shared/api/inventory.ts';
import type { Clues } from '#shared/devices/clues.ts';
import type { Identity } from '#shared/devices/identity.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { SECOND } from '#shared/duration.ts';
import { monitorConfig, type AccountConfig, type MonitorConfigInput } from '#shared/monitors/config.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import type { Network } from '../polling/monitors/monitor.ts';
import { probe } from '../polling/monitors/probe.ts';
import { gatherClues } from './gather-clues.ts';

const TIMEOUT_MS = 1.5 * SECOND;
/** Mail servers look the caller's name up before they greet it. */
const SERVICE_TIMEOUT_MS = 3 * SECOND;

// A login page or a missing index page still shows that a web server is there.
const anyWebAnswer = { kind: 'http', statusRanges: '100-499', followRedirects: false } as const;

const overTls = (kind: AccountConfig['kind']): MonitorConfigInput[] =>
  [true, false].map((verifyCertificate) => ({ kind, security: 'tls', verifyCertificate }));

/** What is tried on each address. Of the configurations under one name, the first that passes is kept. */
const detectors: Record<string, MonitorConfigInput[]> = {
  ICMP: [{ kind: 'icmp' }],
  SMTP: [{ kind: 'smtp' }],
  HTTP: [anyWebAnswer],
  HTTPS: [
    { ...anyWebAnswer, tls: true },
    { ...anyWebAnswer, tls: true, verifyCertificate: false },
  ],
  SSH: [{ kind: 'ssh' }],
  // A server that only holds its own zones refuses other names, and is a DNS server all the same.
  DNS: [{ kind: 'dns' }, { kind: 'dns', fatalCodes: [2] }],
  NTP: [{ kind: 'ntp' }],
  FTP: [{ kind: 'ftp' }],
  FTPS: overTls('ftp'),
  IMAP: [{ kind: 'imap' }],
  IMAPS: overTls('imap'),
  POP3: [{ kind: 'pop3' }],
  POP3S: overTls('pop3'),
};

/** Credentials to try: a profile's, or a community that becomes a profile if a device answers to it. */
export type SnmpCandidate = { access: SnmpAccess } & ({ profileId: number } | { community: string });

export interface Inspection {
  address: string;
  givenName: string | null;
  snmpCandidates: readonly SnmpCandidate[];
  detectServices: boolean;
  /** Asks for the names of an address that answers nothing, too. */
  evenIfSilent: boolean;
  /** The names of the services that an earlier inspection found there. */
  knownServices?: readonly string[];
  /** The user's own. */
  profiles?: DeviceProfile[];
}

export interface Findings {
  address: string;
  givenName: string | null;
  reverseName: string | null;
  netbiosName: string | null;
  services: ServiceDraft[];
  agent: { candidate: SnmpCandidate; system: SystemFacts; addresses: string[] | null } | null;
  /** What its agent says that it is. */
  identity?: Identity;
  clues?: Clues;
}

async function detect(
  name: string,
  { address, givenName }: Inspection,
  network: Network,
  signal: AbortSignal,
): Promise<ServiceDraft[]> {
  for (const candidate of detectors[name] ?? []) {
    const config = monitorConfig.parse(
      candidate.kind === 'http' && givenName ? { ...candidate, connectTo: 'name' } : candidate,
    );
    const isPing = config.kind === 'icmp';
    const isOneDatagram = isPing || config.kind === 'dns' || config.kind === 'ntp';
    const timeoutMs = isOneDatagram ? TIMEOUT_MS : SERVICE_TIMEOUT_MS;
    const context = { address, hostname: givenName, timeoutMs, signal, network };
    const startedAt = performance.now();
    const { status } = await probe(isPing ? { ...config, pings: 1 } : config, context, isPing ? 1 : 0);
    if (status === 'up') return [serviceDraft.parse({ name, config })];
    // Where one way of asking met only silence, so would the next.
    if (performance.now() - startedAt >= timeoutMs * 0.9) break;
  }
  return [];
}

async function findAgent(
  { address, snmpCandidates, profiles = [] }: Inspection,
  network: Network,
  signal: AbortSignal,
): Promise<Pick<Findings, 'agent' | 'identity'>> {
  for (const candidate of snmpCandidates) {
    const session = network.snmp.session(address, candidate.access, {
      timeoutMs: TIMEOUT_MS * 0.67,
      retries: 1,
      signal,
    });
    const system = await readSystemGroup(session).catch(() => null);
    signal.throwIfAborted();
    if (!system) continue;
    const addresses = await readAddressTable(session).catch(() => null);
    const agent = { candidate, system: { ...system, readAt: Date.now() }, addresses };
    return { agent, identity: await identify(agentOf(session), profiles).catch(() => undefined) };
  }
  return { agent: null };
}

/** Asks one address what it is and what it serves. Null if nothing there answers. */
export async function inspect(inspection: Inspection, network: Network, signal: AbortSignal): Promise<Findings | null> {
  const { address, givenName, detectServices, evenIfSilent, knownServices = [] } = inspection;
  const names = detectServices ? Object.keys(detectors) : [];
  const [{ agent, identity }, ...detected] = await Promise.all([
    findAgent(inspection, network, signal),
    ...names.map((name) => detect(name, inspection, network, signal)),
  ]);
  const services = detected.flat();
  if (agent && detectServices) services.push(serviceDraft.parse({ name: 'SNMP', config: { kind: 'snmp' } }));
  signal.throwIfAborted();
  if (services.length === 0 && !evenIfSilent) return null;

  const serviceNames = [...knownServices, ...services.map(({ name }) => name)];
  const [hostname, netbios, clues] = await Promise.all([
    reverseName(address, TIMEOUT_MS),
    queryNodeStatus(address, { timeoutMs: SECOND, signal }),
    gatherClues({ address, services: serviceNames, tryPorts: detectServices, signal }),
  ]);
  signal.throwIfAborted();
  if (netbios.mac) clues.netbiosMac = netbios.mac;
  return { address, givenName, reverseName: hostname, netbiosName: netbios.name, services, agent, identity, clues };
}
