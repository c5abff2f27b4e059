import { isDeepStrictEqual } from 'node:util';
import { hostAndPort } from '#shared/address.ts';
import { serviceDraft } from '#shared/api/inventory.ts';
import type { CheckedSnmpTarget } from '#shared/api/mibs.ts';
import { codeOf, conflict } from '#shared/errors.ts';
import type { SnmpAgent } from '#shared/peers/jobs.ts';
import { parseAgent, SNMP_PORT } from '#shared/snmp/agent-address.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import { isException, type Varbind } from '#shared/snmp/value.ts';
import { resolveHost } from '../../1-inventory/add-nodes.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { agentAddress, type NodeRecord } from '../../1-inventory/records.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { JobRouter } from '../network/job-router.ts';

export interface AgentParts {
  jobs: JobRouter;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
}

interface AgentAddress {
  location: string;
  address: string;
  port?: number;
  node?: NodeRecord;
}

const agentAt = (
  { address }: AgentAddress,
  access: SnmpAccess,
  { timeoutMs, retries }: CheckedSnmpTarget,
): SnmpAgent => ({
  address,
  access,
  timeoutMs,
  retries,
});

/** Turns the browser's targets into agents and nodes. */
export class Agents {
  constructor(private readonly parts: AgentParts) {}

  async find(
    target: CheckedSnmpTarget,
    signal: AbortSignal,
    community?: string,
  ): Promise<{ location: string; agent: SnmpAgent }> {
    const place = await this.#locate(target, signal);
    const access = this.#access(target, place);
    const version = access.credentials.version === '1' ? '1' : '2c';
    const used: SnmpAccess = community ? { ...access, credentials: { version, community } } : access;
    return { location: place.location, agent: agentAt(place, used, target) };
  }

  /** A monitor polls with its node's profile, so a node that exists must be able to read the OID with its own. */
  async adopt(target: CheckedSnmpTarget, oid: string, signal: AbortSignal) {
    const place = await this.#locate(target, signal);
    const { address, node } = place;
    const access = this.#access(target, place);
    if (!node) return { nodeId: await this.#addNode(place, access), address };
    const own = this.parts.snmpProfiles.access(node.snmpProfileId);
    const isSameAgent = own.port === access.port;
    if (
      isDeepStrictEqual(own, access) ||
      (isSameAgent && (await this.#canRead(place, agentAt(place, own, target), oid, signal)))
    ) {
      return { nodeId: node.id, address };
    }
    throw conflict(`The SNMP profile of ${node.label} cannot read this value. Edit the node and give it one that can.`);
  }

  async #canRead({ location }: AgentAddress, agent: SnmpAgent, oid: string, signal: AbortSignal): Promise<boolean> {
    let canRead = false;
    const report = (values: Varbind[]) => void (canRead = !values.some(isException));
    await this.parts.jobs
      .run(location, 'snmpRead', { agent, operation: 'get', oids: [oid], repetitions: 1 }, { signal, report })
      .catch((error: unknown) => {
        if (codeOf(error) !== 'unavailable') throw error;
      });
    return canRead;
  }

  async #locate({ agent, location }: CheckedSnmpTarget, signal: AbortSignal): Promise<AgentAddress> {
    const { inventory, jobs } = this.parts;
    if (typeof agent === 'number') {
      const node = inventory.node(agent);
      return { node, location: node.location, address: agentAddress(node) };
    }
    const { host, port } = parseAgent(agent);
    const { address } = await resolveHost(host, jobs.resolver(location, signal));
    return { location, address, port, node: inventory.nodesAt(address, { location })[0] };
  }

  #access({ profileId, credentials }: CheckedSnmpTarget, { node, port }: AgentAddress): SnmpAccess {
    const { snmpProfiles } = this.parts;
    const chosen = profileId ?? node?.snmpProfileId ?? null;
    if (!credentials) {
      const access = snmpProfiles.access(chosen);
      return { ...access, port: port ?? access.port };
    }
    return {
      credentials,
      port: port ?? snmpProfiles.usable().find(({ id }) => id === chosen)?.access.port ?? SNMP_PORT,
    };
  }

  #addNode({ address, location }: AgentAddress, access: SnmpAccess): Promise<number> {
    return this.parts.inventory.editWhenFree((editor) => {
      const id = editor.addNode({ location, snmpProfileId: this.#profileFor(address, access), detectServices: false });
      editor.saveInterface(id, address, { managed: true });
      editor.addService(id, address, serviceDraft.parse({ name: 'ICMP', config: { kind: 'icmp' } }));
      return id;
    });
  }

  #profileFor(address: string, access: SnmpAccess): number {
    const { snmpProfiles } = this.parts;
    const existing = snmpProfiles.usable().find((profile) => isDeepStrictEqual(profile.access, access));
    if (existing) return existing.id;
    const { port, credentials } = access;
    const v3 = credentials.version === '3' ? credentials : undefined;
    return snmpProfiles.save({
      name: `Agent at ${hostAndPort(address, port)}`,
      version: credentials.version,
      port,
      community: credentials.version === '3' ? undefined : credentials.community,
      user: v3?.user ?? '',
      context: v3?.context ?? '',
      authProtocol: v3?.auth?.protocol ?? null,
      authPassphrase: v3?.auth?.passphrase,
      privacyProtocol: v3?.privacy?.protocol ?? null,
      privacyPassphrase: v3?.privacy?.passphrase,
    });
  }
}
