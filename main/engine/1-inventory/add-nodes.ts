import { lookUpAddresses } from '#protocols/dns/names.ts';
import { canonicalAddress } from '#shared/address.ts';
import type { CheckedInput } from '#shared/api/contract.ts';
import { MAX_NODES_ADDED, serviceDraft, type ServiceDraft } from '#shared/api/inventory.ts';
import { conflict, invalid } from '#shared/errors.ts';
import { parseTarget, TargetSet } from '#shared/targets.ts';
import type { Inventory } from './inventory.ts';
import type { SnmpProfiles } from './snmp-profiles.ts';

export interface Host {
  address: string;
  givenName?: string;
}

export type LookUp = (name: string) => Promise<string[]>;

/** One address, or a name's first. */
export async function resolveHost(text: string, lookUp: LookUp = lookUpAddresses): Promise<Host> {
  const address = canonicalAddress(text.trim());
  if (address) return { address };
  const target = parseTarget(text);
  if (target.kind !== 'name') throw invalid(`"${text}" is a range. Give one address or name.`);
  const [first] = await lookUp(target.name);
  if (!first) throw invalid(`"${target.name}" has no address.`);
  return { address: first, givenName: target.name };
}

async function resolveHosts(targets: readonly string[], lookUp: LookUp): Promise<Host[]> {
  const set = new TargetSet(targets, [], MAX_NODES_ADDED);
  const hosts = new Map<string, Host>(Array.from(set.addresses(), (address) => [address, { address }]));
  for (const name of set.names) {
    const host = await resolveHost(name, lookUp);
    hosts.set(host.address, host);
  }
  return [...hosts.values()];
}

function servicesFor({ givenName }: Host, { services, intervalMs, pings }: CheckedInput<'nodes.add'>): ServiceDraft[] {
  return (services ?? [serviceDraft.parse({ name: 'ICMP', config: { kind: 'icmp' } })]).map(({ config, ...draft }) => {
    if (config.kind === 'icmp' && pings) config = { ...config, pings };
    // A web site that was given by name may move, or answer on only one of its addresses.
    if (config.kind === 'http' && givenName && config.connectTo === 'address')
      config = { ...config, connectTo: 'name' };
    return { ...draft, config, intervalMs: draft.intervalMs ?? intervalMs };
  });
}

/** Adds a node for each target, all or none, and returns their ids. */
export async function addNodes(
  request: CheckedInput<'nodes.add'>,
  { inventory, snmpProfiles }: { inventory: Inventory; snmpProfiles: SnmpProfiles },
  lookUp: LookUp,
  signal: AbortSignal,
): Promise<number[]> {
  const { label, tags, parentId, location, community, shareAddress } = request;
  const hosts = await resolveHosts(request.targets, lookUp);
  if (label && hosts.length > 1) throw invalid(`One label cannot name ${hosts.length} nodes. Add them without it.`);

  return inventory.editInTurns(function* (editor) {
    const snmpProfileId = community ? snmpProfiles.forCommunity(community) : request.snmpProfileId;
    const ids: number[] = [];
    for (const host of hosts) {
      const [owner] = shareAddress ? [] : inventory.nodesAt(host.address, { location });
      if (owner) throw conflict(`${host.address} is already monitored, as "${owner.label}". Nothing was added.`);
      const id = editor.addNode({
        userLabel: label,
        tags,
        parentId,
        location,
        snmpProfileId,
        detectServices: !request.services,
      });
      editor.saveInterface(id, host.address, { managed: true, givenName: host.givenName });
      for (const service of servicesFor(host, request)) editor.addService(id, host.address, service);
      yield void ids.push(id);
    }
    return ids;
  }, signal);
}
