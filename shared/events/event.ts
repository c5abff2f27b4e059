import { z } from 'zod';
import { id, instant } from '../api/define.ts';
import { severities } from './severity.ts';

export const severity = z.enum(severities);

/** As OpenNMS's event XML spells them. */
export const parameterTypes = [
  'string',
  'int',
  'Int32',
  'OctetString',
  'Null',
  'ObjectIdentifier',
  'IpAddress',
  'Counter32',
  'Gauge32',
  'TimeTicks',
  'Opaque',
  'Counter64',
  'Sequence',
] as const;

export const parameterEncodings = ['text', 'base64', 'macAddress'] as const;

/** Kept exactly as it came. A trap's parameters are named by their OIDs, with a leading dot. */
export const eventParameter = z.object({
  name: z.string(),
  type: z.enum(parameterTypes),
  encoding: z.enum(parameterEncodings),
  value: z.string(),
});

/** What a trap is, in the terms of both SNMPv1 and SNMPv2 (RFC 3584 section 3). It holds no community. */
export const trapFacts = z.object({
  version: z.enum(['v1', 'v2c', 'v3']),
  oid: z.string(),
  enterprise: z.string(),
  generic: z.number(),
  specific: z.number(),
  uptimeTicks: z.number(),
});

export const storedEvent = z.object({
  id,
  time: instant,
  uei: z.string(),
  severity,
  /** Who said so: a part of Nightjar, `trapd`, or the name that an outside sender gave. */
  source: z.string(),
  /** The node may since have been deleted. */
  nodeId: id.nullable(),
  /** The node's label at the time. */
  nodeLabel: z.string().nullable(),
  address: z.string().nullable(),
  serviceId: id.nullable(),
  service: z.string().nullable(),
  ifIndex: z.number().nullable(),
  /** The address that it came from, for a trap or an outside sender's event. */
  sender: z.string().nullable(),
  message: z.string(),
  description: z.string(),
  /** What an operator should do about it. */
  instructions: z.string(),
  parameters: z.array(eventParameter),
  trap: trapFacts.nullable(),
});

export const alarmTypes = ['problem', 'resolution', 'standalone'] as const;

/** Events with one reduction key are one alarm. A resolution clears the alarm whose reduction key is its clear key. */
export const alarmData = z.object({
  type: z.enum(alarmTypes),
  reductionKey: z.string().trim().min(1).max(1000),
  clearKey: z.string().trim().max(1000).nullable().default(null),
});

export type EventParameter = z.output<typeof eventParameter>;
export type TrapFacts = z.output<typeof trapFacts>;
export type StoredEvent = z.output<typeof storedEvent>;
export type AlarmData = z.output<typeof alarmData>;

type Optional = Omit<StoredEvent, 'id' | 'uei' | 'source' | 'parameters'>;

/** An event to be published. Its definition fills in the severity and the words that it leaves out. */
export interface EventDraft extends Partial<Optional> {
  uei: string;
  source: string;
  /** A record stands for text parameters of the type `string`. */
  parameters?: EventParameter[] | Record<string, string | number>;
  /** An outside sender's own, in place of its definition's. */
  alarm?: AlarmData;
}

export interface PublishedEvent {
  /** It is given its id only when it reaches the log. */
  event: Omit<StoredEvent, 'id'>;
  /** With its keys filled in. Null if the event has no bearing on alarms. */
  alarm: AlarmData | null;
}
