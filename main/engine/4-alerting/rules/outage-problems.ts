import { nodeKey, serviceKey, type Problem } from '#shared/alarms/alarm.ts';
import type { EventDraft, EventParameter } from '#shared/events/event.ts';
import { plainValue } from '#shared/events/parameters.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { applyDefinitions, eventOfDraft } from '../../3-events/compose.ts';
import type { Events } from '../../3-events/events.ts';
import { lostService, nodeDown } from '../../3-events/own-events.ts';

const read = (parameter: EventParameter) => ({ label: parameter.name, display: plainValue(parameter) });

/** An outage's alarm has the severity and words of its event, so the user's event definitions apply to both. */
export class OutageProblems {
  constructor(private readonly parts: { inventory: Inventory; events: Pick<Events, 'definitions'> }) {}

  ofNode(nodeId: number, reason = ''): Problem {
    const draft = nodeDown(this.parts.inventory.node(nodeId), reason);
    return { ...this.#describe(draft), kind: 'node', key: nodeKey(nodeId) };
  }

  ofService(serviceId: number, reason = ''): Problem {
    return { ...this.#describe(lostService(serviceId, reason)), kind: 'service', key: serviceKey(serviceId) };
  }

  #describe(draft: EventDraft): Omit<Problem, 'kind' | 'key'> {
    const { inventory, events } = this.parts;
    const subject = { event: eventOfDraft(draft, inventory), read };
    const { event } = applyDefinitions(draft, subject, events.definitions.match(subject));
    const { severity, nodeId, nodeLabel: node, serviceId, message, instructions } = event;
    return { uei: draft.uei, severity, nodeId, node, serviceId, message, instructions };
  }
}
