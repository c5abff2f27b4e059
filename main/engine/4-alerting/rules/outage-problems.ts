import type { EventDraft, EventParameter } from '#shared/events/event.ts';
import { plainValue } from '#shared/events/parameters.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { applyDefinitions, eventOfDraft } from '../../3-events/compose.ts';
import type { Events } from '../../3-events/events.ts';
import type { Problem } from '../alarms/lifecycle.ts';

interface Parts {
  inventory: Inventory;
  events: Events;
}

export const nodeKey = (nodeId: number) => `node:${nodeId}`;
export const serviceKey = (serviceId: number) => `service:${serviceId}`;

const read = (parameter: EventParameter) => ({ label: parameter.name, display: plainValue(parameter) });

/** An outage's alarm has the severity and words of its event, so the user's event definitions apply to both. */
export function outageProblem({ inventory, events }: Parts, draft: EventDraft): Problem {
  const subject = { event: eventOfDraft(draft, inventory), read };
  const { event } = applyDefinitions(draft, subject, events.definitions.match(subject));
  const { severity, nodeId, nodeLabel: node, serviceId, message, instructions } = event;
  const about = { uei: draft.uei, severity, nodeId, node, serviceId, message, instructions };
  if (serviceId === null) return { ...about, kind: 'node', key: nodeKey(nodeId ?? 0) };
  return { ...about, kind: 'service', key: serviceKey(serviceId) };
}
