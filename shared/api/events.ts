import { z } from 'zod';
import { definitionDraft } from '../events/definition.ts';
import { alarmData, eventParameter, severity, storedEvent } from '../events/event.ts';
import { MAX_LISTED_EVENTS } from '../limits.ts';
import { byId, command, done, id, instant, nothing, query } from './define.ts';

const eventFilter = z.object({
  /** Words that must all be there, in the message, UEI, node, address, source or parameters. */
  text: z.string().max(500).default(''),
  nodeId: id.optional(),
  minSeverity: severity.optional(),
  /** By the time of arrival. */
  since: instant.optional(),
  until: instant.optional(),
  afterId: id.optional(),
  beforeId: id.optional(),
});

const eventSearch = eventFilter.extend({ limit: z.int().min(1).max(MAX_LISTED_EVENTS).default(200) });

/** An event with its parameters read through the MIBs that are loaded now. */
const eventView = storedEvent.extend({
  parameters: z.array(eventParameter.extend({ label: z.string(), display: z.string() })),
  /** The trap's name in its MIB, and what the MIB says of it. */
  notification: z.object({ name: z.string(), description: z.string() }).nullable(),
});

const listenerSettings = z.object({
  enabled: z.boolean(),
  host: z.string().trim().min(1).max(253),
  /** 0 takes any free port. */
  port: z.int().min(0).max(65_535),
});

export const eventSettings = z.object({
  /** Traps are accepted with the credentials of these SNMP profiles or, with null, of any. */
  traps: listenerSettings.extend({ profileIds: z.array(id).nullable() }),
  /** Addresses, ranges and CIDR blocks that may connect. */
  senders: listenerSettings.extend({ allow: z.array(z.string().max(100)).max(1000) }),
  retention: z.object({ days: z.int().min(1).max(3660), maxEvents: z.int().min(1000).max(100_000_000) }),
});

const listenerStatus = z.object({
  /** Null while it is off, or could not start. */
  listening: z.object({ host: z.string(), port: z.number() }).nullable(),
  /** A flag of `serve` is in force in place of the saved address. */
  fromFlag: z.boolean(),
  problem: z.string().nullable(),
  /** A port to try where the chosen one is not permitted. */
  suggestedPort: z.number().nullable(),
  /** Since the engine started. What is dropped was lost to overload, unread. */
  accepted: z.number(),
  refused: z.number(),
  dropped: z.number(),
  /** The senders that were last refused, the latest first. */
  refusals: z.array(z.object({ sender: z.string(), count: z.number(), reason: z.string(), time: instant })),
});

const definitionSummary = definitionDraft.pick({
  id: true,
  uei: true,
  label: true,
  enabled: true,
  severity: true,
  mask: true,
  alarm: true,
  discard: true,
});

export const eventCalls = {
  'events.list': query({
    summary: 'The events that pass a filter, newest first.',
    input: eventSearch,
    output: z.array(eventView),
  }),
  'events.export': query({
    summary: "The events that pass a filter, or those of the given ids, in OpenNMS's XML, oldest first.",
    input: eventSearch.extend({ ids: z.array(id).max(MAX_LISTED_EVENTS).optional() }),
    output: z.object({ xml: z.string(), count: z.number() }),
  }),
  'events.import': command({
    summary: "Adds the events of a file in OpenNMS's XML to the log, all or none. They raise no alarms.",
    input: z.object({ base64: z.base64(), dryRun: z.boolean().default(false) }),
    output: z.object({ count: z.number() }),
  }),
  'events.settings': query({ summary: 'The listeners and the retention.', input: nothing, output: eventSettings }),
  'events.configure': command({
    summary: 'Changes the listeners or the retention, at once.',
    input: eventSettings.partial(),
    output: eventSettings,
  }),
  'events.status': query({
    summary: 'What the listeners are doing, and how many events are stored.',
    input: nothing,
    output: z.object({ traps: listenerStatus, senders: listenerStatus, storedCount: z.number() }),
  }),
  'events.definitions': query({
    summary: 'The event definitions, in the order in which they are tried. Those built in have no id.',
    input: nothing,
    output: z.array(definitionSummary),
  }),
  'events.definition': query({
    summary: 'One definition in full: by its id or, if it is built in, by its UEI.',
    input: z.union([byId, z.object({ uei: z.string() })]),
    output: definitionDraft,
  }),
  'events.saveDefinition': command({
    summary: 'Adds a definition, to be tried first, or edits one.',
    input: definitionDraft,
    output: byId,
  }),
  'events.moveDefinition': command({
    summary: 'Has a definition tried first or last.',
    input: byId.extend({ to: z.enum(['first', 'last']) }),
    output: done,
  }),
  'events.deleteDefinitions': command({
    summary: 'Deletes definitions. Stored events stay as they are.',
    input: z.object({ ids: z.array(id) }),
    output: done,
  }),
  'events.tryDefinition': query({
    summary: 'What a definition would make of the latest events. It changes nothing.',
    input: definitionDraft,
    output: z.object({
      tried: z.number(),
      matched: z.number(),
      examples: z.array(z.object({ message: z.string(), alarm: alarmData.nullable() })),
    }),
  }),
};

export const eventEvents = {
  'events.stored': nothing,
  'events.definitionsChanged': nothing,
  'events.settingsChanged': nothing,
};

export type EventFilter = z.output<typeof eventFilter>;
export type EventView = z.output<typeof eventView>;
export type EventSettings = z.output<typeof eventSettings>;
export type ListenerStatus = z.output<typeof listenerStatus>;
export type DefinitionSummary = z.output<typeof definitionSummary>;
