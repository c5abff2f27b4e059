import { Emitter } from '#shared/emitter.ts';
import { messageOf } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory, NodeChange } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Templates } from '../../1-inventory/templates/templates.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Priority } from '../../runtime/work-queue.ts';
import type { Remote } from '../network/remote.ts';
import { checkOf, runCheck, usesSnmp } from './check.ts';
import type { ClockWatch } from './clock-watch.ts';
import { eagerWaitMs, isFailure, measurementsOf, pollAndConfirm, settledAt, type Attempt } from './confirmation.ts';
import type { Gaps } from './gaps.ts';
import type { Network, ProbeMemory } from './monitors/monitor.ts';
import type { Job, Outcome, Scheduler, Turn } from './scheduler.ts';
import type { StatusBoard } from './status-board.ts';

export interface PollResult extends Attempt {
  service: ServiceRecord;
  /** It has come late from a peer, and says nothing of how things are now. */
  isPast?: boolean;
}

interface PollerParts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  templates: Templates;
  network: Network;
  remote: Remote;
  scheduler: Scheduler;
  board: StatusBoard;
  gaps: Gaps;
  clock: ClockWatch;
}

const PAUSED = 'paused';

/** All that a job's results depend on. When that changes, the job starts again. */
function setUpOf(node: NodeRecord, service: ServiceRecord): string {
  if (node.paused || service.paused) return PAUSED;
  const { address, config, intervalMs, timeoutMs, retries } = service;
  const profileId = usesSnmp(service) ? node.snmpProfileId : null;
  return JSON.stringify([address, config, intervalMs, timeoutMs, retries, profileId, node.location]);
}

/** Keeps a job for each local service that is not paused, and settles what its probes find. */
export class Poller {
  /** Every attempt that measured something, confirmed or not. */
  readonly measured = new Emitter<PollResult>();
  checksTotal = 0;
  readonly #jobs = new Map<number, Job>();
  readonly #startedAt = Date.now();

  constructor(private readonly parts: PollerParts) {
    const { inventory, snmpProfiles } = parts;
    for (const node of inventory.nodes.values()) this.#follow({ id: node.id, after: node });
    inventory.changed.on((changes) => changes.forEach((change) => this.#follow(change)));
    snmpProfiles.changed.on((profileId) => {
      for (const node of inventory.nodes.values()) {
        if (node.snmpProfileId !== profileId) continue;
        void this.pollNow(node.services.filter(usesSnmp), 'routine');
      }
    });
  }

  /** Resolves once each service's result is settled, a failure's confirmation included. */
  async pollNow(services: readonly ServiceRecord[], priority: Priority): Promise<void> {
    const { runtime, inventory } = this.parts;
    const remote = new Map<string, ServiceRecord[]>();
    for (const service of services) {
      const location = inventory.nodes.get(service.nodeId)?.location ?? LOCAL;
      if (location !== LOCAL && !remote.get(location)?.push(service)) remote.set(location, [service]);
    }
    // The services' own status says when a location is out of reach.
    const note = (error: unknown) => runtime.log.topic('polling').debug(messageOf(error));
    await Promise.all([
      ...services.flatMap(({ id }) => this.#jobs.get(id)?.runNow(priority) ?? []),
      ...Array.from(remote, (wanted) => this.parts.remote.poll(...wanted).catch(note)),
    ]);
  }

  #follow({ before, after }: NodeChange): void {
    for (const { id } of before?.services ?? []) {
      if (this.parts.inventory.services.has(id)) continue;
      this.#jobs.get(id)?.stop();
      this.#jobs.delete(id);
      this.parts.board.remove(id);
    }
    if (!after) return;
    const earlier = before && new Map(before.services.map((service) => [service.id, setUpOf(before, service)]));
    for (const service of after.services) {
      const was = earlier?.get(service.id);
      if (was === undefined || was !== setUpOf(after, service)) this.#plan(after, service, was === PAUSED);
    }
  }

  #plan(node: NodeRecord, service: ServiceRecord, wasPaused: boolean): void {
    const { board, scheduler } = this.parts;
    const { id, address, intervalMs } = service;
    this.#jobs.get(id)?.stop();
    this.#jobs.delete(id);
    if (node.paused || service.paused) return board.pause(id, Date.now());
    if (wasPaused) board.doubt(id, 'Not polled since it was resumed.', Date.now());
    if (node.location !== LOCAL) return;
    const memory = { intervalMs };
    this.#jobs.set(id, scheduler.add({ intervalMs, address, run: (turn) => this.#poll(id, memory, turn) }));
  }

  async #poll(serviceId: number, memory: ProbeMemory, turn: Turn): Promise<Outcome> {
    const { inventory, board, gaps, network, clock } = this.parts;
    const { intervalMs, address, nodeId, config } = inventory.service(serviceId);
    const check = () => {
      this.checksTotal++;
      const current = checkOf(this.parts, inventory.service(serviceId), inventory.node(nodeId));
      return runCheck(current, { network, signal: turn.signal, memory });
    };
    const isDown = () => board.of(serviceId).status === 'down';
    const poll = await pollAndConfirm(
      { address, intervalMs, isPing: config.kind === 'icmp', isDown, check },
      clock,
      turn,
    );

    const service = inventory.service(serviceId);
    // Until its first result a service counts as it last was, which would lend one that is down some uptime.
    if (isFailure(poll.result) && board.of(serviceId).polledAt === null) {
      const start = Math.max(service.createdAt, this.#startedAt);
      gaps.add({ serviceId, start, end: Math.max(start, settledAt(poll)), reason: 'Not polled yet.' });
    }
    board.settle(serviceId, poll.result, settledAt(poll));
    for (const { result, time } of measurementsOf(poll)) this.measured.emit({ service, result, time });
    const downForMs = isDown() ? Date.now() - board.of(serviceId).since : null;
    const modelled = downForMs === null ? undefined : this.parts.templates.intervalWhileDownMs(service, downForMs);
    return { failed: poll.result.status !== 'up', waitMs: modelled ?? eagerWaitMs(poll, intervalMs, downForMs) };
  }
}
