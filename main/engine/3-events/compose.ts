import type { EventDefinition } from '#shared/events/definition.ts';
import type { AlarmData, EventDraft, EventParameter } from '#shared/events/event.ts';
import type { Subject } from '#shared/events/subject.ts';
import { expandKey, expandText } from '#shared/events/template.ts';
import { UEI } from '#shared/events/uei.ts';
import { truncate } from '#shared/text.ts';
import type { Inventory } from '../1-inventory/inventory.ts';

const MAX_MESSAGE_LENGTH = 4000;

/** Nightjar raises its own alarms for these from what it measures, so only an outside sender's count towards one. */
const measuredUeis = new Set<string>([
  UEI.nodeDown,
  UEI.nodeUp,
  UEI.nodeLostService,
  UEI.nodeRegainedService,
  UEI.highThresholdExceeded,
  UEI.highThresholdRearmed,
  UEI.lowThresholdExceeded,
  UEI.lowThresholdRearmed,
]);

export interface ComposedEvent {
  event: Subject['event'];
  alarm: AlarmData | null;
}

function listParameters(given: EventDraft['parameters'] = []): EventParameter[] {
  if (Array.isArray(given)) return given;
  return Object.entries(given).map(([name, value]) => ({ name, type: 'string', encoding: 'text', value: `${value}` }));
}

/** The event that a draft describes, before any definition has had its say. */
export function eventOfDraft(draft: EventDraft, inventory: Inventory): Subject['event'] {
  const service = inventory.services.get(draft.serviceId ?? 0);
  const node = inventory.nodes.get(draft.nodeId ?? service?.nodeId ?? 0);
  return {
    time: draft.time ?? Date.now(),
    uei: draft.uei,
    severity: draft.severity ?? 'indeterminate',
    source: draft.source,
    nodeId: node?.id ?? null,
    nodeLabel: node?.label ?? draft.nodeLabel ?? null,
    address: draft.address ?? service?.address ?? null,
    serviceId: service?.id ?? null,
    service: draft.service ?? service?.name ?? null,
    ifIndex: draft.ifIndex ?? null,
    sender: draft.sender ?? null,
    message: draft.message ?? '',
    description: draft.description ?? '',
    instructions: draft.instructions ?? '',
    parameters: listParameters(draft.parameters),
    trap: draft.trap ?? null,
  };
}

/**
 * An outside sender's own severity and words stand, as in OpenNMS. Those that Nightjar gives its events and traps
 * yield to the user's definition. The built-in definition fills what is left.
 */
export function applyDefinitions(
  draft: Pick<EventDraft, 'severity' | 'alarm'>,
  subject: Subject,
  { own, builtIn }: { own?: EventDefinition; builtIn?: EventDefinition },
): ComposedEvent {
  const { event } = subject;
  const senderDecides = event.sender !== null && event.source !== 'trapd';
  const raisesNoAlarm = event.sender === null && measuredUeis.has(event.uei);
  const words = (part: 'message' | 'description' | 'instructions') => {
    const template = event[part] ? (senderDecides ? '' : own?.[part]) : own?.[part] || builtIn?.[part];
    return template ? expandText(template, subject, own?.decodes).trim() : event[part];
  };

  event.uei = own?.uei ?? event.uei;
  event.severity =
    (senderDecides ? draft.severity : null) ?? own?.severity ?? draft.severity ?? builtIn?.severity ?? event.severity;
  event.description = words('description');
  event.instructions = words('instructions');
  event.message = truncate(
    words('message') || event.description || (own ?? builtIn)?.label || event.uei,
    MAX_MESSAGE_LENGTH,
  );

  const alarm = raisesNoAlarm ? null : (draft.alarm ?? (own ?? builtIn)?.alarm);
  if (!alarm) return { event, alarm: null };
  const clearKey = alarm.clearKey ? expandKey(alarm.clearKey, subject) : null;
  return { event, alarm: { type: alarm.type, reductionKey: expandKey(alarm.reductionKey, subject), clearKey } };
}
