import { SECOND } from '#shared/duration.ts';
import { codeOf } from '#shared/errors.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { agentAddress, type NodeRecord } from '../../1-inventory/records.ts';
import { communityAccess, type SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import { pause } from '../../runtime/pause.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Priority } from '../../runtime/work-queue.ts';
import type { DeviceProfiles } from '../device-profiles/device-profiles.ts';
import type { Identities } from '../identity/identities.ts';
import type { JobRouter } from '../network/job-router.ts';
import type { Adoption, JudgedFindings } from './adopt.ts';
import type { Inspection, SnmpCandidate } from './inspect.ts';

/** How many addresses one scan has open at a time. Each holds a few sockets while it waits. */
const ADDRESSES_AT_ONCE = 384;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  deviceProfiles: DeviceProfiles;
  jobs: JobRouter;
  identities: Identities;
  adoption: Adoption;
}

const isOwn = (candidate: SnmpCandidate, node: NodeRecord) =>
  'profileId' in candidate && candidate.profileId === node.snmpProfileId;

/** Inspects addresses no faster than the scan rate, whoever asks. */
export class Inspector {
  #nextStartAt = 0;

  constructor(private readonly parts: Parts) {}

  /** Visits each item at the scan rate, many at a time, and stops at the first failure. */
  async visitAll<Item>(
    items: Iterable<Item>,
    signal: AbortSignal,
    visit: (item: Item) => Promise<void>,
  ): Promise<void> {
    const open = new Set<Promise<void>>();
    const failures: unknown[] = [];
    let onRoom: (() => void) | undefined;
    try {
      for (const item of items) {
        if (open.size >= ADDRESSES_AT_ONCE) await new Promise<void>((resolve) => (onRoom = resolve));
        await this.#awaitTurn(signal);
        if (failures.length > 0) break;
        const visiting = visit(item)
          .catch((error: unknown) => void failures.push(error))
          .finally(() => {
            open.delete(visiting);
            onRoom?.();
          });
        open.add(visiting);
      }
    } finally {
      await Promise.all(open);
    }
    if (failures.length > 0) throw failures[0];
  }

  async inspect(
    location: string,
    inspection: Inspection,
    priority: Priority,
    signal: AbortSignal,
  ): Promise<JudgedFindings | null> {
    const { runtime, jobs, identities } = this.parts;
    const snmpCandidates = this.#candidatesAt(location, inspection);
    const profiles = this.parts.deviceProfiles.forIdentifying;
    const inspect = () => jobs.run(location, 'inspect', { ...inspection, snmpCandidates, profiles }, { signal });
    const findings = await runtime.queue.run(priority, inspect, { signal });
    if (!findings?.clues) return findings;
    const { clues, netbiosName, services, agent } = findings;
    const served = [
      ...(inspection.knownServices ?? []),
      ...services.map(({ name }) => name),
      ...(agent ? ['SNMP'] : []),
    ];
    return { ...findings, guess: await identities.guess(clues, netbiosName, served) };
  }

  /** The node's own profile first, then the communities given, then the other profiles. */
  snmpCandidates(node: NodeRecord | undefined, communities: readonly string[] = []): SnmpCandidate[] {
    const profiles = this.parts.snmpProfiles.usable().map(({ id, access }) => ({ profileId: id, access }));
    return [
      ...profiles.filter(({ profileId }) => profileId === node?.snmpProfileId),
      ...communities.map((community) => ({ community, access: communityAccess(community) })),
      ...profiles,
    ];
  }

  /** Reads the names, system facts and, where it should, the services of nodes that are already known. */
  refresh(nodeIds: readonly number[], priority: Priority, signal: AbortSignal): Promise<void> {
    const { inventory, adoption } = this.parts;
    return this.visitAll(nodeIds, signal, async (id) => {
      for (const { address, givenName, managed } of inventory.nodes.get(id)?.interfaces ?? []) {
        const node = inventory.nodes.get(id);
        if (!node || !managed) return;
        // A profile that was chosen for a node, and has never worked, is not swapped for another behind the user's back.
        const chosenOnly = node.snmpProfileId !== null && node.system === null;
        const snmpCandidates = this.snmpCandidates(node).filter((candidate) => !chosenOnly || isOwn(candidate, node));
        const inspection = {
          address,
          givenName,
          snmpCandidates,
          detectServices: node.detectServices,
          evenIfSilent: true,
        };
        const findings = await this.inspect(node.location, inspection, priority, signal);
        await inventory.whenFree(() => {
          signal.throwIfAborted();
          const current = inventory.nodes.get(id);
          if (findings && current?.interfaces.some((own) => own.address === address)) adoption.adopt(findings, current);
          this.#giveProfileOfRange(id, address);
        });
      }
    });
  }

  /** Asks nodes only what they are. It tries no new credentials, services or ports, and changes no label. */
  identify(nodeIds: readonly number[], signal: AbortSignal): Promise<void> {
    const { inventory, adoption } = this.parts;
    return this.visitAll(nodeIds, signal, async (id) => {
      const node = inventory.nodes.get(id);
      const own = node?.interfaces.find(({ address }) => address === agentAddress(node));
      if (!node || !own) return;
      const inspection = {
        address: own.address,
        givenName: own.givenName,
        snmpCandidates: this.snmpCandidates(node).filter((each) => node.system && isOwn(each, node)),
        detectServices: false,
        evenIfSilent: true,
        knownServices: own.detectedServices,
      };
      // A location that is out of reach is asked after the next start.
      const findings = await this.inspect(node.location, inspection, 'discovery', signal).catch((error: unknown) => {
        if (codeOf(error) !== 'unavailable') throw error;
      });
      if (findings) await inventory.editWhenFree((editor) => adoption.identify(editor, id, findings));
    });
  }

  /** Credentials that are for other addresses are never sent, and those for this one come after only the node's own. */
  #candidatesAt(location: string, { address, snmpCandidates }: Inspection): SnmpCandidate[] {
    const { inventory, snmpProfiles } = this.parts;
    const preferred = [
      ...inventory.nodesAt(address, { location }).map((node) => node.snmpProfileId),
      snmpProfiles.chooser()(address),
    ];
    const confined = new Set(snmpProfiles.usable().flatMap(({ id, hasAddresses }) => (hasAddresses ? id : [])));
    const candidates = [
      ...preferred.flatMap((id) => snmpCandidates.filter((each) => 'profileId' in each && each.profileId === id)),
      ...snmpCandidates.filter((each) => !('profileId' in each && confined.has(each.profileId))),
    ];
    const spellings = candidates.map(({ access }) => JSON.stringify(access));
    return candidates.filter((_, index) => spellings.indexOf(spellings[index] ?? '') === index);
  }

  /** So that a node whose agent is silent now is polled with the right credentials when it is back. */
  #giveProfileOfRange(id: number, address: string): void {
    const { inventory, snmpProfiles } = this.parts;
    const snmpProfileId = snmpProfiles.chooser()(address);
    if (snmpProfileId && inventory.nodes.get(id)?.snmpProfileId === null)
      inventory.edit((editor) => editor.editNode(id, { snmpProfileId }));
  }

  async #awaitTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const now = performance.now();
    // Timers are coarse, so a start may make up for a little lost time.
    const startAt = Math.max(now - 5, this.#nextStartAt);
    this.#nextStartAt = startAt + SECOND / this.parts.runtime.settings.current.scanRate;
    if (startAt > now) await pause(startAt - now, signal);
  }
}
