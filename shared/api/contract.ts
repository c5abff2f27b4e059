import type { z } from 'zod';
import type { CallSpec } from './define.ts';
import { deviceProfileCalls, deviceProfileEvents } from './device-profiles.ts';
import { discoveryCalls, discoveryEvents } from './discovery.ts';
import { engineCalls, engineEvents, metricCalls } from './engine.ts';
import { healthCalls, healthEvents } from './health.ts';
import { heartbeatCalls, heartbeatEvents } from './heartbeat.ts';
import { historyCalls, historyEvents } from './history.ts';
import { inventoryCalls, inventoryEvents } from './inventory.ts';
import { nodeListCalls, nodeListEvents } from './node-list.ts';
import { mibCalls, mibEvents } from './mibs.ts';
import { backupCalls, backupEvents } from './backups.ts';
import { collectionCalls, collectionEvents } from './collection.ts';
import { eventCalls, eventEvents } from './events.ts';
import { alarmCalls, alarmEvents, alarmListCalls } from './alarms.ts';
import { availabilityCalls, availabilityEvents } from './availability.ts';
import { onCallCalls, onCallEvents } from './on-call.ts';
import { pagingCalls, pagingEvents } from './paging.ts';
import { peerCalls, peerEvents } from './peers.ts';
import { templateCalls, templateEvents } from './templates.ts';
import { importingCalls, importingEvents } from './importing.ts';
import { toolCalls, toolEvents } from './tools.ts';
import { snmpProfileCalls, snmpProfileEvents } from './snmp-profiles.ts';

/** Every call that the engine answers. Inputs and outputs are plain JSON. */
export const calls = {
  ...engineCalls,
  ...inventoryCalls,
  ...nodeListCalls,
  ...snmpProfileCalls,
  ...discoveryCalls,
  ...historyCalls,
  ...mibCalls,
  ...collectionCalls,
  ...healthCalls,
  ...deviceProfileCalls,
  ...eventCalls,
  ...alarmCalls,
  ...alarmListCalls,
  ...availabilityCalls,
  ...onCallCalls,
  ...pagingCalls,
  ...heartbeatCalls,
  ...templateCalls,
  ...importingCalls,
  ...toolCalls,
  ...peerCalls,
  ...backupCalls,
  ...metricCalls,
} satisfies Record<string, CallSpec>;

/** Every event that the engine pushes. */
export const events = {
  ...engineEvents,
  ...inventoryEvents,
  ...nodeListEvents,
  ...snmpProfileEvents,
  ...discoveryEvents,
  ...historyEvents,
  ...mibEvents,
  ...collectionEvents,
  ...healthEvents,
  ...deviceProfileEvents,
  ...eventEvents,
  ...alarmEvents,
  ...availabilityEvents,
  ...onCallEvents,
  ...pagingEvents,
  ...heartbeatEvents,
  ...templateEvents,
  ...importingEvents,
  ...toolEvents,
  ...peerEvents,
  ...backupEvents,
} satisfies Record<string, z.ZodType>;

type Calls = typeof calls;
export type CallName = keyof Calls;
/** What a caller passes. */
export type Input<Name extends CallName> = z.input<Calls[Name]['input']>;
/** What a handler gets: checked, with defaults filled in. */
export type CheckedInput<Name extends CallName> = z.output<Calls[Name]['input']>;
export type Output<Name extends CallName> = z.output<Calls[Name]['output']>;
export type Progress<Name extends CallName> = Calls[Name] extends { progress: infer Schema } ? z.output<Schema> : never;

export type EventName = keyof typeof events;
export type Payload<Name extends EventName> = z.output<(typeof events)[Name]>;
export type PushedEvent = { [Name in EventName]: { event: Name; payload: Payload<Name> } }[EventName];
