import type { EventDraft } from '#shared/events/event.ts';
import { UEI } from '#shared/events/uei.ts';
import { truncate } from '#shared/text.ts';
import type { Inventory, NodeChange } from '../1-inventory/inventory.ts';
import type { NodeRecord } from '../1-inventory/records.ts';
import type { Collection } from '../2-monitoring/collection/collection.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import type { Identities } from '../2-monitoring/identity/identities.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';

interface Parts {
  inventory: Inventory;
  polling: Polling;
  identities: Identities;
  discovery: Discovery;
  collection: Collection;
}

export const nodeDown = ({ id, label }: NodeRecord, reason: string): EventDraft => ({
  uei: UEI.nodeDown,
  source: 'poller',
  nodeId: id,
  message: `${label} is down. ${reason}`,
  parameters: { eventReason: reason },
});

export const lostService = (serviceId: number, reason: string): EventDraft => ({
  uei: UEI.nodeLostService,
  source: 'poller',
  serviceId,
  parameters: { eventReason: reason },
});

function nodeEvent({ id: nodeId, before, after }: NodeChange): EventDraft | undefined {
  const about = { source: 'inventory', nodeId, address: (after ?? before)?.interfaces[0]?.address };
  if (!before) return after && { ...about, uei: UEI.nodeAdded };
  if (!after) return { ...about, uei: UEI.nodeDeleted, nodeLabel: before.label };
  if (before.label === after.label) return undefined;
  return { ...about, uei: UEI.nodeLabelChanged, parameters: { oldnodelabel: before.label, newnodelabel: after.label } };
}

/** Tells the stream what polling, the inventory, discovery and collection have seen. */
export function publishOwnEvents(parts: Parts, publish: (draft: EventDraft) => void): void {
  const { inventory, polling, identities, discovery, collection } = parts;
  polling.outages.opened.on(({ serviceId, start, reason }) =>
    publish({ ...lostService(serviceId, reason), time: start }),
  );
  polling.outages.closed.on(({ outage: { serviceId }, ending, seenAt }) =>
    publish({
      uei: ending === 'recovered' ? UEI.nodeRegainedService : UEI.outagePaused,
      source: 'poller',
      serviceId,
      time: ending === 'recovered' ? seenAt : undefined,
    }),
  );
  inventory.changed.on((changes) => changes.flatMap((change) => nodeEvent(change) ?? []).forEach(publish));
  identities.changed.on(({ nodeId, field, before, after }) => {
    if (field !== 'version' && field !== 'serial') return;
    publish({ uei: UEI[`${field}Changed`], source: 'identity', nodeId, parameters: { old: before, new: after } });
  });
  collection.rebooted.on(({ nodeId, time }) => publish({ uei: UEI.rebooted, source: 'collection', nodeId, time }));

  const running = new Set<number>();
  discovery.scans.progressed.on(({ id, state, startedAt, found, added, ...scan }) => {
    const targets = truncate(scan.targets.join(', '), 200);
    if (!running.has(id))
      publish({ uei: UEI.scanStarted, source: 'discovery', time: startedAt, parameters: { targets } });
    running.add(id);
    if (state === 'running') return;
    running.delete(id);
    publish({ uei: UEI.scanEnded, source: 'discovery', parameters: { targets, state, found, added } });
  });
}
