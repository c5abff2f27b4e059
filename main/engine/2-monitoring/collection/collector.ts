import type { Collected, CollectionSettings, Port } from '#shared/api/collection.ts';
import type { Identity } from '#shared/devices/identity.ts';
import type { Neighbour } from '#shared/devices/neighbour.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { NightjarError } from '#shared/errors.ts';
import { figureOfResource } from '#shared/figures/resources.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { PeerResult } from '#shared/peers/reports.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { DeviceProfiles } from '../device-profiles/device-profiles.ts';
import type { History } from '../history/history.ts';
import type { Remote } from '../network/remote.ts';
import type { Network } from '../polling/monitors/monitor.ts';
import type { Polling } from '../polling/polling.ts';
import type { Job, Outcome, Turn } from '../polling/scheduler.ts';
import { AgentReader, surveyLimit, type DeviceReading } from './agent-reader.ts';
import { Device } from './device.ts';
import { viewPort } from './port-view.ts';

const SETTINGS_FACT = 'collectionSettings';
/** An SNMP service polled more often than this is being watched closely, and its interfaces follow it. */
const CLOSE_WATCH_MS = 30 * SECOND;

export interface CollectionParts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  deviceProfiles: DeviceProfiles;
  network: Network;
  remote: Remote;
  history: History;
  polling: Polling;
}

export interface Reboot {
  nodeId: number;
  /** When it was noticed. */
  time: number;
  bootedAt: number;
}

export function agentServiceOf({ services }: NodeRecord): ServiceRecord | undefined {
  const agents = services.filter(({ config }) => config.kind === 'snmp');
  return agents.find(({ paused }) => !paused) ?? agents[0];
}

/** Keeps a job for each node with an SNMP service that is not paused, and hands its readings to its `Device`. */
export class Collector {
  /** A device after each attempt to read it. */
  readonly attempted = new Emitter<Device>();
  readonly rebooted = new Emitter<Reboot>();
  readonly identified = new Emitter<{ nodeId: number; identity: Identity }>();
  readonly neighboursRead = new Emitter<{ nodeId: number; neighbours: Neighbour[] }>();
  readonly unwatched = new Emitter<{ nodeId: number; portNames: readonly string[] }>();
  readonly configured = new Emitter();
  #settings: CollectionSettings;
  readonly #surveys = surveyLimit();
  readonly #devices = new Map<number, Device>();
  /** `agent` says what is read; when that or the interval changes, the job starts again. A remote node's is a peer's. */
  readonly #jobs = new Map<
    number,
    { job?: Job; reader: AgentReader; agent: string; intervalMs: number; peerId?: string }
  >();

  constructor(private readonly parts: CollectionParts) {
    const { runtime, inventory } = parts;
    const saved = runtime.database.readFact(SETTINGS_FACT) as CollectionSettings | undefined;
    this.#settings = { intervalMs: MINUTE, ...saved };
    for (const id of inventory.nodes.keys()) this.#plan(id);
    inventory.changed.on((changes) => changes.forEach(({ id }) => this.#plan(id)));
  }

  get settings(): CollectionSettings {
    return this.#settings;
  }

  configure(settings: CollectionSettings): void {
    const { runtime, inventory } = this.parts;
    runtime.database.writeFact(SETTINGS_FACT, settings);
    runtime.database.afterCommit(() => {
      this.#settings = settings;
      for (const id of inventory.nodes.keys()) this.#plan(id);
      this.configured.emit();
    });
  }

  device(nodeId: number): Device {
    const { inventory, runtime, history } = this.parts;
    const { id } = inventory.node(nodeId);
    const device = this.#devices.get(id) ?? new Device({ runtime, history }, id);
    this.#devices.set(id, device);
    return device;
  }

  /** Those whose latest reading still stands. */
  currentDevices(): Device[] {
    return [...this.#devices.values()].filter((device) => this.isCurrent(device));
  }

  isCurrent({ nodeId, collectedAt, failure }: Device): boolean {
    const intervalMs = this.#jobs.get(nodeId)?.intervalMs;
    if (intervalMs === undefined || collectedAt === null || failure !== null) return false;
    return Date.now() - collectedAt < 2 * intervalMs + MINUTE;
  }

  stateOf({ nodeId, collectedAt, failure }: Device): Collected {
    const service = agentServiceOf(this.parts.inventory.node(nodeId));
    const state = { intervalMs: this.intervalOf(service), collectedAt };
    if (!service) return { ...state, problem: 'This node has no SNMP service, so nothing is collected from it.' };
    const isPaused = !this.#jobs.has(nodeId) || this.parts.runtime.settings.current.pollingPaused;
    return { ...state, problem: isPaused ? 'Polling is paused.' : failure };
  }

  portsOf(device: Device): Port[] {
    const [isCurrent, { intervalMs }] = [this.isCurrent(device), this.stateOf(device)];
    return Array.from(device.ports, (port) => viewPort(port, isCurrent, intervalMs));
  }

  async collectNow(nodeId: number, { rediscover = false } = {}): Promise<void> {
    const { remote, inventory } = this.parts;
    const planned = this.#jobs.get(nodeId);
    if (rediscover) planned?.reader.rediscover();
    if (planned) await (planned.job?.runNow('user') ?? remote.collect(inventory.node(nodeId), rediscover));
  }

  /** Resolves once the device has been read, or has failed to answer, since the engine started. */
  async firstAttempt(nodeId: number): Promise<void> {
    if (!this.#jobs.has(nodeId)) return;
    const { collectedAt, failure } = this.device(nodeId);
    if (collectedAt === null && failure === null) await this.collectNow(nodeId);
  }

  watchPorts(nodeId: number, portNames: readonly string[], isWatched: boolean): void {
    const { runtime } = this.parts;
    this.device(nodeId).editPorts(portNames, { isWatched });
    if (isWatched) runtime.background(runtime.log.topic('collection'), () => this.collectNow(nodeId));
    else this.unwatched.emit({ nodeId, portNames });
  }

  /** Says whether a peer's reading was taken. One that another peer's has overtaken is not. */
  takeRemote(result: Extract<PeerResult, { nodeId: number }>, peerId: string): boolean {
    const planned = this.#jobs.get(result.nodeId);
    const device = this.device(result.nodeId);
    const latest = device.collectedAt ?? 0;
    // One from the future was taken before the clock was set back.
    if (!planned || (result.time <= latest && latest <= Date.now())) return false;
    // Rates are timed by a steady clock, and each peer has its own.
    if (planned.peerId !== peerId) device.startAfresh();
    planned.peerId = peerId;
    if (result.kind === 'reading') {
      const figures = result.figures ?? result.resources.map(figureOfResource);
      this.#take(device, { ...result, figures, hasOnlyResources: !result.figures }, planned.intervalMs);
    } else device.fail(result.reason);
    this.attempted.emit(device);
    return true;
  }

  intervalOf(service: ServiceRecord | undefined): number {
    const isWatched = service && service.intervalMs < CLOSE_WATCH_MS;
    // History holds one sample a second.
    return Math.min(this.#settings.intervalMs, isWatched ? Math.max(SECOND, service.intervalMs) : Infinity);
  }

  #plan(nodeId: number): void {
    const node = this.parts.inventory.nodes.get(nodeId);
    const service = node && !node.paused ? agentServiceOf(node) : undefined;
    const agent =
      service && !service.paused ? `${service.address} ${node?.snmpProfileId} ${node?.location}` : undefined;
    const intervalMs = this.intervalOf(service);
    const current = this.#jobs.get(nodeId);
    if (!node) this.#devices.delete(nodeId);
    if (current?.agent === agent && current?.intervalMs === intervalMs) return;

    current?.job?.stop();
    this.#jobs.delete(nodeId);
    if (current?.agent !== agent) this.#devices.get(nodeId)?.startAfresh();
    if (!service || agent === undefined) return;
    const reader = new AgentReader(() => this.parts.deviceProfiles.current, this.#surveys);
    const run = (turn: Turn) => this.#collect(nodeId, reader, intervalMs, turn);
    const task = { intervalMs, address: service.address, run };
    const job = node?.location === LOCAL ? this.parts.polling.scheduler.add(task) : undefined;
    this.#jobs.set(nodeId, { job, reader, agent, intervalMs });
  }

  async #collect(nodeId: number, reader: AgentReader, intervalMs: number, turn: Turn): Promise<Outcome> {
    const device = this.device(nodeId);
    try {
      const reading = await reader.read(turn, () => this.#session(nodeId, turn.signal));
      turn.signal.throwIfAborted();
      this.#take(device, reading, intervalMs);
    } catch (error) {
      if (turn.signal.aborted || !(error instanceof NightjarError)) throw error;
      device.fail(error.message);
    }
    this.attempted.emit(device);
    return device.failure === null ? { failed: false, waitMs: reader.waitMs(intervalMs) } : { failed: true };
  }

  #take(device: Device, reading: DeviceReading, intervalMs: number): void {
    const { nodeId } = device;
    const { time, identity, neighbours } = reading;
    const bootedAt = device.take(reading, intervalMs);
    if (bootedAt !== null) this.rebooted.emit({ nodeId, time, bootedAt });
    if (identity) this.identified.emit({ nodeId, identity });
    if (neighbours) this.neighboursRead.emit({ nodeId, neighbours });
  }

  #session(nodeId: number, signal: AbortSignal) {
    const { inventory, snmpProfiles, network } = this.parts;
    const node = inventory.node(nodeId);
    const service = agentServiceOf(node);
    if (!service) throw new NightjarError('cancelled', 'The SNMP service was deleted.');
    const patience = { timeoutMs: service.timeoutMs, retries: Math.max(1, service.retries), signal };
    return network.snmp.session(service.address, snmpProfiles.access(node.snmpProfileId), patience);
  }
}
