import { resourcesAmong } from '#shared/figures/resources.ts';
import { stateRanks } from '#shared/health/limits.ts';
import type { Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { ratesOf, type Collection } from '../../2-monitoring/collection/collection.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import { headingOf, labelsOf, lineOf } from './exposition.ts';

const helps = {
  interface_receive_bytes_per_second: 'Traffic in, between the last two readings.',
  interface_transmit_bytes_per_second: 'Traffic out, between the last two readings.',
  interface_speed_bytes_per_second: "The interface's speed.",
  resource_used_ratio: 'How much of a processor, memory or disk is in use.',
  figure: "What a device reports of one of its parts, in its kind's unit.",
  figure_state: 'How that part is: 0 if it is ok, 1 for a warning and 2 if it is critical. Absent while unknown.',
};

interface Parts {
  inventory: Inventory;
  collection: Collection;
  health: DevicesHealth;
}

type Name = keyof typeof helps;

const inBytes = (bits: number | null) => (bits === null ? null : bits / 8);

/** A device a step, since these figures are in the memory of the thread that polls. */
export function* deviceMetrics({ inventory, collection: { collector }, health }: Parts): Steps<string> {
  const texts = new Map(Object.entries(helps).map(([name, help]) => [name, headingOf({ name, help })]));
  const add = (name: Name, labels: string, value: number | null) =>
    texts.set(name, texts.get(name) + lineOf(name, labels, value));

  for (const device of collector.currentDevices()) {
    const node = inventory.nodes.get(device.nodeId);
    if (!node) continue;
    const ofNode = { node_id: node.id, node: node.label };
    for (const { name, inBps, outBps, speedBps } of ratesOf(collector, device)) {
      const labels = labelsOf({ ...ofNode, interface: name });
      add('interface_receive_bytes_per_second', labels, inBytes(inBps));
      add('interface_transmit_bytes_per_second', labels, inBytes(outBps));
      add('interface_speed_bytes_per_second', labels, inBytes(speedBps));
    }
    for (const { kind, name, percent } of resourcesAmong(device.figures))
      add('resource_used_ratio', labelsOf({ ...ofNode, kind, name }), percent / 100);
    for (const { figure, state } of health.of(node.id).all) {
      const labels = labelsOf({ ...ofNode, kind: figure.kind, part: figure.part });
      add('figure', labels, figure.value);
      add('figure_state', labels, state === 'unknown' ? null : stateRanks[state]);
    }
    yield;
  }
  return [...texts.values()].join('');
}
