import type { healthCalls, HealthRow, UnwellDevice } from '#shared/api/health.ts';
import { conflict } from '#shared/errors.ts';
import { partKey } from '#shared/figures/figure.ts';
import { figureKinds } from '#shared/figures/kinds.ts';
import { stateRanks } from '#shared/health/limits.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import { ListEncoder, type Encoded } from '#shared/transport/encoded.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Collection } from '../collection/collection.ts';
import type { Figures } from '../figures/figures.ts';
import type { DevicesHealth } from './health.ts';
import { viewIfUnwell, viewParts } from './views.ts';

const SPARKLINE_LENGTH = 60;
/** So few that polls keep their places on the queue. */
const READ_AT_ONCE = 64;

interface Parts {
  inventory: Inventory;
  figures: Figures;
  collection: Collection;
  health: DevicesHealth;
}

function* rowsOf({ inventory, collection, health }: Parts, nodeIds: number[]): Steps<Encoded<HealthRow[]>> {
  const rows = new ListEncoder<HealthRow>();
  for (const nodeId of nodeIds) {
    const node = inventory.nodes.get(nodeId)?.label;
    if (node === undefined) continue;
    const time = collection.collector.device(nodeId).collectedAt;
    for (const { kind, part: name, value, state, reason } of viewParts(health, nodeId))
      rows.add({ nodeId, node, kind, name, value, unit: figureKinds[kind].unit, state, reason, time });
    yield;
  }
  return rows.finish();
}

function* findUnwell({ inventory, collection, health }: Parts): Steps<{ unwell: UnwellDevice[]; reporting: number }> {
  const unwell: UnwellDevice[] = [];
  let reporting = 0;
  for (const { nodeId } of collection.collector.currentDevices()) {
    if (!inventory.nodes.has(nodeId) || health.of(nodeId).size === 0) continue;
    reporting++;
    const device = viewIfUnwell(health, nodeId);
    if (device) unwell.push(device);
    yield;
  }
  unwell.sort((a, b) => stateRanks[b.state] - stateRanks[a.state] || b.since - a.since);
  return { unwell, reporting };
}

export function healthHandlers(parts: Parts): Handlers<Omit<typeof healthCalls, 'neighbours.list'>> {
  const { inventory, figures, collection, health } = parts;
  const { collector } = collection;
  return {
    async 'health.get'({ nodeId, sparklines }) {
      const device = collector.device(nodeId);
      const state = collector.stateOf(device);
      const views = viewParts(health, nodeId);
      const names = sparklines ? views.map(({ kind, part }) => ({ nodeId, kind, part })) : [];
      const values = await figures.latest(names, SPARKLINE_LENGTH);
      return {
        ...state,
        problem: state.problem ?? device.resourceProblem,
        alarmsOff: health.areAlarmsOff(nodeId),
        parts: views.map((view, at) => ({ ...view, sparkline: values[at] })),
      };
    },
    'health.list': ({ nodeId }, { signal }) =>
      inTurns(rowsOf(parts, nodeId ? [inventory.node(nodeId).id] : health.nodeIds()), signal),
    async 'health.unwell'({ limit }, { signal }) {
      const { unwell, reporting } = await inTurns(findUnwell(parts), signal);
      const alarmsOff = unwell.filter(({ nodeId }) => health.areAlarmsOff(nodeId)).length;
      const counts = { unwell: unwell.length, alarmsOff, reporting };
      return { devices: unwell.slice(0, limit), counts, alarmsOff: health.hasAlarmsOff };
    },
    'health.history': async ({ nodeId, kind, part, ...window }) =>
      collection.chart(nodeId, window, await figures.read({ nodeId, kind, part }, window)),
    'health.discover': ({ nodeId }) => collector.collectNow(inventory.node(nodeId).id, { rediscover: true }),
    async 'health.awaitReadings'({ nodeId }, { signal }) {
      const waiting = (nodeId ? [inventory.node(nodeId).id] : [...inventory.nodes.keys()]).values();
      const readInTurn = async () => {
        // A node whose peer is away has its reason in `problem`, and must not keep the others from being read.
        for (const id of waiting) if (!signal.aborted) await Promise.allSettled([collector.firstAttempt(id)]);
      };
      await Promise.all(Array.from({ length: READ_AT_ONCE }, readInTurn));
    },
    'health.forget'({ nodeId, parts: names }) {
      const reported = names.find((name) => health.of(nodeId).get(partKey(name))?.isMissing === false);
      if (reported) throw conflict(`The device still reports "${reported.part}". A rule can keep it from alarming.`);
      health.forget(nodeId, names);
    },
    'health.switchOnAlarms': () => health.switchOnAlarms(),
    'health.rules': () => health.rules.all,
    'health.saveRule'(rule) {
      if (rule.nodeId !== null) inventory.node(rule.nodeId);
      return { id: health.rules.save(rule) };
    },
    'health.deleteRule': ({ id }) => health.rules.delete(id),
  };
}
