import type { collectionCalls, Port, PortList } from '#shared/api/collection.ts';
import type { ChartWindow, Span } from '#shared/api/history.ts';
import { SECOND } from '#shared/duration.ts';
import type { Emitter } from '#shared/emitter.ts';
import { resourcesAmong } from '#shared/figures/resources.ts';
import { MIN_SPAN_MS } from '#shared/snmp/counters.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import { pause } from '../../runtime/pause.ts';
import type { Figures } from '../figures/figures.ts';
import { agentServiceOf, Collector, type CollectionParts, type Reboot } from './collector.ts';
import type { Device } from './device.ts';
import { partFiguresOf, utilisationFigures, utilisationOf } from './port-figures.ts';

export type { Reboot };
export type PortMeasurement = Port & { nodeId: number; time: number };

interface Parts extends CollectionParts {
  figures: Figures;
}

export interface Collection {
  collector: Collector;
  handlers: Handlers<typeof collectionCalls>;
  /** Not for an uptime that wrapped, nor for an agent that restarted while its host ran on. */
  rebooted: Emitter<Reboot>;
  /** Whenever a device has been asked what it is: at first, after a restart, and every few hours. */
  identified: Collector['identified'];
  /** Adds to a node's collected points the step between them, and the time when nothing was measured. */
  chart<Point>(nodeId: number, window: ChartWindow, read: Points<Point>): Points<Point> & { unknown: Span[] };
}

interface Points<Point> {
  stepMs: number;
  points: Point[];
}

const hasRates = ({ inBps, outBps }: Port) => inBps !== null || outBps !== null;
const stampOf = ({ nodeId, collectedAt }: Device) => ({ nodeId, time: collectedAt ?? 0 });

export const ratesOf = (collector: Collector, device: Device): PortMeasurement[] =>
  collector
    .portsOf(device)
    .filter(hasRates)
    .map((port) => Object.assign(port, stampOf(device)));

export function startCollection(parts: Parts): Collection {
  const { runtime, inventory, polling, figures } = parts;
  const collector = new Collector(parts);
  const changed = new Batch<number>(250, (nodeIds) => runtime.push('collection.changed', { nodeIds }));

  const chart: Collection['chart'] = (nodeId, { from, to }, read) => {
    const service = agentServiceOf(inventory.node(nodeId));
    return {
      points: read.points,
      stepMs: Math.max(read.stepMs, collector.stateOf(collector.device(nodeId)).intervalMs),
      unknown: service ? polling.gaps.affecting(service, from, to) : [],
    };
  };

  collector.attempted.on((device) => {
    changed.add(device.nodeId);
    if (device.failure !== null) return;
    const stamp = stampOf(device);
    figures.report({ ...stamp, source: 'ports', figures: utilisationFigures(collector.portsOf(device)) });
    figures.report({
      ...stamp,
      source: 'device',
      figures: [...device.figures, ...partFiguresOf(device.ports, stamp.time)],
    });
  });
  collector.rebooted.on(({ nodeId }) =>
    runtime.log.topic('collection').info(`${inventory.node(nodeId).label} has rebooted.`),
  );

  const handlers = collectionHandlers({ collector, figures, chart }, changed);
  return { collector, handlers, chart, rebooted: collector.rebooted, identified: collector.identified };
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
  { collector, figures, chart }: Pick<Collection & Parts, 'collector' | 'figures' | 'chart'>,
  changed: Batch<number>,
): Collection['handlers'] {
  function list(nodeId: number, withAbsent: boolean): PortList {
    const device = collector.device(nodeId);
    const all = collector.portsOf(device).sort((a, b) => a.ifIndex - b.ifIndex);
    const fitted = all.filter(({ status, isWatched }) => status !== 'not-present' || isWatched);
    return { ...collector.stateOf(device), ports: withAbsent ? all : fitted, absentCount: all.length - fitted.length };
  }

  return {
    'interfaces.list': ({ nodeId, withAbsent }) => list(nodeId, withAbsent),
    async 'interfaces.collect'({ nodeId, withAbsent }, { signal }) {
      await collector.collectNow(nodeId);
      const first = list(nodeId, withAbsent);
      if (!first.ports.some(({ counterBits, status }) => counterBits && status !== 'unknown')) return first;
      if (first.ports.some(hasRates)) return first;
      await pause(MIN_SPAN_MS + SECOND, signal);
      await collector.collectNow(nodeId);
      return list(nodeId, withAbsent);
    },
    'interfaces.history': async ({ nodeId, name, ...window }) =>
      chart(nodeId, window, await collector.device(nodeId).series.read(name, window)),
    'interfaces.setSpeed'({ nodeId, names, speedBps }) {
      collector.device(nodeId).editPorts(names, { speedOverrideBps: speedBps });
      changed.add(nodeId);
    },
    'interfaces.watch'({ nodeId, names, isWatched }) {
      collector.watchPorts(nodeId, names, isWatched);
      changed.add(nodeId);
    },
    'interfaces.busiest': ({ limit }) => busiestPorts(collector, limit),
    'resources.list'({ nodeId }) {
      const device = collector.device(nodeId);
      const state = collector.stateOf(device);
      return { ...state, problem: state.problem ?? device.resourceProblem, resources: resourcesAmong(device.figures) };
    },
    async 'resources.history'({ nodeId, kind, name, ...window }) {
      const series = await figures.read({ nodeId, kind, part: name }, window);
      const { points, ...rest } = chart(nodeId, window, series);
      return { ...rest, points: points.map(({ time, value }) => ({ time, percent: value })) };
    },
    'collection.settings': () => collector.settings,
    'collection.configure': (settings) => void collector.configure(settings),
  };
}
