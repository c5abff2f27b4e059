import { isLoopback } from '#shared/address.ts';
import type { ScanRequest } from '#shared/api/discovery.ts';
import { observed, type Observation } from '#shared/devices/learning.ts';
import type { InventoryEditor } from '../../1-inventory/editor.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { agentAddress, type NodeRecord } from '../../1-inventory/records.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Identities } from '../identity/identities.ts';
import type { Findings } from './inspect.ts';

const MAX_REPORTED_ADDRESSES = 1000;

/** Addresses that every device has, or makes up for itself, say nothing about which device it is. */
const identifies = (address: string) =>
  !isLoopback(address) && !/^(0\.0\.0\.0$|::$|169\.254\.|fe[89ab].:)/.test(address);

type NewNodes = Pick<ScanRequest, 'location' | 'intervalMs' | 'muteClients'>;

/** With what the clues suggest that the device is. */
export type JudgedFindings = Findings & { guess?: Observation };

/** Puts what an inspection found into the inventory, as one node for each device. */
export class Adoption {
  constructor(
    private readonly inventory: Inventory,
    private readonly snmpProfiles: SnmpProfiles,
    private readonly identities: Identities,
  ) {}

  /** The node that is already monitored at the address, or is the same device at another. */
  knownNode({ address, agent }: Findings, location: string): NodeRecord | undefined {
    // Many devices may list one address (a container bridge's, say), so each side must list the other's.
    const isSameDevice = (node: NodeRecord) =>
      node.system?.name === agent?.system.name &&
      node.interfaces.some((own) => own.managed && identifies(own.address) && agent?.addresses?.includes(own.address));
    return (
      this.inventory.nodesAt(address, { location })[0] ??
      this.inventory.nodesAt(address, { managed: false, location }).find(isSameDevice)
    );
  }

  /** Adds to a node, or makes one. What did not answer this time is not forgotten. Returns the node's id. */
  adopt(findings: JudgedFindings, node: NodeRecord | undefined, asked: Partial<NewNodes> = {}): number {
    const { intervalMs, location, muteClients } = asked;
    return this.inventory.edit((editor) => {
      const { address, givenName, reverseName, netbiosName, agent } = findings;
      const id = node?.id ?? editor.addNode({ location });
      editor.editNode(id, { netbiosName: netbiosName ?? undefined, scannedAt: Date.now() });
      editor.saveInterface(id, address, {
        managed: true,
        givenName: givenName ?? undefined,
        reverseName: reverseName ?? undefined,
      });
      if (agent) {
        const { candidate, system, addresses } = agent;
        const snmpProfileId =
          'profileId' in candidate ? candidate.profileId : this.snmpProfiles.forCommunity(candidate.community);
        editor.editNode(id, { system, snmpProfileId });
        if (addresses) editor.setReportedAddresses(id, addresses.filter(identifies).slice(0, MAX_REPORTED_ADDRESSES));
      }
      addNewServices(editor, id, node, findings, intervalMs);
      // Each address of a device has a MAC address and services of its own, and they must not take turns.
      const isMain = !node || address === agentAddress(node);
      if (isMain) editor.editNode(id, { mdnsName: findings.clues?.mdnsName });
      this.identify(editor, id, isMain ? findings : { identity: findings.identity });
      // At once, or a laptop that left before the user had answered would page someone.
      if (!node && muteClients && this.inventory.identityPartsOf(id).detected.role?.value === 'client')
        editor.proposeMuting(id);
      return id;
    });
  }

  identify(editor: InventoryEditor, id: number, { guess, identity }: Pick<JudgedFindings, 'guess' | 'identity'>): void {
    if (guess) this.identities.record(editor, id, guess);
    if (identity) this.identities.record(editor, id, observed('snmp', identity));
  }

  /**
   * An address where no agent answered belongs to the node whose agent lists it, if exactly one does. That is known
   * only when a scan has ended. Returns the node that the new one was folded into, if any.
   */
  foldIntoOwner(newId: number, findings: Findings, asked: NewNodes): number | undefined {
    const [owner, ...others] = this.inventory.nodesAt(findings.address, { managed: false, location: asked.location });
    const untouched = this.inventory.nodes.get(newId)?.userLabel === null;
    if (!owner || others.length > 0 || !untouched) return undefined;
    return this.inventory.edit((editor) => {
      editor.deleteNode(newId);
      return this.adopt(findings, owner, asked);
    });
  }
}

function addNewServices(
  editor: InventoryEditor,
  id: number,
  node: NodeRecord | undefined,
  { address, services }: Findings,
  intervalMs?: number,
): void {
  const seenBefore = node?.interfaces.find((own) => own.address === address)?.detectedServices ?? [];
  for (const service of services) {
    // A device has one agent, at however many addresses it answers.
    const isMonitored = node?.services.some((existing) =>
      service.config.kind === 'snmp'
        ? existing.config.kind === 'snmp'
        : existing.address === address && existing.name.toUpperCase() === service.name,
    );
    if (isMonitored || seenBefore.includes(service.name)) continue;
    editor.addService(id, address, { ...service, intervalMs: intervalMs ?? node?.services[0]?.intervalMs });
  }
  editor.saveInterface(id, address, {
    detectedServices: [...new Set([...seenBefore, ...services.map(({ name }) => name)])],
  });
}
