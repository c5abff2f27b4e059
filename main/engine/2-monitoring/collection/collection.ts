import type { collectionCalls, Port, PortList, Resource } from '#shared/api/collection.ts';
import type { ChartWindow } from '#shared/api/history.ts';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { MIN_SPAN_MS } from '#shared/snmp/counters.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import { pause } from '../../runtime/pause.ts';
import { agentServiceOf, Collector, type CollectionParts, type Reboot } from './collector.ts';
import type { Device } from './device.ts';

export type { Reboot };
export type PortMeasurement = Port & { nodeId: number; time: number };
export type ResourceMeasurement = Resource & { nodeId: number; time: number };

export interface Collection {
  collector: Collector;
  handlers: Handlers<typeof collectionCalls>;
  /** Each interface that a reading gave rates for. Its percentages are null where its speed is not known. */
  measured: Emitter<PortMeasurement>;
  resourceMeasured: Emitter<ResourceMeasurement>;
  /** Not for an uptime that wrapped, nor for an agent that restarted while its host ran on. */
  rebooted: Emitter<Reboot>;
  /** Every interface that has rates now. */
  currentRates(): PortMeasurement[];
  currentResources(): ResourceMeasurement[];
}

const hasRates = ({ inBps, outBps }: Port) => inBps !== null || outBps !== null;
const utilisationOf = ({ inPercent, outPercent }: Port) => Math.max(inPercent ?? 0, outPercent ?? 0);
const stampOf = ({ nodeId, collectedAt }: Device) => ({ nodeId, time: collectedAt ?? 0 });
const resourcesOf = (device: Device) => device.resources.map((resource) => ({ ...resource, ...stampOf(device) }));

const ratesOf = (collector: Collector, device: Device): PortMeasurement[] =>
  collector
    .portsOf(device)
    .filter(hasRates)
    .map((port) => Object.assign(port, stampOf(device)));

export function startCollection(parts: CollectionParts): Collection {
  const { runtime, inventory } = parts;
  const collector = new Collector(parts);
  const measured = new Emitter<PortMeasurement>();
  const resourceMeasured = new Emitter<ResourceMeasurement>();
  const changed = new Batch<number>(250, (nodeIds) => runtime.push('collection.changed', { nodeIds }));
  const currentRates = () => collector.currentDevices().flatMap((device) => ratesOf(collector, device));

  collector.attempted.on((device) => {
    changed.add(device.nodeId);
    if (device.failure !== null) return;
    if (measured.hasListeners) for (const port of ratesOf(collector, device)) measured.emit(port);
    for (const resource of resourcesOf(device)) resourceMeasured.emit(resource);
  });
  collector.rebooted.on(({ nodeId }) =>
    runtime.log.topic('collection').info(`${inventory.node(nodeId).label} has rebooted.`),
  );

  return {
    collector,
    handlers: collectionHandlers(parts, collector, changed),
    measured,
    resourceMeasured,
    rebooted: collector.rebooted,
    currentRates,
    currentResources: () => collector.currentDevices().flatMap(resourcesOf),
  };
}

/** Holds no more than `limit` at a time, however many ports there are. */
function busiestPorts(collector: Collector, limit: number): PortMeasurement[] {
  let busiest: PortMeasurement[] = [];
  for (const device of collector.currentDevices()) {
    const last = busiest[limit - 1];
    const busier = ratesOf(collector, device).filter((port) => utilisationOf(port) > (last ? utilisationOf(last) : 0));
    busiest = [...busiest, ...busier].sort((a, b) => utilisationOf(b) - utilisationOf(a)).slice(0, limit);
  }
  return busiest;
}

function collectionHandlers(
  { inventory, polling }: CollectionParts,
  collector: Collector,
  changed: Batch<number>,
): Collection['handlers'] {
  function list(nodeId: number): PortList {
    const device = collector.device(nodeId);
    return { ...collector.stateOf(device), ports: collector.portsOf(device).sort((a, b) => a.ifIndex - b.ifIndex) };
  }

  function chart<Point>(nodeId: number, { from, to }: ChartWindow, read: { stepMs: number; points: Point[] }) {
    const service = agentServiceOf(inventory.node(nodeId));
    return {
      points: read.points,
      stepMs: Math.max(read.stepMs, collector.stateOf(collector.device(nodeId)).intervalMs),
      unknown: service ? polling.gaps.affecting(service, from, to) : [],
    };
  }

  return {
    'interfaces.list': ({ nodeId }) => list(nodeId),
    async 'interfaces.collect'({ nodeId }, { signal }) {
      await collector.collectNow(nodeId);
      const first = list(nodeId);
      if (!first.ports.some(({ counterBits, status }) => counterBits && status !== 'unknown')) return first;
      if (first.ports.some(hasRates)) return first;
      await pause(MIN_SPAN_MS + SECOND, signal);
      await collector.collectNow(nodeId);
      return list(nodeId);
    },
    'interfaces.history': async ({ nodeId, name, ...window }) =>
      chart(nodeId, window, await collector.device(nodeId).series.readPort(name, window)),
    'interfaces.setSpeed'({ nodeId, names, speedBps }) {
      collector.device(nodeId).setSpeed(names, speedBps);
      changed.add(nodeId);
    },
    'interfaces.busiest': ({ limit }) => busiestPorts(collector, limit),
    'resources.list'({ nodeId }) {
      const device = collector.device(nodeId);
      const state = collector.stateOf(device);
      return { ...state, problem: state.problem ?? device.resourceProblem, resources: device.resources };
    },
    'resources.history': async ({ nodeId, kind, name, ...window }) =>
      chart(nodeId, window, await collector.device(nodeId).series.readResource({ kind, name }, window)),
    'collection.settings': () => collector.settings,
    'collection.configure': (settings) => void collector.configure(settings),
  };
}
